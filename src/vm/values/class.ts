// Classes, their attributes, and what is cached about them.

import { Assumption } from "../assumption.ts";
import type { Place } from "../objects/places.ts";
import type { Construction } from "../operations/construct.ts";
import type { Value } from "./index.ts";
import { Layout } from "./instance.ts";
import { Kind, setKind } from "./kinds.ts";

export class ClassAttribute {
  constructor(
    readonly owner: Class,
    public value: Value,
  ) {}
}

/**
 * Whatever has been worked out from a class's attributes and layouts. It is replaced when those change, except that
 * one piece of plain data may take the place of another.
 */
export class ClassFacts extends Assumption {
  readonly found = new Map<string, ClassAttribute | null>();
  /** Where the attributes of the class object itself are. */
  ownPlaces: Map<string, Place> | null = null;
  /** Where instances last had the attributes that were asked for by a computed name. */
  computedPlaces: Map<string, Place> | null = null;
  construction: Construction | null = null;
  comparesByIdentity: boolean | null = null;
  hashesByIdentity: boolean | null = null;
  /** For a subclass of a built-in type: which groups of that type's special methods it keeps. */
  keptMethods: number | null = null;
}

export class Class {
  declare readonly kind: Kind.Class;
  id = 0;
  meta: Class;
  qualifiedName: string;
  /** The resolution order, starting with the class itself. */
  order: readonly Class[];
  subclasses: Class[] = [];
  attributes = new Map<string, ClassAttribute>();
  /** The nearest class that adds fixed slots or has special storage. */
  solidBase: Class;
  fixedSlots: number;
  /** Whether an instance stands for one of the kernel's own values, which it keeps in its first slot. */
  wraps: boolean;
  /** Whether instances take attributes beyond their fixed slots. */
  isOpen: boolean;
  isException: boolean;
  isCore = false;
  isFinal = false;
  isAbstract = false;
  layouts: readonly Layout[];
  /** The layout that new instances start with. */
  instanceLayout: Layout;
  facts = new ClassFacts();
  /** The column of the object table that marks descendants; -1 until one is needed. */
  attrcode = -1;

  constructor(
    meta: Class | null,
    public name: string,
    public bases: readonly Class[],
    ancestors: readonly Class[],
  ) {
    this.meta = meta ?? this;
    this.qualifiedName = name;
    this.order = [this, ...ancestors];
    let widest: Class | undefined = bases[0];
    for (const base of bases) if (base.fixedSlots > (widest?.fixedSlots ?? 0)) widest = base;
    this.solidBase = widest?.solidBase ?? this;
    this.fixedSlots = widest?.fixedSlots ?? 0;
    this.wraps = widest?.wraps ?? false;
    this.isOpen = bases.some((base) => base.isOpen);
    this.isException = widest?.isException ?? false;
    this.instanceLayout = new Layout(this, []);
    this.layouts = [this.instanceLayout];
  }

  /** The first attribute of this name along the resolution order. */
  find(name: string): ClassAttribute | null {
    const { found } = this.facts;
    let attribute = found.get(name);
    if (attribute === undefined) {
      attribute = this.search(name, 0);
      // Computed names would otherwise fill the cache without end.
      if (found.size < 1024) found.set(name, attribute);
    }
    return attribute;
  }

  search(name: string, from: number): ClassAttribute | null {
    for (let index = from; index < this.order.length; index++) {
      const attribute = this.order[index].attributes.get(name);
      if (attribute !== undefined) return attribute;
    }
    return null;
  }

  withDescendants(): Set<Class> {
    const all = new Set<Class>([this]);
    for (const cls of all) for (const subclass of cls.subclasses) all.add(subclass);
    return all;
  }

  forgetFacts(): void {
    this.facts.break();
    this.facts = new ClassFacts();
  }
}
setKind(Class, Kind.Class);

/** The descriptor of a fixed slot. */
export class Member {
  declare readonly kind: Kind.Member;
  id = 0;
  constructor(
    readonly owner: Class,
    readonly name: string,
    readonly slot: number,
  ) {}
}
setKind(Member, Kind.Member);
