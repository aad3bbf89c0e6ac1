// Primitives for functions and generators, and for how deep their calls may nest.

import type { Span } from "../../../isa/code.ts";
import { FRAME_WEIGHT } from "../../machine.ts";
import { isException } from "../../operations/exceptions.ts";
import { makeFunction } from "../../operations/variables.ts";
import { Routine } from "../../routine.ts";
import { Dict } from "../../values/dict.ts";
import { Closure, GeneratorState, Method } from "../../values/function.ts";
import { MISSING, None } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { fromHostString, type Text, toHostString } from "../../values/text.ts";
import type { ObjectImplementations } from "./index.ts";

function describe({ routine }: Closure): Tuple {
  const { name, qualifiedName, doc, span, kind, signature, body } = routine.code;
  const named = (isFree: boolean): Tuple =>
    new Tuple(
      body.variables
        .filter((variable) => variable.scope === undefined && (variable.kind === "free") === isFree)
        .map((variable) => fromHostString(variable.name)),
    );
  return new Tuple([
    fromHostString(name),
    fromHostString(qualifiedName),
    doc === null ? None : fromHostString(doc),
    fromHostString(routine.program.unit.file),
    span.line,
    kind,
    routine.isLibrary,
    signature.positionalOnly,
    signature.positional,
    signature.keywordOnly,
    signature.varargs,
    signature.varkeywords,
    named(false),
    named(true),
  ]);
}

function locations({ routine }: Closure, pc: number): Tuple {
  const { code, program } = routine;
  const instruction = code.body.instructions[pc];
  if (instruction === undefined) return new Tuple([]);
  const inlined = code.body.comprehensions.filter(({ start, end }) => start <= pc && pc < end);
  const spans: Span[] = [...inlined.map(({ span }) => span), instruction.span];
  const names = [code.name, ...inlined.map(({ name }) => name)];
  return new Tuple(
    spans.map(({ line, column, endLine, endColumn, anchor }, index) => {
      const place = [fromHostString(program.unit.file), fromHostString(names[index])];
      return new Tuple([...place, line, column, endLine, endColumn, ...(anchor ?? [-1, -1])]);
    }),
  );
}

function reshape(closure: Closure, qualifiedName: string, names: readonly string[], positional: number): Closure {
  const { code, program, index } = closure.routine;
  const variables = code.body.variables.map((variable, slot) => ({ ...variable, name: names[slot] ?? variable.name }));
  const reshaped = {
    name: qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1),
    qualifiedName,
    kind: code.kind,
    span: code.span,
    doc: null,
    signature: { ...code.signature, positionalOnly: 0, positional, keywordOnly: names.length - positional },
    builtin: false,
    predictedAttributes: [],
    body: { ...code.body, variables },
  };
  return new Closure(new Routine(program, reshaped, index), closure.cells, null, null);
}

export const functionImplementations = {
  function_info: (_, closure) => describe(closure),
  function_module: (_, closure) => closure.routine.program.module,
  function_notes(_, closure) {
    closure.notes ??= new Dict();
    return closure.notes;
  },
  function_defaults: (_, closure) => new Tuple([closure.defaults ?? None, closure.keywordDefaults ?? None]),
  function_set_defaults(machine, closure, defaults, keywordDefaults) {
    const model = makeFunction(closure.routine, [], machine.unwrap(defaults), machine.unwrap(keywordDefaults));
    closure.defaults = model.defaults;
    closure.keywordDefaults = model.keywordDefaults;
    return None;
  },
  function_cells: (_, closure) => new Tuple([...closure.cells]),
  function_reshape(machine, closure, qualifiedName, nameTuple, positional) {
    const { varargs, varkeywords } = closure.routine.code.signature;
    const names = nameTuple.items.map((name) => toHostString(machine.unwrap(name) as Text));
    const fits =
      new Set(names).size === closure.routine.parameterCount && positional >= 0 && positional <= names.length;
    if (varargs || varkeywords || !fits) return machine.fail("ValueError", "the names do not fit the function");
    return reshape(closure, toHostString(qualifiedName), names, positional);
  },
  function_locations: (_, closure, pc) => locations(closure, pc),
  function_source_line: (_, { routine }, line) => fromHostString(routine.program.sourceLines[line - 1] ?? ""),
  method_new: (_, callable, self) => new Method(callable, self),
  method_parts: (_, method) => new Tuple([method.callable, method.self]),
  cell_get: (_, cell) => cell.value ?? MISSING,
  cell_store(_, cell, value) {
    cell.value = value === MISSING ? undefined : value;
    return None;
  },

  generator_state(_, { state, body, pc }) {
    if (state === GeneratorState.Running || state === GeneratorState.Finished) return state;
    return body.code.body.instructions[pc - 1].op === "MakeGenerator" ? 0 : 1;
  },
  generator_function: (_, generator) => generator.closure,
  generator_throw(machine, generator, exception) {
    if (!isException(exception)) return machine.fail("TypeError", "exceptions must derive from BaseException");
    if (generator.state < GeneratorState.Running) generator.throwOnResume(exception);
    return None;
  },
  generator_result(_, generator) {
    if (generator.state !== GeneratorState.Finished) return None;
    const { sent } = generator;
    generator.sent = None;
    return sent;
  },

  recursion_limit: (machine) => machine.recursionLimit,
  set_recursion_limit(machine, limit) {
    // Calls in progress have worked out their room from the old limit.
    if (!machine.hasAllFrames()) return undefined;
    const depth = Math.ceil(machine.depth / FRAME_WEIGHT);
    if (limit <= depth) {
      const attempt = `cannot set the recursion limit to ${limit} at the recursion depth ${depth}`;
      return machine.fail("RecursionError", `${attempt}: the limit is too low`);
    }
    machine.recursionLimit = limit;
    machine.room = 0;
    return None;
  },
} satisfies Partial<ObjectImplementations>;
