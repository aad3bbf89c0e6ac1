// Warnings about calls, attributes and names. Each stays silent where the analysis has lost track.

import { handlerAt } from "../isa/flow.ts";
import { AttributeChecker, type Finding } from "./attribute-checker.ts";
import type { Graph } from "./engine/graph.ts";
import { Findings } from "./findings.ts";
import type { Program } from "./result.ts";

export const WARNING_TOPICS = ["args", "attrs", "names"] as const;
export type WarningTopic = (typeof WARNING_TOPICS)[number];

export interface Warning {
  readonly topic: WarningTopic;
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** The exceptions that the fault behind each topic raises. Code that catches one by name is trying its luck. */
const EXPECTED: Record<WarningTopic, readonly string[]> = {
  args: [],
  attrs: ["AttributeError"],
  names: ["NameError", "UnboundLocalError"],
};

function isCaught({ body }: Graph, pc: number, errors: readonly string[]): boolean {
  const { instructions } = body;
  let clause = handlerAt(body, pc);
  while (clause !== undefined) {
    let position = clause;
    // A clause computes the classes, matches them, and jumps to the next clause if that fails.
    for (; position < instructions.length && !("target" in instructions[position]); position++) {
      const each = instructions[position];
      if (each.op === "LoadAddress" && errors.includes(each.name)) return true;
    }
    const [match, jump] = [instructions[position - 2], instructions.at(position)];
    const isClause = match.op === "CallLibrary" && match.hook === "exception_matches";
    clause = isClause && jump?.op === "JumpIfFalse" ? jump.target : undefined;
  }
  return false;
}

function checkArguments(findings: Findings, { definition, notes }: Graph): Finding[] {
  return notes.flatMap(({ mismatches }, pc) =>
    mismatches === null ? [] : findings.factsAt(definition, pc).mismatches.map((message) => ({ pc, message })),
  );
}

function checkNames(findings: Findings, { definition, module }: Graph): Finding[] {
  // One warning for a name is enough.
  const loads = findings.unboundIn(definition);
  const first = new Map(loads.toReversed().map((load) => [load.name, load]));
  return [...first.values()].map(({ pc, name }) => {
    const isNeverBound = definition.code.body.instructions[pc].op === "LoadAddress" && !module.storedNames.has(name);
    return { pc, message: isNeverBound ? `name '${name}' is not defined` : `name '${name}' may be unbound` };
  });
}

/** In the order of the files, and then of their lines. */
export function findWarnings(program: Program, topics: readonly (WarningTopic | "all")[]): Warning[] {
  const wanted = WARNING_TOPICS.filter((topic) => topics.includes(topic) || topics.includes("all"));
  if (wanted.length === 0) return [];
  const findings = new Findings(program);
  const attributes = new AttributeChecker(findings);
  const checks: Record<WarningTopic, (graph: Graph) => Finding[]> = {
    args: (graph) => checkArguments(findings, graph),
    attrs: ({ definition }) => attributes.check(definition),
    names: (graph) => checkNames(findings, graph),
  };
  const warnings = new Map<string, Warning>();
  for (const graph of findings.solution.graphs) {
    const { file } = graph.definition.unit;
    for (const topic of wanted) {
      for (const { pc, message } of checks[topic](graph)) {
        const warning = { topic, file, line: graph.body.instructions[pc].span.line, message };
        if (!isCaught(graph, pc, EXPECTED[topic])) warnings.set(formatWarning(warning), warning);
      }
    }
  }
  const files = [...new Set(findings.definitions.map(({ unit }) => unit.file))];
  return [...warnings.values()].sort(
    (left, right) => files.indexOf(left.file) - files.indexOf(right.file) || left.line - right.line,
  );
}

export const formatWarning = ({ topic, file, line, message }: Warning): string =>
  `${file}:${line}: warning: ${message} [-W ${topic}]`;
