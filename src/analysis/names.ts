// Every name in a program, with where it is bound and where it is used.

import { parameterCount, type Span } from "../isa/code.ts";
import { type Graph, holderOf, textOf } from "./engine/graph.ts";
import type { Solution } from "./engine/solve.ts";
import { entryAccess, globalAccess } from "./engine/stores.ts";
import { NOTHING, remember, type UserModule, type Values } from "./engine/values.ts";
import type { Definition, Name, Reference, Scope, Types } from "./result.ts";

/** What the compiler binds of its own accord. */
const IMPLICIT = new Set(["__module__", "__qualname__", "__doc__", "__annotations__", "__classcell__", "__class__"]);
const isWritten = (name: string): boolean => !name.startsWith(".") && !IMPLICIT.has(name);

class NameRecord implements Name {
  readonly bindings: Reference[] = [];
  readonly uses: Reference[] = [];
  constructor(
    readonly name: string,
    readonly scope: Scope,
  ) {}

  get types(): Types {
    return [...new Set(this.bindings.flatMap(({ types }) => types))];
  }
}

class LazyReference implements Reference {
  constructor(
    readonly kind: Reference["kind"],
    readonly definition: Definition,
    readonly pc: number,
    readonly span: Span,
    private readonly values: Values,
    private readonly typesOf: (values: Values) => Types,
  ) {}

  get types(): Types {
    return this.typesOf(this.values);
  }
}

interface ScopeRecord extends Scope {
  names: Map<string, NameRecord>;
}

/** An instruction, as the maker of references. */
interface Site {
  readonly graph: Graph;
  readonly pc: number;
}

export class NameIndex {
  private readonly scopes = new Map<Graph | UserModule, ScopeRecord>();
  private readonly variables = new Map<Graph, Map<number, NameRecord>>();
  private readonly bySite = new Map<Graph, Map<number, NameRecord[]>>();
  private readonly records: NameRecord[] = [];

  constructor(
    private readonly solution: Solution,
    private readonly typesOf: (values: Values) => Types,
  ) {
    for (const graph of solution.graphs) this.addBindings(graph);
    for (const graph of solution.graphs.toReversed()) this.addStarImports(graph);
    for (const graph of solution.graphs) this.addUses(graph);
    this.sort();
  }

  scopeOf(owner: Graph | UserModule): ScopeRecord {
    if ("definition" in owner && owner.definition.index === 0) return this.scopeOf(owner.module);
    return remember(this.scopes, owner, () =>
      "definition" in owner ? this.scopeOfCode(owner) : this.scopeOfModule(owner),
    );
  }

  namesAt(graph: Graph, pc: number): readonly Name[] {
    return this.bySite.get(graph)?.get(pc) ?? [];
  }

  private scopeOfModule(module: UserModule): ScopeRecord {
    const isEscaped = this.solution.escaped.has(module);
    const definitions = module.tops.map(({ definition }) => definition);
    return {
      kind: "module",
      name: module.name,
      definitions,
      names: new Map(),
      order: [],
      isEscaped,
      isOpen: isEscaped,
    };
  }

  private scopeOfCode({ definition, class: cls }: Graph): ScopeRecord {
    const kind = definition.code.kind === "class" ? "class" : "function";
    const inherited = cls?.order.slice(1).map(({ graph }) => this.scopeOf(graph)) ?? [];
    const order: Scope[] = [];
    const isOpen = cls !== null && (cls.hasBuiltinBase || cls.openness.reachable.length > 0);
    const isEscaped = cls !== null && this.solution.escaped.has(cls);
    const name = definition.code.qualifiedName;
    const scope: ScopeRecord = { kind, name, definitions: [definition], names: new Map(), order, isEscaped, isOpen };
    if (kind === "class") order.push(scope, ...inherited);
    return scope;
  }

  private newRecord(name: string, scope: Scope): NameRecord {
    const record = new NameRecord(name, scope);
    this.records.push(record);
    return record;
  }

  private declare(owner: Graph | UserModule, name: string): NameRecord | undefined {
    const scope = this.scopeOf(owner);
    return isWritten(name) ? remember(scope.names, name, () => this.newRecord(name, scope)) : undefined;
  }

  /** A comprehension's variables have records, but no scope lists them. */
  private variable(graph: Graph, slot: number): NameRecord | undefined {
    const [home, homeSlot] = graph.homeOf(slot);
    const { name, scope, kind } = home.body.variables[homeSlot];
    if (kind === "free") return undefined;
    if (scope === undefined || !isWritten(name)) return this.declare(home, name);
    const records = remember(this.variables, home, () => new Map<number, NameRecord>());
    return remember(records, homeSlot, () => this.newRecord(name, this.scopeOf(home)));
  }

  private refer(
    record: NameRecord | undefined,
    role: "bindings" | "uses",
    { graph, pc }: Site,
    kind: Reference["kind"],
    values = graph.notes[pc].result,
  ) {
    if (record === undefined) return;
    const atSite = remember(
      remember(this.bySite, graph, () => new Map<number, NameRecord[]>()),
      pc,
      () => [],
    );
    if (atSite.includes(record)) return;
    atSite.push(record);
    const { definition, body } = graph;
    const span: Span = kind === "parameter" ? definition.code.span : body.instructions[pc].span;
    record[role].push(new LazyReference(kind, definition, pc, span, values, this.typesOf));
  }

  /** The classes and modules whose attribute an instruction names: as analysed, and for `self`, as written. */
  private ownersAt({ graph, pc }: Site): (Graph | UserModule)[] {
    const owners = [...(graph.notes[pc].places ?? [])].map(holderOf);
    const instruction = graph.body.instructions[pc];
    const isOnReceiver =
      "object" in instruction &&
      instruction.object === 0 &&
      ["self", "cls"].includes(graph.body.variables.at(0)?.name ?? "");
    return isOnReceiver && graph.parent?.definition.code.kind === "class" ? [graph.parent, ...owners] : owners;
  }

  private addBindings(graph: Graph): void {
    const { body, definition, notes } = graph;
    for (let slot = 0; slot < parameterCount(definition.code.signature); slot++) {
      this.refer(
        this.variable(graph, slot),
        "bindings",
        { graph, pc: 0 },
        "parameter",
        notes[0].operands?.[slot] ?? NOTHING,
      );
    }
    for (const [pc, instruction] of body.instructions.entries()) {
      const site = { graph, pc };
      if (instruction.op === "StoreName" || instruction.op === "StoreCell") {
        this.refer(this.variable(graph, instruction.slot), "bindings", site, "name");
      } else if (instruction.op === "StoreAttrIndex" || instruction.op === "StoreAttr") {
        for (const owner of this.ownersAt(site)) {
          this.refer(this.declare(owner, instruction.name), "bindings", site, "attribute");
        }
      } else if (instruction.op === "StoreAddress") {
        // The end of an `except` clause stores None only to delete it.
        const next = body.instructions[pc + 1];
        if (next.op === "DeleteAddress" && next.span.line === instruction.span.line) continue;
        this.refer(this.declare(graph.module, instruction.name), "bindings", site, "name");
      } else if (definition.code.kind === "class") {
        const access = entryAccess(body, pc);
        if (access?.kind === "store") this.refer(this.declare(graph, access.name), "bindings", site, "name");
      }
    }
  }

  private addStarImports(graph: Graph): void {
    if (!graph.module.importsStar) return;
    for (const [pc, instruction] of graph.body.instructions.entries()) {
      if (instruction.op !== "CallLibrary" || instruction.hook !== "import_star") continue;
      for (const source of graph.notes[pc].operands?.[0] ?? NOTHING) {
        if (source.kind !== "module") continue;
        for (const name of [...this.scopeOf(source).names.keys()].filter((each) => !each.startsWith("_"))) {
          const values = source.attributes.cells.get(name)?.reachable ?? NOTHING;
          this.refer(this.declare(graph.module, name), "bindings", { graph, pc }, "name", values);
        }
      }
    }
  }

  private addAttributeUse(site: Site, name: string): void {
    for (const scope of this.ownersAt(site).map((owner) => this.scopeOf(owner))) {
      const holder = scope.kind === "module" ? scope : scope.order.find(({ names }) => names.has(name));
      this.refer((holder as ScopeRecord | undefined)?.names.get(name), "uses", site, "attribute");
    }
  }

  private addUses(graph: Graph): void {
    const { body, definition, notes, module } = graph;
    for (const [pc, instruction] of body.instructions.entries()) {
      const site = { graph, pc };
      for (const [index, input] of graph.inputs[pc].entries()) {
        if (input < 0 || body.variables.at(input)?.kind !== "local") continue;
        const operand = notes[pc].operands?.[index + Number(instruction.op === "JumpWithArguments")];
        this.refer(this.variable(graph, input), "uses", site, "name", operand ?? NOTHING);
      }
      const entry = definition.code.kind === "class" ? entryAccess(body, pc) : null;
      const global = globalAccess(instruction);
      if (entry?.kind === "load") this.refer(this.scopeOf(graph).names.get(entry.name), "uses", site, "name");
      else if (global?.kind === "load") this.refer(this.scopeOf(module).names.get(global.name), "uses", site, "name");
      else if (instruction.op === "LoadName" || instruction.op === "LoadCell" || instruction.op === "LoadTemp") {
        if (instruction.slot < body.variables.length) {
          this.refer(this.variable(graph, instruction.slot), "uses", site, "name");
        }
      } else if ("object" in instruction && "name" in instruction && instruction.op.startsWith("Load")) {
        this.addAttributeUse(site, instruction.name);
      } else if (instruction.op === "CallLibrary" && instruction.hook === "import_name") {
        this.addAttributeUse(site, textOf(body, instruction.inputs[1]) ?? "");
      }
    }
  }

  /** Puts references in the order of the source, those in a name's own module first, and names in order of binding. */
  private sort(): void {
    const ranks = new Map(this.solution.graphs.map(({ definition }, rank) => [definition.unit, rank]));
    const orderIn = (scope: Scope) => {
      const home = scope.definitions.at(0)?.unit.name;
      const rankOf = ({ definition: { unit } }: Reference) =>
        (ranks.get(unit) ?? 0) - (unit.name === home ? 2 ** 40 : 0);
      return (left: Reference, right: Reference) =>
        rankOf(left) - rankOf(right) || left.span.line - right.span.line || left.span.column - right.span.column;
    };
    for (const { scope, bindings, uses } of this.records) {
      for (const list of [bindings, uses]) list.sort(orderIn(scope));
    }
    for (const scope of this.scopes.values()) {
      const compare = orderIn(scope);
      const bound = [...scope.names].filter(([, { bindings }]) => bindings.length > 0);
      scope.names = new Map(bound.sort(([, left], [, right]) => compare(left.bindings[0], right.bindings[0])));
    }
  }
}
