// Values as trees that a client expands by reference. Each child knows the Python that denotes it, which is how it is
// assigned to: a replay has other objects, but the same text reaches the same place.

import type { Machine } from "../../vm/machine.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isKind } from "../../vm/values/tests.ts";
import type { Session } from "../session.ts";
import { type Requests, type Scope, TargetError, type Variable } from "../target.ts";
import { bindingsOf, globalsOf } from "./bindings.ts";
import { attributesOf, entriesOf, membersOf } from "./contents.ts";
import { describe } from "./describe.ts";
import { type Items, libraryItems } from "./library-values.ts";
import { REGISTER_NAMES, readRegister } from "./registers.ts";

/** Python that denotes a value in a frame. */
export interface Access {
  readonly source: string;
  readonly level: number | null;
  /** It starts from a global, even if the frame has a variable of that name. */
  readonly isGlobal?: boolean;
}

interface Child {
  readonly name: string;
  readonly value: Value;
  readonly access: Access | null;
  /** What to show instead of the value, which then has no children. */
  readonly text?: string;
}

interface Parent {
  named(): Child[];
  indexed?(): Iterable<Child>;
}

/** How many children are given when the client does not page. */
const LONGEST_PAGE = 10_000;
const LONGEST_KEY = 80;

const within = (access: Access | null, wrap: (source: string) => string): Access | null =>
  access === null ? null : { ...access, source: wrap(access.source) };

function sequenceOf(machine: Machine, container: Value): Items | null {
  if (!isKind(container, Kind.List) && !isKind(container, Kind.Tuple)) return libraryItems(machine, container);
  return { count: container.items.length, values: container.items };
}

function itemCount(machine: Machine, container: Value): number {
  if (isKind(container, Kind.Dict) || isKind(container, Kind.Set)) return container.size;
  return sequenceOf(machine, container)?.count ?? 0;
}

function* itemsOf(machine: Machine, container: Value, access: Access | null): Generator<Child> {
  let index = 0;
  if (isKind(container, Kind.Dict)) {
    for (const [key, value] of entriesOf(container)) {
      const position = index++;
      yield {
        get name() {
          return `[${describe(machine, key, LONGEST_KEY)}]`;
        },
        value,
        access: within(access, (dict) => `${dict}[[*${dict}][${position}]]`),
      };
    }
  } else if (isKind(container, Kind.Set)) {
    for (const value of membersOf(container)) yield { name: `[${index++}]`, value, access: null };
  } else {
    for (const value of sequenceOf(machine, container)?.values ?? []) {
      const name = `[${index++}]`;
      yield { name, value, access: within(access, (list) => list + name) };
    }
  }
}

function attributeChildren(value: Value, access: Access | null): Child[] {
  if (isKind(value, Kind.Cell)) {
    return value.value === undefined ? [] : [{ name: "cell_contents", value: value.value, access: null }];
  }
  return attributesOf(value).map(([name, held]) => ({
    name,
    value: held,
    access: within(access, (object) => `${object}.${name}`),
  }));
}

export class Variables {
  private readonly parents = new Map<number, Parent>();
  private lastReference = 0;

  constructor(private readonly session: Session) {}

  /** References last until the program moves. */
  forget(): void {
    this.parents.clear();
  }

  variable(name: string, value: Value, access: Access | null = null): Variable {
    const { machine } = this.session;
    const container = machine.unwrap(value);
    const indexedCount = itemCount(machine, container);
    const namedCount = attributeChildren(value, null).length;
    const parent = {
      named: () => attributeChildren(value, access),
      indexed: () => itemsOf(machine, container, access),
    };
    const reference = indexedCount + namedCount === 0 ? 0 : this.refer(parent);
    const type = machine.typeOf(value).name;
    return { name, text: describe(machine, value), type, reference, indexedCount, namedCount };
  }

  scopes(level: number | null): Scope[] {
    return [
      { name: "Locals", reference: this.refer({ named: () => this.locals(level) }) },
      { name: "Globals", reference: this.refer({ named: () => this.globals(level) }) },
      { name: "Registers", reference: this.refer({ named: () => this.registers() }) },
      { name: "Tables", reference: this.refer({ named: () => this.tables(level) }) },
    ];
  }

  children(reference: number, page: Parameters<Requests["children"]>[1] = {}): Variable[] {
    const { filter, start = 0, count = 0 } = page;
    const end = start + Math.min(count || LONGEST_PAGE, LONGEST_PAGE);
    const chosen: Variable[] = [];
    let index = 0;
    for (const child of this.childrenOf(reference, filter)) {
      if (index >= end) break;
      if (index++ >= start) chosen.push(this.show(child));
    }
    return chosen;
  }

  child(reference: number, name: string): Variable {
    return this.show(this.find(reference, name));
  }

  accessOf(reference: number, name: string): Access {
    const { access } = this.find(reference, name);
    if (access === null) throw new TargetError(`${name} cannot be assigned to.`);
    return access;
  }

  private show({ name, value, access, text }: Child): Variable {
    if (text === undefined) return this.variable(name, value, access);
    return { name, text, type: "", reference: 0, indexedCount: 0, namedCount: 0 };
  }

  private find(reference: number, name: string): Child {
    for (const child of this.childrenOf(reference)) if (child.name === name) return child;
    throw new TargetError(`There is nothing called ${name} there.`);
  }

  private *childrenOf(reference: number, filter?: "indexed" | "named"): Generator<Child> {
    const parent = this.parents.get(reference);
    if (parent === undefined) throw new TargetError("That value is no longer at hand, since the program has moved.");
    if (filter !== "indexed") yield* parent.named();
    if (filter !== "named") yield* parent.indexed?.() ?? [];
  }

  private refer(parent: Parent): number {
    this.parents.set(++this.lastReference, parent);
    return this.lastReference;
  }

  /** At the top level of a module, the globals are the locals too. */
  private locals(level: number | null): Child[] {
    const { machine } = this.session;
    const isTopLevel = level === null || machine.frames[level].routine.code.kind === "module";
    const own = bindingsOf(machine, level).flatMap(({ name, value }) =>
      value === undefined ? [] : [{ name, value, access: { source: name, level } }],
    );
    const isShown = ({ name }: Child) => !/^__.*__$/.test(name) && !own.some((other) => other.name === name);
    return isTopLevel ? [...own, ...this.globals(level).filter(isShown)] : own;
  }

  private globals(level: number | null): Child[] {
    return attributesOf(globalsOf(this.session, level)).map(([name, value]) => ({
      name,
      value,
      access: { source: name, level, isGlobal: true },
    }));
  }

  private registers(): Child[] {
    return REGISTER_NAMES.map((name) => {
      const value = readRegister(this.session.machine, name);
      return value === undefined ? { name, value: false, access: null, text: "-" } : { name, value, access: null };
    });
  }

  /** A row for each of the module's classes and functions: which name is in which slot or position. */
  private tables(level: number | null): Child[] {
    return this.globals(level).flatMap(({ name, value }) => {
      const row = (kind: string, names: readonly string[], first: number): Child[] => {
        const text = names.map((each, index) => `${each}: ${first + index}`).join(", ");
        return [{ name: `${kind} ${name}`, value, access: null, text: `{${text}}` }];
      };
      if (isKind(value, Kind.Class) && !value.isCore) {
        return row("slots of", value.instanceLayout.names, value.fixedSlots);
      }
      if (!isKind(value, Kind.Function) || value.routine.isLibrary) return [];
      const parameters = value.routine.code.body.variables.slice(0, value.routine.parameterCount);
      return row(
        "parameters of",
        parameters.map((parameter) => parameter.name),
        0,
      );
    });
  }
}
