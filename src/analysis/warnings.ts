// Warnings about calls, attributes and names. Each stays silent where the analysis has lost track.

import { handlerAt } from "../isa/flow.ts";
import type { Graph } from "./engine/graph.ts";
import { Findings } from "./findings.ts";
import type { Definition, Program, Type, Types } from "./result.ts";
import { isSummarisedModule } from "./summaries/index.ts";
import { builtinAttributes, isRarerAttribute } from "./summaries/names.ts";
import { describeTypes } from "./types.ts";
import { attributeLoaded, classHas } from "./usage.ts";

export const WARNING_TOPICS = ["args", "attrs", "names"] as const;
export type WarningTopic = (typeof WARNING_TOPICS)[number];

export interface Warning {
  readonly topic: WarningTopic;
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

interface Finding {
  readonly pc: number;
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

class AttributeChecker {
  /** Attributes stored on objects that could not be told, or tested for, which anything may therefore have. */
  private readonly loose = new Set<string>();
  /** Whether every object comes from the program or the built-ins, whose attributes are all known. */
  private readonly isSelfContained: boolean;

  constructor(private readonly findings: Findings) {
    const { graphs, modules, survey } = findings.solution;
    for (const graph of graphs) this.addLoose(graph);
    const isKnown = (name: string) =>
      modules.has(name.split(".")[0]) ||
      name.startsWith("__future__") ||
      (isSummarisedModule(name.split(".")[0]) && !/^(sys|typing)/.test(name));
    this.isSelfContained =
      !survey.isReflective && !survey.defined.has("__getattr__") && [...survey.imports].every(isKnown);
  }

  private addLoose({ body, notes, definition }: Graph): void {
    const mayProbe =
      this.findings.solution.survey.mentions("hasattr") || this.findings.solution.survey.mentions("type");
    for (const constant of mayProbe ? body.constants : [])
      if (constant.kind === "str") this.loose.add(`${constant.value}`);
    for (const [pc, each] of body.instructions.entries()) {
      if (each.op !== "StoreAttrIndex") continue;
      const isUntold =
        notes[pc].operands?.[0].some(({ kind }) => kind !== "instance" && kind !== "class" && kind !== "module") ??
        true;
      const isOnSelf = each.object === 0 && definition.parent?.code.kind === "class";
      if (isUntold && !isOnSelf) this.loose.add(each.name);
    }
  }

  private mayHave({ kind, name, scope }: Type, attribute: string): boolean {
    if (kind === "builtin") return builtinAttributes.get(name)?.has(attribute) ?? true;
    if (scope === null || scope.kind === "function" || scope.isOpen || scope.names.has("__getattr__")) return true;
    if (scope.kind === "module")
      return (
        scope.names.has(attribute) ||
        this.findings.solution.modules.has(`${name}.${attribute}`) ||
        this.findings.solution.modules.get(name)?.importsStar === true
      );
    if (scope.isEscaped && (this.findings.solution.survey.isReflective || kind === "class")) return true;
    return classHas(scope, attribute) || classHas(scope, "__getattr__");
  }

  private anyHas(types: Types, attributes: readonly string[]): boolean {
    return types.some((type) => attributes.every((attribute) => this.mayHave(type, attribute)));
  }

  /** Loads of an attribute that nothing the object may be has. */
  private *missing(definition: Definition): Generator<Finding> {
    for (const [pc, instruction] of definition.code.body.instructions.entries()) {
      const attribute = attributeLoaded(instruction);
      if (attribute === null || this.loose.has(attribute)) continue;
      const { operands, result } = this.findings.factsAt(definition, pc);
      const [types] = operands;
      // In code that nothing calls, the stores that would have replaced a None may not be seen either.
      const isPlaceholder = !this.findings.isReachable(definition) && types.every(({ name }) => name === "NoneType");
      if (types.length === 0 || result.length > 0 || isPlaceholder || this.anyHas(types, [attribute])) continue;
      yield { pc, message: `${describeTypes(types)} has no attribute '${attribute}'` };
    }
  }

  /** Attributes that no class has together, or at all. */
  private *impossible(definition: Definition): Generator<Finding> {
    const reported = new Set<string>();
    for (const usage of this.findings.usagesIn(definition)) {
      const { variable, pc, attributes, builtins } = usage;
      const [types] = this.findings.factsAt(definition, pc).operands;
      if (types.length === 0 || reported.has(variable) || attributes.some((each) => this.loose.has(each))) continue;
      if (types.some(({ kind }) => kind === "unknown")) {
        if (!this.isSelfContained || builtins.length > 0 || attributes.some(isRarerAttribute)) continue;
        if (usage.classes.length > 0 || this.isInModuleOrMixed(attributes)) continue;
      } else if (this.anyHas(types, attributes) || attributes.some((each) => !this.anyHas(types, [each]))) continue;
      reported.add(variable);
      const list = attributes.map((each) => `'${each}'`).join(", ");
      const subject = types.some(({ kind }) => kind === "unknown") ? "no class" : `no class that '${variable}' may be`;
      yield {
        pc,
        message: `${subject} has ${attributes.length === 1 ? "the attribute" : "all the attributes"} ${list}`,
      };
    }
  }

  /** Whether a module, or a class with bases that the analysis cannot see, may have these attributes. */
  private isInModuleOrMixed(attributes: readonly string[]): boolean {
    const { findings } = this;
    const hasAll = ({ names }: { names: ReadonlyMap<string, unknown> }) => attributes.every((each) => names.has(each));
    if ([...findings.modules.values()].slice(1).some(hasAll)) return true;
    return findings.solution.graphs.some(({ class: cls, definition }) => {
      const scope = cls === null ? null : findings.scopeOf(definition);
      return scope?.isOpen === true && attributes.some((each) => classHas(scope, each));
    });
  }

  check(definition: Definition): Finding[] {
    return [...this.missing(definition), ...this.impossible(definition)];
  }
}

function checkArguments(findings: Findings, { definition, notes }: Graph): Finding[] {
  return notes.flatMap(({ mismatches }, pc) =>
    mismatches === null ? [] : findings.factsAt(definition, pc).mismatches.map((message) => ({ pc, message })),
  );
}

function checkNames(findings: Findings, { definition, module }: Graph): Finding[] {
  return findings.unboundIn(definition).map(({ pc, name }) => {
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
