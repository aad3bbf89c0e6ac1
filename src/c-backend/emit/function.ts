// One Python function as C: a C function, or two for a generator, or several if it is very long.

import { parameterCount, type Range } from "../../isa/code.ts";
import { comment } from "../c-text.ts";
import { MOST_DIRECT } from "./calls.ts";
import { describe } from "./description.ts";
import { keptVariables, suspensions } from "./generators.ts";
import type { Guesses } from "./guesses.ts";
import type { Heat } from "./heat.ts";
import { inliningOf } from "./inlining.ts";
import { Locals } from "./locals.ts";
import { Locations } from "./locations.ts";
import { piecesOf } from "./pieces.ts";
import { frameProbe, raiseProbe } from "./probes.ts";
import type { CompiledCode, UnitScope } from "./scope.ts";
import { slotVariable } from "./steps.ts";
import { writeVersions } from "./versions.ts";
import type { FunctionScope, Writer } from "./writer.ts";

export interface CLine {
  readonly text: string;
  /** The line of Python that it comes from. */
  readonly line: number | null;
}

export interface EmittedFunction {
  readonly prototypes: readonly string[];
  readonly lines: readonly CLine[];
  readonly description: readonly string[];
}

const plain = (...texts: string[]): CLine[] => texts.map((text) => ({ text, line: null }));
const indent = (text: string): string => (/^\w+:/.test(text) ? text : `  ${text}`);

/** A version's statements, each line of Python quoted before the first of its own. */
function statements({ lines, scope: { unit } }: Writer, quotes: boolean): CLine[] {
  const result: CLine[] = [];
  let quoted = 0;
  for (const { text: pending, step } of lines) {
    const text = typeof pending === "string" ? pending : pending();
    if (text === "") continue;
    const line = step?.instruction.span.line ?? null;
    const source =
      quotes && line !== null && line !== quoted && !/^\w+:/.test(text) ? unit.sourceLines[line - 1] : undefined;
    if (source && line !== null) {
      result.push({ text: indent(comment(`${line}: ${source.trim()}`)), line });
      quoted = line;
    }
    result.push({ text: indent(text), line });
  }
  return result;
}

/** Where exceptions go: first to add this frame to the traceback, and then to a handler or the caller. */
function epilogue(main: Writer): string[] {
  const record = [`rs_add_traceback(${main.self}, position);`, ...raiseProbe(main)].join(" ");
  const lines = [...main.scope.routine.handlers]
    .filter((handler) => main.labels.has(`raised_${handler}`))
    .flatMap((handler) => [`raised_${handler}:`, record, `goto at_${handler};`]);
  if (main.labels.has("raised")) lines.push("raised:", record);
  const result = main.scope.isResumed ? "rs_finish_generator(generator, RS_ERROR)" : "RS_ERROR";
  if (main.labels.has("unwound")) lines.push("unwound:", `return rs_leave_frame(${main.module.frameCost}, ${result});`);
  return lines;
}

function definition(
  scope: FunctionScope,
  head: string,
  parameters: readonly string[],
  range: Range,
  start: (main: Writer) => string[],
): CLine[] {
  const { main, fallback } = writeVersions(scope, range);
  const body = statements(main, true);
  const rest = statements(fallback, false);
  const opening = start(main);
  return [
    { text: `${head} {`, line: scope.routine.code.span.line },
    ...plain(...[...scope.locals.declarations(parameters), ...opening].map(indent)),
    ...body,
    ...(rest.length > 0 ? plain("", "  // The same steps for values other than those expected.") : []),
    ...rest,
    ...plain(...epilogue(main).map(indent), "}"),
  ];
}

interface CFunction {
  readonly head: string;
  readonly lines: CLine[];
}

/** Code that a program runs once is compiled for size. */
function attributesOf({ unit, routine, isHot }: FunctionScope, { start, end }: Range): string {
  const { kind } = routine.code;
  const isShared = unit.module.isLibrary && kind !== "module" && kind !== "class";
  return isShared || routine.steps.slice(start, end).some(isHot) ? "" : "RS_RUNS_ONCE ";
}

function pieceFunction(scope: FunctionScope, piece: Range): CFunction {
  const { routine, locals, stem } = scope;
  const head = `static RS_NOINLINE ${attributesOf(scope, piece)}Value piece${piece.start}_${stem}(Value self, Value *passed)`;
  const loads = () => routine.liveAt(piece.start).map((variable) => `${locals.value(variable)} = passed[${variable}];`);
  return { head, lines: definition(scope, head, [], piece, loads) };
}

/** The body of a function that is in pieces. The last of them always returns. */
function piecesInTurn(
  { routine, stem, unit }: FunctionScope,
  pieces: readonly Range[],
  parameters: readonly string[],
): string[] {
  return [
    `Value result, passed[${routine.variableCount}] = {0};`,
    `RS_ENTER(${unit.module.frameCost});`,
    ...parameters.map((parameter, slot) => `passed[${slotVariable(slot)}] = ${parameter};`),
    ...pieces.map(({ start }) => `if ((result = piece${start}_${stem}(self, passed)) != RS_GOES_ON) return result;`),
    "__builtin_unreachable();",
  ];
}

function entryFunctions(scope: FunctionScope): CFunction[] {
  const { routine, locals, stem } = scope;
  const whole = { start: 0, end: routine.steps.length };
  const count = parameterCount(routine.code.signature);
  const names = Array.from({ length: count }, (_, slot) => locals.value(slotVariable(slot)));
  const isDirect = count <= MOST_DIRECT;
  const parameters = isDirect ? names.map((name) => `Value ${name}`) : ["const Value *parameters"];
  const inlining = inliningOf(scope);
  const signature = `(${["Value self", ...parameters].join(", ")})`;
  const head = `${inlining === "leaf" ? "RS_INLINE " : `static ${attributesOf(scope, whole)}`}Value f_${stem}${signature}`;
  const given = isDirect ? names : names.map((_, index) => `parameters[${index}]`);
  // A debugger finds a frame's variables in one C function.
  const pieces = scope.unit.module.probes ? [whole] : piecesOf(routine);
  if (pieces.length > 1) {
    const lines = plain(`${head} {`, ...piecesInTurn(scope, pieces, given).map(indent), "}");
    return [{ head, lines }, ...pieces.map((piece) => pieceFunction(scope, piece))];
  }
  const loads = isDirect ? [] : names.map((name, index) => `${name} = ${given[index]};`);
  const start = (main: Writer) => [`RS_ENTER(${main.module.frameCost});`, ...loads, ...frameProbe(main)];
  const define = (version: FunctionScope, head: string) => ({
    head,
    lines: definition(version, head, isDirect ? names : [], whole, start),
  });
  if (inlining !== "unrolled") return [define(scope, head)];
  const copy = `unrolled_${stem}`;
  return [define({ ...scope, ownCallee: copy }, head), define(scope, `RS_INLINE Value ${copy}${signature}`)];
}

function resumeFunction(scope: FunctionScope): CFunction {
  const [made, ...yields] = suspensions(scope.routine);
  const head = `static Value resume_${scope.stem}(Iterator *iterator)`;
  const start = (main: Writer) => [
    "Generator *generator = (Generator *)iterator;",
    "int32_t point = generator->point;",
    "if (RS_UNLIKELY(point < 0)) return rs_resumed_while_running(generator);",
    `RS_ENTER(${main.module.frameCost});`,
    "generator->point = RS_GENERATOR_RUNNING;",
    ...frameProbe(main),
    ...yields
      .filter(({ pc }) => main.labels.has(`resume_${pc}`))
      .map(({ pc }) => `if (point == ${pc}) goto resume_${pc};`),
  ];
  const { before, after } = scope.locals.keepInGenerator(keptVariables(scope.routine));
  return {
    head,
    lines: [
      ...plain(...before),
      ...definition(scope, head, [], { start: made.pc + 1, end: scope.routine.steps.length }, start),
      ...plain(...after),
    ],
  };
}

export interface UnitPlan {
  readonly unit: UnitScope;
  /** The C name of its Unit. */
  readonly name: string;
  readonly heat: Heat;
  readonly guesses: Guesses | null;
}

export function emitFunction(
  { unit, name, heat, guesses }: UnitPlan,
  { routine, stem }: CompiledCode,
): EmittedFunction {
  const { code } = routine;
  const isHot = routine.steps.some((step) => heat(routine, step));
  const scope: FunctionScope = {
    unit,
    routine,
    stem,
    locals: new Locals(routine),
    locations: new Locations(routine),
    guesses: isHot ? guesses : null,
    isHot: (step) => heat(routine, step),
    isResumed: false,
    ownCallee: `f_${stem}`,
  };
  const parts = entryFunctions(scope);
  if (suspensions(routine).length > 0) parts.push(resumeFunction({ ...scope, isResumed: true }));
  return {
    prototypes: [...parts.map(({ head }) => `${head};`), `static Code code_${stem};`],
    lines: [...plain(comment(code.qualifiedName)), ...parts.flatMap(({ lines }) => lines)],
    description: describe(unit, code, stem, name, scope.locations.initialisers),
  };
}
