// The parts of the runtime that derive from declarations: argument checks, shortcuts, operators and known classes.

import { knownClasses } from "../isa/classes.ts";
import { hooks } from "../isa/hooks.ts";
import { arithmeticStems, comparisonStems, unaryStems } from "../isa/operators.ts";
import type { ParameterType } from "../isa/primitives/declare.ts";
import { type PrimitiveName, primitives, shortcutsFor } from "../isa/primitives/index.ts";
import { spelling } from "./c-text.ts";
import { primitivePrototypes } from "./prototypes.ts";

interface Definition {
  readonly head: string;
  readonly body: readonly string[];
}

const SPECIALS = [
  ...Object.values(arithmeticStems).flatMap((stem) => [stem, `i${stem}`]),
  ...Object.values(unaryStems),
  ...Object.values(comparisonStems),
  ...["bool", "len", "hash", "contains", "getitem", "setitem", "iter", "next", "call", "new", "init", "class"],
  ...["instancecheck", "get", "set", "delete", "getattr", "getattribute", "setattr"],
];

/** The names of the core that the runtime itself uses. */
export const RUNTIME_GLOBALS = [...Object.keys(hooks), ...Object.keys(knownClasses), "NotImplemented", "Ellipsis"];

/** The operators whose quick form takes floats as well as small ints. */
export const FLOAT_STEMS: readonly string[] = ["add", "sub", "mul", "truediv", ...Object.values(comparisonStems)];

const LETTERS = "abcdefghijklmnop";
const letters = (count: number): string[] => [...LETTERS.slice(0, count)];
const parameterList = (count: number): string =>
  letters(count)
    .map((name) => `Value ${name}`)
    .join(", ") || "void";

export const shortcutsName = (client: string): string => `rs_shortcuts_${spelling(client)}`;
export const serveName = (client: string, count: number): string => `rs_serve_${spelling(client)}_${count}`;

export function isServed(client: string, count: number): boolean {
  return shortcutsFor(client).some((name) => primitives[name].takes.length === count);
}

/** The C function that runs a primitive on unchecked values. */
export function primitiveEntry(name: PrimitiveName): string {
  return primitives[name].takes.every((type) => type === "value") ? `rs_${name}` : `rs_checked_${name}`;
}

/** How to test a value for a parameter's type, and how to convert it then. */
function conversion(type: ParameterType, name: string): { test: string | null; argument: string } {
  if (type === "value") return { test: null, argument: name };
  if (type === "bool") return { test: `rs_is_bool(${name})`, argument: `${name} == RS_TRUE` };
  if (type === "int") return { test: `rs_is_int(as_int(${name}))`, argument: `as_int(${name})` };
  if (type === "index") return { test: `rs_is_modest(as_int(${name}))`, argument: `rs_as_small(as_int(${name}))` };
  if (type === "real") return { test: `is_real(${name})`, argument: `as_real(${name})` };
  return { test: `rs_is_${type}(rs_plain(${name}))`, argument: `rs_as_${type}(rs_plain(${name}))` };
}

const CONVERTERS = `
RS_INLINE Value as_int(Value value) {
  return rs_is_small(value) ? value : rs_is_bool(value) ? rs_small(value == RS_TRUE) : rs_plain(value);
}
RS_INLINE bool is_real(Value value) { return rs_is_float(rs_plain(value)) || rs_is_modest(as_int(value)); }
RS_INLINE double as_real(Value value) {
  return rs_is_float(rs_plain(value)) ? rs_as_float(rs_plain(value)) : (double)rs_as_small(as_int(value));
}`;

const conversionsOf = (name: PrimitiveName) => primitives[name].takes.map((type, at) => conversion(type, LETTERS[at]));
const callOf = (name: PrimitiveName) =>
  `rs_${name}(${conversionsOf(name)
    .map(({ argument }) => argument)
    .join(", ")})`;

function checkedPrimitive(name: PrimitiveName): Definition {
  const { takes } = primitives[name];
  const checks = conversionsOf(name).flatMap(({ test }, at) =>
    test === null ? [] : [`if (!${test}) return rs_wrong_argument("${takes[at]}", ${LETTERS[at]});`],
  );
  return {
    head: `Value rs_checked_${name}(${parameterList(takes.length)})`,
    body: [...checks, `return ${callOf(name)};`],
  };
}

/** Statements that return the outcome of the first primitive that serves the client and does not decline. */
function attempts(client: string, count: number, condition: string | null = null): string[] {
  return shortcutsFor(client)
    .filter((name) => primitives[name].takes.length === count)
    .map((name) => {
      const tests = [condition, ...conversionsOf(name).map(({ test }) => test)].filter((test) => test !== null);
      if (!primitives[name].declines) return `if (${tests.join(" && ") || "true"}) return ${callOf(name)};`;
      return `if (${[...tests, `(result = ${callOf(name)}) != RS_DECLINED`].join(" && ")}) return result;`;
    });
}

function withResult(head: string, body: string[]): Definition {
  return { head, body: body.some((line) => line.includes("result")) ? ["Value result;", ...body] : body };
}

/** The library functions and classes that primitives serve, with the numbers of arguments. */
function clients(): Map<string, Set<number>> {
  const counts = new Map<string, Set<number>>();
  for (const { serves = [], takes } of Object.values(primitives)) {
    for (const client of serves.filter((name) => !/^(Binary|Unary|Compare) |^(GetIterator|Iterate)$/.test(name))) {
      counts.set(client, (counts.get(client) ?? new Set<number>()).add(takes.length));
    }
  }
  return counts;
}

function server(name: string, client: string, count: number): Definition {
  return withResult(`Value ${name}(${parameterList(count)})`, [...attempts(client, count), "return RS_DECLINED;"]);
}

const symbolOf = (operator: string) => `static Str symbol = RS_STATIC_STR("${operator}");`;

function quickly(stem: string): string[] {
  if (stem === "matmul") return [];
  return [`if (rs_quick_${FLOAT_STEMS.includes(stem) ? "" : "int_"}${stem}(a, b, &result)) return result;`];
}

/** The built-in types cannot be changed, so for exactly those a method's shortcuts need no lookup. */
function methodAttempts(types: readonly string[], method: string, count: number, also = ""): string[] {
  return types.flatMap((type) => attempts(`${type}.${method}`, count, `rs_is_${type}(a)${also}`));
}

/** An instance on the right may have a reflected method that goes first. */
const operatorAttempts = (types: readonly string[], stem: string): string[] =>
  methodAttempts(types, `__${stem}__`, 2, " && !rs_is_instance(b)");

const EXTEND_LIST = "if (rs_is_list(a) && rs_is_list(b)) return rs_list_extend(rs_as_list(a), b) ? a : RS_ERROR;";

function arithmeticOperator(operator: string, stem: string, isInPlace: boolean): Definition {
  const byMethod = `rs_binary_by_method(RS_SPECIAL_${stem}, ${isInPlace ? `RS_SPECIAL_i${stem}` : 0}, &symbol, a, b)`;
  return withResult(`Value rs_op_${isInPlace ? "i" : ""}${stem}(Value a, Value b)`, [
    symbolOf(isInPlace ? `${operator}=` : operator),
    ...quickly(stem),
    `if (rs_is_instance(a)) return ${byMethod};`,
    ...operatorAttempts(isInPlace ? ["str", "tuple"] : ["str", "tuple", "list", "set"], stem),
    ...(isInPlace && stem === "add" ? [EXTEND_LIST] : []),
    ...attempts(`Binary ${operator}`, 2),
    `return ${byMethod};`,
  ]);
}

function comparison(operator: string, stem: string): Definition {
  const byMethod = `return rs_compare_by_method(RS_SPECIAL_${stem}, &symbol, a, b);`;
  const orderings = [
    `if (rs_is_str(a) && rs_is_str(b)) return rs_bool(rs_compare_strs(rs_as_str(a), rs_as_str(b)) ${operator} 0);`,
    `if (rs_is_instance(a) && rs_plain(a) == a) ${byMethod}`,
    ...operatorAttempts(["set"], stem),
  ];
  return withResult(`Value rs_op_${stem}(Value a, Value b)`, [
    symbolOf(operator),
    ...quickly(stem),
    ...(stem === "eq" || stem === "ne" ? [] : orderings),
    ...attempts(`Compare ${operator}`, 2),
    byMethod,
  ]);
}

function operators(): Definition[] {
  const arithmetic = Object.entries(arithmeticStems).flatMap(([operator, stem]) =>
    [false, true].map((isInPlace) => arithmeticOperator(operator, stem, isInPlace)),
  );
  const comparisons = Object.entries(comparisonStems).map(([operator, stem]) => comparison(operator, stem));
  const unary = Object.entries(unaryStems).map(([operator, stem]) =>
    withResult(`Value rs_op_${stem}(Value a)`, [
      symbolOf(operator),
      ...attempts(`Unary ${operator}`, 1),
      `return rs_unary_by_method(RS_SPECIAL_${stem}, &symbol, a);`,
    ]),
  );
  return [...arithmetic, ...comparisons, ...unary];
}

/** Hot code has tried its own fast paths for sequences, so dicts and instances come before those here. */
function subscript(name: string, method: string, count: number, types: readonly string[], quick: string[]): Definition {
  const byMethod = `return rs_${name}_by_method(${letters(count).join(", ")});`;
  return withResult(`Value rs_op_${name}(${parameterList(count)})`, [
    ...methodAttempts(["dict"], method, count),
    `if (rs_is_instance(a)) ${byMethod}`,
    ...quick,
    ...methodAttempts(types, method, count),
    byMethod,
  ]);
}

function definitions(): Definition[] {
  const names = Object.keys(primitives) as PrimitiveName[];
  const quickItems = ["list", "tuple", "str", "bytes", "bytearray"].map(
    (type) => `if (rs_is_${type}(a) && rs_quick_${type}_item(a, b, &result)) return result;`,
  );
  return [
    ...names.filter((name) => primitiveEntry(name) !== `rs_${name}`).map(checkedPrimitive),
    ...[...clients()].flatMap(([client, counts]) =>
      [...counts].map((count) => server(serveName(client, count), client, count)),
    ),
    server("rs_serve_GetIterator", "GetIterator", 1),
    ...operators(),
    subscript("load_item", "__getitem__", 2, ["list", "str", "tuple"], quickItems),
    subscript("store_item", "__setitem__", 3, ["list"], ["if (rs_quick_list_store(a, b, c)) return RS_NONE;"]),
    subscript("contains", "__contains__", 2, ["set", "str", "tuple", "list"], []),
  ];
}

function header(all: readonly Definition[]): string[] {
  return [
    "// Generated from the declarations of the primitives, the hooks, the operators and the known classes.",
    "",
    "// The first columns of the object table.",
    "typedef enum {",
    "  RS_SPECIAL_CONSTRUCTION = 1,",
    ...SPECIALS.map((name) => `  RS_SPECIAL_${name},`),
    "  RS_SPECIAL_COUNT,",
    "} Special;",
    "extern Str *const rs_special_names[RS_SPECIAL_COUNT];",
    "",
    `enum { ${Object.keys(knownClasses)
      .map((name) => `RS_KNOWN_${name}`)
      .join(", ")}, RS_KNOWN_COUNT };`,
    "",
    ...RUNTIME_GLOBALS.map((name) => `extern Value core_${name};`),
    ...[...clients().keys()].map((client) => `extern const Shortcuts ${shortcutsName(client)};`),
    ...all.map(({ head }) => `${head};`),
  ];
}

function tables(): string[] {
  const served = [...clients()];
  const entries = (client: string, counts: Set<number>) =>
    [...counts].map((count) => `[${count}] = (Entry)${serveName(client, count)}`).join(", ");
  return [
    ...SPECIALS.map((name) => `static Str special_${name} = RS_STATIC_STR("__${name}__");`),
    "Str *const rs_special_names[RS_SPECIAL_COUNT] = {",
    ...SPECIALS.map((name) => `  [RS_SPECIAL_${name}] = &special_${name},`),
    "};",
    "const KnownClass rs_known_classes[RS_KNOWN_COUNT] = {",
    ...Object.entries(knownClasses).map(
      ([name, { base, storage, slots }]) =>
        `  {"${name}", ${base === null ? -1 : `RS_KNOWN_${base}`}, ${storage === "value"}, ${slots.length}, &core_${name}},`,
    ),
    "};",
    ...served.map(
      ([client, counts]) => `const Shortcuts ${shortcutsName(client)} = {"${client}", {${entries(client, counts)}}};`,
    ),
    "const Shortcuts *const rs_class_shortcuts[] = {",
    ...served.filter(([client]) => !client.includes(".")).map(([client]) => `  &${shortcutsName(client)},`),
    "  NULL,",
    "};",
  ];
}

/** The generated files of the runtime, by name. */
export function glueFiles(): Map<string, string> {
  const all = definitions();
  const source = [
    "// Generated from the declarations of the primitives, the hooks, the operators and the known classes.",
    '#include "core/internal.h"',
    CONVERTERS,
    ...all.map(({ head, body }) => `\n${head} {\n${body.map((line) => `  ${line}\n`).join("")}}`),
    "",
    ...tables(),
  ];
  return new Map([
    ["primitives.h", primitivePrototypes()],
    ["glue.h", `${header(all).join("\n")}\n`],
    ["glue.c", `${source.join("\n")}\n`],
  ]);
}
