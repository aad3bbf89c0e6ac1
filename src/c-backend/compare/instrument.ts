// Adds calls to a unit that write a trace of its lines and stores to standard output, through lib/_tracing.py.
//
// This is done to the instructions, before either back end sees them. So the two traces are alike by construction, and
// the executable that is traced is compiled like any other.

import {
  type Body,
  type Code,
  constantIndex,
  constantInput,
  type Input,
  isConstantInput,
  type Span,
  type Unit,
  VALUE,
} from "../../isa/code.ts";
import { holdsRegister, liveness } from "../../isa/flow.ts";
import { type Instruction, type Register, registers } from "../../isa/instructions.ts";
import { rewrite } from "../rewrite.ts";

/** What a record of the trace is about. */
export interface Site {
  readonly file: string;
  readonly line: number;
  /** A line starts, a value is stored or returned, or a call comes back. */
  readonly kind: "line" | "store" | "return" | "resume";
  /** Of a store: `name`, `.attribute` or `[item]`. */
  readonly target: string;
}

interface Probe {
  readonly kind: Site["kind"];
  readonly span: Span;
  readonly target?: string;
  readonly value?: Input;
}

const TRACING_MODULE = "_tracing";
/** A call loses all the registers. Only `value` can be saved and put back. */
const UNSAVED = (Object.keys(registers) as Register[]).filter((name) => name !== "value");

/** A site as ASCII text, which is all that either side needs to name it. */
function labelOf({ file, line, kind, target }: Site): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify([file, line, kind, target]).replace(/[^ -~]/g, escaped);
}

export function siteOf(label: string): Site {
  const [file, line, kind, target] = JSON.parse(label);
  return { file, line, kind, target };
}

/** What the instruction after a LoadSource stores into. */
function targetOf({ constants }: Body, store: Instruction): string {
  if (store.op !== "StoreItem") return "name" in store ? `${"object" in store ? "." : ""}${store.name}` : "";
  const key = isConstantInput(store.key) ? constants[constantIndex(store.key)] : null;
  return key?.kind === "str" || key?.kind === "int"
    ? `[${key.kind === "str" ? `'${key.value}'` : key.value}]`
    : "[...]";
}

function valueProbe({ kind, body }: Code, pc: number): Probe[] {
  const instruction = body.instructions[pc];
  const { span } = instruction;
  if (instruction.op === "StoreName" || instruction.op === "StoreCell") {
    const target = body.variables[instruction.slot]?.name ?? ".";
    return target.startsWith(".") ? [] : [{ kind: "store", span, target, value: instruction.from }];
  }
  if (instruction.op === "LoadSource") {
    const store = body.instructions[pc + 1];
    return [{ kind: "store", span: store.span, target: targetOf(body, store), value: instruction.from }];
  }
  const returns = instruction.op === "Yield" || (instruction.op === "StoreResult" && kind === "function");
  return returns ? [{ kind: "return", span, value: instruction.from }] : [];
}

/** For each instruction, the probes to put before it. One waits for the first place at which a call does no harm. */
function probesOf(code: Code): Probe[][] {
  const { instructions, lineStarts } = code.body;
  const live = liveness(code.body);
  const starts = new Set(lineStarts);
  const waiting: Probe[] = [];
  return instructions.map(({ op, span }, pc) => {
    const previous = instructions[pc - 1];
    if (previous?.op.startsWith("JumpWith")) waiting.push({ kind: "resume", span: previous.span });
    if (starts.has(pc)) waiting.push({ kind: "line", span });
    const isBusy = op === "DropFrame" || op === "Receive" || UNSAVED.some((name) => holdsRegister(live[pc], name));
    return isBusy ? [] : [...waiting.splice(0), ...valueProbe(code, pc)];
  });
}

function instrumentBody(code: Code, file: string, flushes: boolean): Body {
  const { body } = code;
  const live = liveness(body);
  const constants = [...body.constants];
  const constant = (each: Body["constants"][number]) => constantInput(constants.push(each) - 1);
  const [none, module, level] = [
    constant({ kind: "none" }),
    constant({ kind: "str", value: TRACING_MODULE }),
    constant({ kind: "int", value: 0n }),
  ];
  const saved = body.slotCount;
  const call = ({ kind, span, target = "", value = none }: Probe): Instruction[] => {
    const label = constant({ kind: "str", value: labelOf({ file, line: span.line, kind, target }) });
    return [
      { op: "CallLibrary", span, hook: "import_module", inputs: [module, level, none, none] },
      { op: "LoadAttrIndex", span, object: VALUE, name: flushes ? "record_at_once" : "record" },
      { op: "LoadCallable", span, from: VALUE },
      { op: "MakeTuple", span, items: [label, value === VALUE ? saved : value] },
      { op: "JumpWithArguments", span, positional: VALUE, keywords: none },
    ];
  };
  const probes = probesOf(code);
  const rewritten = rewrite(body, (instruction, pc) => {
    const { span } = instruction;
    const calls = probes[pc].flatMap(call);
    if (calls.length === 0 || !holdsRegister(live[pc], "value")) return [...calls, instruction];
    return [
      { op: "StoreTemp", span, slot: saved, from: VALUE },
      ...calls,
      { op: "LoadTemp", span, slot: saved },
      instruction,
    ];
  });
  return { ...rewritten, constants, slotCount: saved + 1 };
}

/** `flushes` is slower, but loses nothing when the program crashes or hangs. */
export function instrument(unit: Unit, flushes: boolean): Unit {
  const codes = unit.codes.map((code) => ({ ...code, body: instrumentBody(code, unit.file, flushes) }));
  return { ...unit, codes, imports: [...unit.imports, TRACING_MODULE] };
}
