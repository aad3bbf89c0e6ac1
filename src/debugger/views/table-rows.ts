// Finds the user's classes and functions, and enters their rows in the tables. The tables fill on first use and hold
// only what can be worked out again, so entering a row early changes nothing that a program can see.

import type { Machine } from "../../vm/machine.ts";
import { Load, type Place, placeIn, Store } from "../../vm/objects/places.ts";
import type { Program, Routine } from "../../vm/routine.ts";
import { Descent } from "../../vm/tables/object-table.ts";
import type { Class } from "../../vm/values/class.ts";
import type { Value } from "../../vm/values/index.ts";
import type { Layout } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import { routinesOf } from "../inspection/code.ts";
import type { ShownEntry, ShownRow } from "./table-text.ts";

/** What every class has, which would only crowd the view. */
const COMMONPLACE =
  /^(__(module|qualname|doc|dict|weakref|annotations|slots|classcell|orig_bases|parameters)__|_abc_impl)$/;
const MOST_CLASSES = 1000;

export const userPrograms = (machine: Machine): Program[] => machine.image.programs.filter(({ unit }) => !unit.library);

/** Those that the user's globals and the frames lead to, bases before their subclasses. */
export function userClasses(machine: Machine): Class[] {
  const modules = new Set(userPrograms(machine).map(({ module }) => module));
  const moduleNames = new Set([...modules].map((module) => module.get("__name__")));
  const found = new Set<Class>();
  const consider = (value: Value | undefined) => {
    if (value === undefined || found.size >= MOST_CLASSES) return;
    for (const cls of (isKind(value, Kind.Class) ? value : machine.typeOf(value)).order.toReversed()) {
      if (!cls.isCore && moduleNames.has(cls.attributes.get("__module__")?.value)) found.add(cls);
    }
  };
  for (const module of modules) for (const name of module.names()) consider(module.get(name));
  for (const value of machine.stack.slice(0, machine.top)) consider(value);
  for (const cls of found) {
    for (const { value } of cls.attributes.values()) consider(value);
    for (const subclass of cls.subclasses) consider(subclass);
  }
  return [...found];
}

/** A function that has been defined again in a later snippet is shown only as it is now. */
export function userFunctions(machine: Machine): Routine[] {
  const newest = new Map<string, Routine>();
  for (const routine of userPrograms(machine).flatMap(routinesOf)) {
    const { kind, name, qualifiedName } = routine.code;
    const isCallable = kind !== "module" && kind !== "class" && (name === "<lambda>" || !name.startsWith("<"));
    if (isCallable) newest.set(`${routine.program.unit.name} ${qualifiedName}`, routine);
  }
  return [...newest.values()];
}

/** Gives a class its column, if it has none yet and the table has room for one. */
export function attrcodeOf(machine: Machine, cls: Class): number {
  const { objectTable, classes } = machine;
  if (cls.attrcode < 0) objectTable.descends(cls === classes.object ? classes.type : classes.object, cls);
  return cls.attrcode;
}

export function attributeNames(layout: Layout, includesCore: boolean): string[] {
  const { cls } = layout;
  const owners = cls.order.filter((owner) => !owner.isCore || (includesCore && owner === cls)).reverse();
  const inherited = owners.flatMap((owner) => [...owner.attributes.keys()]).filter((name) => !COMMONPLACE.test(name));
  const members = inherited.filter((name) => isKind(cls.find(name)?.value, Kind.Member));
  return [...new Set([...members, ...layout.names, ...inherited])];
}

export function enterLayout(machine: Machine, layout: Layout, names: readonly string[]): void {
  const { list, columns } = machine.objectTable;
  const { cls } = layout;
  for (const name of names) placeIn(machine, layout, name, columns.codeOf(name));
  if (layout !== cls.layouts[0]) return;
  for (const ancestor of cls.order.filter((each) => each === cls || !each.isCore).reverse()) {
    if (attrcodeOf(machine, ancestor) >= 0) list.set(layout.row, ancestor.attrcode, new Descent(cls.facts, true));
  }
}

const LOADS: Record<Load, string> = {
  [Load.Data]: "class attribute",
  [Load.Static]: "static function",
  [Load.Method]: "method",
  [Load.ClassMethod]: "class method",
  [Load.Getter]: "property",
  [Load.Absent]: "no such attribute",
  [Load.Library]: "left to the library",
};

function describePlace({ name, slot, searchesOwn, load, store, attribute, target }: Place): [string, string] {
  const address = isFunction(target) && !target.routine.isLibrary ? `, code at ${target.routine.address}` : "";
  const inClass = attribute === null ? "" : ` ${attribute.owner.name}.${name}${address}`;
  const fallback = (load === Load.Library && attribute !== null ? "descriptor" : LOADS[load]) + inClass;
  if (slot >= 0) {
    const isAlone = attribute === null || store === Store.Member;
    return [`slot ${slot}`, `instance slot ${slot}${isAlone ? "" : `, else ${fallback}`}`];
  }
  if (attribute !== null) {
    return [`@${attribute.owner.name}`, searchesOwn ? `own dictionary, else ${fallback}` : fallback];
  }
  return searchesOwn ? ["dict", "the object's own dictionary"] : ["-", fallback];
}

export function layoutLabel(layout: Layout): string {
  const position = layout.cls.layouts.indexOf(layout);
  return layout.cls.name + (position > 0 ? `/${position + 1}` : "");
}

/** Read a row only once all rows have been entered, since entering one can move it. */
export function layoutRow(machine: Machine, layout: Layout, names: readonly string[]): ShownRow {
  const { objectTable } = machine;
  const places = names.flatMap((name): ShownEntry[] => {
    const column = objectTable.columns.codeOf(name);
    const place = objectTable.place(layout, column);
    if (place === undefined) return [];
    const [brief, meaning] = describePlace(place);
    return [{ column, brief, meaning }];
  });
  const descents = layout.cls.order
    .filter((each) => (each === layout.cls || !each.isCore) && objectTable.list.get(layout.row, each.attrcode))
    .reverse()
    .map(({ attrcode, name }) => ({ column: attrcode, brief: "yes", meaning: `is an instance of ${name}` }));
  return { label: layoutLabel(layout), row: layout.row, entries: [...places, ...descents] };
}

export function routineRow({ parameterTable }: Machine, routine: Routine): ShownRow {
  const row = routine.parameterRow;
  const entries = row.columns.map((column) => {
    const position = parameterTable.list.get(row, column);
    return { column, brief: String(position), meaning: `frame position ${position}` };
  });
  return { label: routine.code.qualifiedName.replaceAll(".<locals>", ""), row, entries };
}
