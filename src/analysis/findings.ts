// Answers questions about a solved program. What takes work is worked out when it is first asked for.

import type { Code } from "../isa/code.ts";
import { type Graph, holderOf, type Owner } from "./engine/graph.ts";
import { type Solution, solve } from "./engine/solve.ts";

import { isSpecial, NOTHING, unionAll } from "./engine/values.ts";
import { NameIndex } from "./names.ts";
import type { Analysis, AttributePlace, Definition, Facts, Name, Program, Scope, Types, Usage } from "./result.ts";
import { isBuiltinName } from "./summaries/names.ts";
import { TypeTable } from "./types.ts";
import { findUnbound, type UnboundLoad } from "./unbound.ts";
import { findUsages, indexClasses } from "./usage.ts";

export class Findings implements Analysis {
  readonly solution: Solution;
  readonly definitions: readonly Definition[];
  private readonly graphs: ReadonlyMap<Code, Graph>;
  private readonly types = new TypeTable((owner) => this.names.scopeOf(owner));
  private nameIndex: NameIndex | null = null;
  private classIndex: Map<string, Scope[]> | null = null;

  constructor(readonly program: Program) {
    this.solution = solve(program);
    this.definitions = this.solution.graphs.map(({ definition }) => definition);
    this.graphs = new Map(this.solution.graphs.map((graph) => [graph.definition.code, graph]));
  }

  private get names(): NameIndex {
    this.nameIndex ??= new NameIndex(this.solution, (values) => this.types.of(values));
    return this.nameIndex;
  }

  private graphOf(code: Code): Graph {
    const graph = this.graphs.get(code);
    if (graph === undefined) throw new Error(`${code.qualifiedName} is not part of the program analysed`);
    return graph;
  }

  get modules(): ReadonlyMap<string, Scope> {
    return new Map([...this.solution.modules].map(([name, module]) => [name, this.names.scopeOf(module)]));
  }

  definitionOf(code: Code): Definition {
    return this.graphOf(code).definition;
  }

  scopeOf({ code }: Definition): Scope {
    return this.names.scopeOf(this.graphOf(code));
  }

  isReachable({ code }: Definition): boolean {
    return this.graphOf(code).isReachable === true;
  }

  factsAt({ code }: Definition, pc: number): Facts {
    const graph = this.graphOf(code);
    const { isReached, operands, result, targets, places, mismatches } = graph.notes[pc];
    const placeOf = (owner: Owner): AttributePlace => ({
      kind: owner.kind,
      scope: this.names.scopeOf(holderOf(owner)),
    });
    return {
      isReachable: isReached && graph.isReachable === true,
      operands: (operands ?? graph.inputs[pc].map(() => NOTHING)).map((values) => this.types.of(values)),
      result: this.types.of(result),
      targets: [...(targets ?? [])].map(({ definition }) => definition),
      places: [...(places ?? [])].map(placeOf),
      // A class that turned out to be open may not run the `__init__` that was seen.
      mismatches: [...(mismatches ?? [])].flatMap(([message, called]) =>
        called?.openness.reachable.length ? [] : message,
      ),
    };
  }

  resultOf({ code }: Definition): Types {
    const { notes, body } = this.graphOf(code);
    const giver = body.instructions.some(({ op }) => op === "MakeGenerator") ? "MakeGenerator" : "Return";
    return this.types.of(
      unionAll(notes.filter((_, pc) => body.instructions[pc].op === giver).map(({ result }) => result)),
    );
  }

  namesAt({ code }: Definition, pc: number): readonly Name[] {
    return this.names.namesAt(this.graphOf(code), pc);
  }

  private get classesByAttribute(): ReadonlyMap<string, Scope[]> {
    const isClass = ({ code }: Definition) => code.kind === "class";
    this.classIndex ??= indexClasses(this.definitions.filter(isClass).map((each) => this.scopeOf(each)));
    return this.classIndex;
  }

  classesWith(attribute: string): readonly Scope[] {
    return this.classesByAttribute.get(attribute) ?? [];
  }

  usagesIn({ code }: Definition): readonly Usage[] {
    return findUsages(this.graphOf(code), this.classesByAttribute);
  }

  unboundIn(definition: Definition): readonly UnboundLoad[] {
    const graph = this.graphOf(definition.code);
    const globals = this.names.scopeOf(graph.module);
    const mayBeSupplied = globals.isOpen || graph.module.importsStar || this.solution.survey.reachesBuiltins;
    const isOwnGlobal = (name: string) => !mayBeSupplied && !isBuiltinName(name) && !isSpecial(name);
    const isBoundOnlyHere = (name: Name | undefined) =>
      name?.bindings.every((each) => each.definition === definition) ?? true;
    const isFollowed = (key: number | string) =>
      typeof key === "string"
        ? isOwnGlobal(key) && isBoundOnlyHere(globals.names.get(key))
        : isBoundOnlyHere(this.scopeOf(definition).names.get(graph.body.variables[key].name));
    const unbound = findUnbound(graph, isFollowed);
    if (graph.parent === null) return unbound;

    // A metaclass may supply a class's body with names, and type parameters may look in the class around them.

    const seesClass = graph.body.variables.some(({ name, kind }) => kind === "free" && name.startsWith("."));
    if (seesClass || graph.class?.openness.reachable.length) return unbound;

    // A function runs at any time, so only a global name that nothing binds is sure to be a fault.
    const undeclared = graph.body.instructions.flatMap((each, pc) => {
      if (each.op !== "LoadAddress" || !graph.notes[pc].isReached || !isOwnGlobal(each.name)) return [];
      const isBound =
        graph.module.storedNames.has(each.name) || globals.names.has(each.name) || graph.stores.names.has(each.name);
      return isBound ? [] : [{ pc, name: each.name }];
    });
    return [...unbound, ...undeclared].sort((left, right) => left.pc - right.pc);
  }
}
