// Finds the attributes that an object cannot have: by its types where they are known, and otherwise by usage.

import type { Graph } from "./engine/graph.ts";
import type { Findings } from "./findings.ts";
import type { Definition, Scope, Type, Types, Usage } from "./result.ts";
import { builtinAttributes, isRarerAttribute } from "./summaries/names.ts";
import { describeTypes } from "./types.ts";
import { attributeLoaded, classHas } from "./usage.ts";

export interface Finding {
  readonly pc: number;
  readonly message: string;
}

/** Library modules that hand out no objects of classes of their own. */
const PLAIN_MODULES = new Set(["__future__", "abc", "heapq", "math"]);
const OWNERS = new Set(["instance", "class", "module"]);

const isVague = (types: Types): boolean => types.some(({ kind }) => kind === "unknown");

export class AttributeChecker {
  /** Attributes that anything may have, since they are stored on objects that could not be told, or are tested for. */
  private readonly loose = new Set<string>();
  /** Whether every object comes from the program or the built-ins, whose attributes are all known. */
  private readonly isSelfContained: boolean;
  private readonly importedModules: readonly Scope[];

  constructor(private readonly findings: Findings) {
    const { graphs, modules, survey } = findings.solution;
    for (const graph of graphs) this.addLoose(graph);
    const tops = [...survey.imports].map((name) => name.split(".")[0]);
    const importsLibrary = tops.some((top) => !modules.has(top) && !PLAIN_MODULES.has(top));
    this.isSelfContained = !importsLibrary && !survey.isReflective && !survey.defined.has("__getattr__");
    this.importedModules = [...findings.modules.values()].slice(1);
  }

  check(definition: Definition): Finding[] {
    const missing = definition.code.body.instructions.flatMap((_, pc) => this.checkLoad(definition, pc) ?? []);
    const impossible = new Map<string, Finding>();
    for (const usage of this.findings.usagesIn(definition)) {
      const finding = impossible.has(usage.variable) ? null : this.checkUsage(definition, usage);
      if (finding !== null) impossible.set(usage.variable, finding);
    }
    return [...missing, ...impossible.values()];
  }

  private addLoose({ body, notes, definition }: Graph): void {
    const { survey } = this.findings.solution;
    if (survey.mentions("hasattr") || survey.mentions("type")) {
      for (const constant of body.constants) if (constant.kind === "str") this.loose.add(`${constant.value}`);
    }
    for (const [pc, each] of body.instructions.entries()) {
      if (each.op !== "StoreAttrIndex") continue;
      const isTold = notes[pc].operands?.[0].every(({ kind }) => OWNERS.has(kind)) ?? false;
      const isOnSelf = each.object === 0 && definition.parent?.code.kind === "class";
      if (!isTold && !isOnSelf) this.loose.add(each.name);
    }
  }

  private mayHave({ kind, name, scope }: Type, attribute: string): boolean {
    const { modules, survey } = this.findings.solution;
    if (kind === "builtin") return builtinAttributes.get(name)?.has(attribute) ?? true;
    if (scope === null || scope.kind === "function" || scope.isOpen || scope.names.has("__getattr__")) return true;
    if (scope.kind === "module") {
      return (
        scope.names.has(attribute) || modules.has(`${name}.${attribute}`) || modules.get(name)?.importsStar === true
      );
    }
    if (scope.isEscaped && (survey.isReflective || kind === "class")) return true;
    return classHas(scope, attribute) || classHas(scope, "__getattr__");
  }

  private anyHas(types: Types, attributes: readonly string[]): boolean {
    return types.some((type) => attributes.every((attribute) => this.mayHave(type, attribute)));
  }

  /** In code that nothing calls, `self` may be meant for a subclass, and a None may be waiting to be replaced. */
  private isGuessed(definition: Definition, types: Types, attribute: string): boolean {
    if (this.findings.isReachable(definition)) return false;
    if (types.every(({ name }) => name === "NoneType")) return true;
    return definition.parent?.code.kind === "class" && this.findings.classesWith(attribute).length > 0;
  }

  private checkLoad(definition: Definition, pc: number): Finding | null {
    const attribute = attributeLoaded(definition.code.body.instructions[pc]);
    if (attribute === null || this.loose.has(attribute)) return null;
    const { operands, result } = this.findings.factsAt(definition, pc);
    const [types] = operands;
    if (types.length === 0 || result.length > 0) return null;
    if (this.anyHas(types, [attribute]) || this.isGuessed(definition, types, attribute)) return null;
    return { pc, message: `${describeTypes(types)} has no attribute '${attribute}'` };
  }

  /** Whether any object at all may have the attributes of a usage. */
  private isConceivable({ attributes, builtins, classes }: Usage): boolean {
    if (!this.isSelfContained || builtins.length > 0 || classes.length > 0) return true;
    if (attributes.some(isRarerAttribute)) return true;
    if (this.importedModules.some(({ names }) => attributes.every((each) => names.has(each)))) return true;
    // The rest may come from a base that the analysis cannot see.
    return attributes.some((each) => this.findings.classesWith(each).some(({ isOpen }) => isOpen));
  }

  private checkUsage(definition: Definition, usage: Usage): Finding | null {
    const { variable, pc, attributes } = usage;
    const [types] = this.findings.factsAt(definition, pc).operands;
    if (types.length === 0 || attributes.some((each) => this.loose.has(each))) return null;
    const list = attributes.map((each) => `'${each}'`).join(", ");
    const wanted = `${attributes.length === 1 ? "the attribute" : "all the attributes"} ${list}`;
    if (isVague(types)) return this.isConceivable(usage) ? null : { pc, message: `no class has ${wanted}` };
    // An attribute that none of the types has is reported by itself.
    const isCombination = attributes.every((each) => this.anyHas(types, [each])) && !this.anyHas(types, attributes);
    return isCombination ? { pc, message: `no class that '${variable}' may be has ${wanted}` } : null;
  }
}
