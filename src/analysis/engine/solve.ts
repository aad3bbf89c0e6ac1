// Runs the rules over a program until nothing grows: first what a run can reach, then the code that nothing calls.

import type { Unit } from "../../isa/code.ts";
import { isFrameCall, successors } from "../../isa/flow.ts";
import { type Declaration, type Instruction, type InstructionName, instructionSet } from "../../isa/instructions.ts";
import type { Program } from "../result.ts";

import { enterBlindly } from "./calls.ts";
import { followEscape } from "./escape.ts";
import { CALLABLE_PLACE, Graph, type Notes, placeOf, RESULT_PLACE, VALUE_PLACE } from "./graph.ts";
import { importModule } from "./modules.ts";
import { rules } from "./rules.ts";
import { Run } from "./run.ts";
import { Survey } from "./survey.ts";
import { ANYTHING, has, NOTHING, UNKNOWN, UserModule, union, type Values } from "./values.ts";
import { type Task, World } from "./world.ts";

/** Notes are joined over all contexts. Beyond this size they only say that anything is possible. */
const LARGEST_NOTE = 256;
const NO_OPERANDS: Values[] = [];

export interface Solution {
  /** Each unit's in the order of its codes. */
  readonly graphs: readonly Graph[];
  readonly modules: ReadonlyMap<string, UserModule>;
  readonly survey: Survey;
  /** The classes and modules that escape from reachable code. */
  readonly escaped: ReadonlySet<unknown>;
}

interface Step {
  readonly rule: (run: Run, instruction: never, operands: Values[]) => Values;
  readonly mayRaise: boolean;
  readonly tests: boolean;
  /** The register that takes the rule's result. */
  readonly output: number | null;
}

const steps = new Map(
  Object.entries<Declaration>(instructionSet).map(([name, { writes, reach }]): [string, Step] => {
    const output = writes.includes("value") ? VALUE_PLACE : writes.includes("result") ? RESULT_PLACE : null;
    return [
      name,
      { rule: rules[name as InstructionName], mayRaise: reach !== "none", tests: writes.includes("status"), output },
    ];
  }),
);

function graphsOf(unit: Unit, module: UserModule): Graph[] {
  const makers = new Map<number, { parent: Graph; cells: readonly number[] }>();
  return unit.codes.map((code, index) => {
    const { parent = null, cells = [] } = makers.get(index) ?? {};
    const graph = new Graph({ unit, code, index, parent: parent?.definition ?? null }, parent, module);
    graph.captured = cells;
    parent?.children.set(index, graph);
    if (index === 0) module.tops.push(graph);
    for (const instruction of code.body.instructions) {
      if (instruction.op === "MakeFunction") makers.set(instruction.code, { parent: graph, cells: instruction.cells });
      else if (instruction.op === "StoreAddress") module.storedNames.add(instruction.name);
      else if (instruction.op === "CallLibrary" && instruction.hook === "import_star") module.importsStar = true;
    }
    return graph;
  });
}

function operandsAt(run: Run, instruction: Instruction, pc: number): Values[] {
  const { graph, state } = run;
  const frame = graph.frames[pc];
  if (frame !== null && isFrameCall(instruction)) {
    const first = placeOf(frame.offset);
    return [state[CALLABLE_PLACE], ...state.slice(first + Number(frame.hasContext), first + frame.size)];
  }
  const inputs = graph.inputs[pc];
  if (inputs.length === 0) return NO_OPERANDS;
  const operands = inputs.map((input) => run.get(input));
  return instruction.op === "JumpWithArguments" ? [state[CALLABLE_PLACE], ...operands] : operands;
}

function joinNote(known: Values, added: Values): Values {
  const all = known === ANYTHING ? known : union(known, added);
  return all.length > LARGEST_NOTE ? ANYTHING : all === ANYTHING && known !== ANYTHING ? UNKNOWN : all;
}

function record(notes: Notes, operands: Values[], result: Values): void {
  notes.isReached = true;
  notes.result = joinNote(notes.result, result);
  if (operands.length === 0) return;
  notes.operands ??= operands;
  for (let index = 0; index < operands.length; index++) {
    notes.operands[index] = joinNote(notes.operands[index], operands[index]);
  }
}

function runTask(world: World, task: Task): void {
  const { segment, entry } = task;
  const run = new Run(world, task.context);
  const { graph, state } = run;
  const { instructions } = graph.body;
  for (let index = 0; index < entry.length; index++) state[segment.live[index]] = entry[index];
  world.task = task;
  task.isQueued = false;
  const { isRecording } = world;
  for (let pc = segment.start; pc < segment.end; pc++) {
    const instruction = instructions[pc];
    const { rule, mayRaise, tests, output } = steps.get(instruction.op) as Step;
    if (segment.handler !== undefined && (mayRaise || pc === segment.start)) run.flowTo(segment.handler);
    if (tests) run.outcomes = null;
    world.pc = pc;
    world.notes = graph.notes[pc];
    const operands = operandsAt(run, instruction, pc);
    const result = rule(run, instruction as never, operands);
    if (output !== null) state[output] = result;
    if (isRecording) record(world.notes, operands, result);
  }
  const last = instructions[segment.end - 1];
  if (!("target" in last) && successors(last, segment.end - 1).length > 0) run.flowTo(segment.end);
  world.task = null;
}

function drain(world: World): void {
  while (world.queue.length > 0 || world.escaping.length > 0) {
    for (let atom = world.escaping.pop(); atom !== undefined; atom = world.escaping.pop()) followEscape(world, atom);
    const { queue } = world;
    world.queue = [];
    for (const task of queue) runTask(world, task);
  }
}

/** A method that nothing calls is analysed for an instance of its class. */
function likelyReceiver({ parent, definition, function: callee }: Graph): Values {
  const cls = parent?.class;
  const stored = cls?.attributes.cells.get(definition.code.name)?.values ?? NOTHING;
  return cls != null && callee !== null && has(stored, callee.only) ? cls.instance.only : UNKNOWN;
}

export function solve(program: Program): Solution {
  const main = new UserModule("__main__", false);
  const modules = new Map([[main.name, main]]);
  const graphs = program.main.flatMap((unit) => graphsOf(unit, main));
  for (const { name, unit, isPackage } of program.modules) {
    if (modules.has(name)) continue;
    const module = new UserModule(name, isPackage);
    modules.set(name, module);
    for (const graph of unit === null ? [] : graphsOf(unit, module)) graphs.push(graph);
  }
  const world = new World(modules, new Survey(graphs));
  // Code typed in a stopped frame shares variables with a call that the analysis knows nothing of.
  for (const top of main.tops) {
    for (const [slot, { kind }] of top.body.variables.entries()) {
      if (kind === "free") world.surrender(top.sharedCell(slot));
    }
  }
  importModule(world, main);
  if (world.survey.findsModulesByName) for (const module of modules.values()) world.escape(module.only);
  drain(world);
  const owners = [...modules.values(), ...graphs.map((graph) => graph.class)];
  const escaped = new Set(owners.filter((owner) => owner?.hasEscaped));

  world.isSettled = true;
  for (const graph of graphs) {
    if (graph.isReachable !== null) continue;
    if (graph.definition.index === 0) importModule(world, graph.module);
    else if (graph.function !== null && graph.definition.code.kind !== "class") {
      enterBlindly(world, graph.function, likelyReceiver(graph));
    }
    drain(world);
  }
  return { graphs, modules, survey: world.survey, escaped };
}
