// The view of one object: the logical header that all objects share, then its slots.

import type { Machine } from "../../vm/machine.ts";
import { ownEntries } from "../../vm/objects/own-attributes.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Closure, Generator } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { getSlot, type Instance } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import { aligned, type Cells, omission, type ViewContext } from "./context.ts";
import { attrcodeOf, attributeNames, enterLayout, layoutLabel } from "./table-rows.ts";

type Slot = readonly [name: string, value: Value | undefined];

interface Contents {
  readonly title: string;
  readonly size: number;
  /** At least the first `MOST_SLOTS`. */
  readonly slots: readonly Slot[];
}

const MOST_SLOTS = 50;

const whole = (title: string, slots: readonly Slot[]): Contents => ({ title, size: slots.length, slots });

function leading<Item>(title: string, items: readonly Item[], slotOf: (item: Item) => Slot): Contents {
  return { title, size: items.length, slots: items.slice(0, MOST_SLOTS).map(slotOf) };
}

function functionSlots({ routine, cells, defaults, keywordDefaults }: Closure): Slot[] {
  const free = routine.code.body.variables.filter(({ kind }) => kind === "free");
  const given = Object.entries({ __defaults__: defaults, __kwdefaults__: keywordDefaults });
  return [
    ...given.flatMap(([name, held]): Slot[] => (held === null ? [] : [[name, held]])),
    ...cells.map((cell, index): Slot => [`cell ${free[index]?.name ?? index}`, cell.value]),
  ];
}

function generatorSlots({ body, slots }: Generator): Slot[] {
  const { variables } = body.code.body;
  return slots.slice(0, variables.length).map((held, slot) => [variables[slot].name, held]);
}

function instanceSlots(instance: Instance): Slot[] {
  const { cls, names, usesDictionary } = instance.layout;
  const members = cls.order
    .flatMap(({ attributes }) => [...attributes.values()].map(({ value }) => value))
    .filter((value) => isKind(value, Kind.Member));
  const fixed = Array.from(
    { length: cls.fixedSlots },
    (_, slot) => members.find((member) => member.slot === slot)?.name ?? "(value)",
  );
  return [...fixed, ...(usesDictionary ? ["__dict__"] : names)].map((name, slot) => [name, getSlot(instance, slot)]);
}

function contentsOf({ text }: ViewContext, value: Value): Contents {
  const named = (entries: readonly [Value, Value][]) =>
    entries.map(([key, held]): Slot => [typeof key === "string" ? key : text(key), held]);
  if (typeof value !== "object") return whole("Slots", []);
  switch (value.kind) {
    case Kind.Instance:
      return whole("Slots", instanceSlots(value));
    case Kind.Class:
      return whole(
        "Attributes",
        [...value.attributes].map(([name, attribute]) => [name, attribute.value]),
      );
    case Kind.Module:
      return whole("Attributes", named(ownEntries(value)));
    case Kind.Function:
      return whole("Slots", [...functionSlots(value), ...named(ownEntries(value))]);
    case Kind.Method:
      return whole("Slots", [
        ["__func__", value.callable],
        ["__self__", value.self],
      ]);
    case Kind.Generator:
      return whole("Suspended frame", generatorSlots(value));
    case Kind.List:
    case Kind.Tuple:
      return leading("Items", value.items, (item) => ["", item]);
    case Kind.Set:
      return leading("Members", value.members(), (member) => ["", member]);
    case Kind.Dict:
      return leading("Entries", value.entries(), ([key, held]) => [text(key), held]);
    default:
      return whole("Slots", []);
  }
}

/** The code that calling the value runs first, if it can be called. */
function invoked(machine: Machine, value: Value): Routine | null {
  if (isKind(value, Kind.Method)) return invoked(machine, value.callable);
  if (isFunction(value)) return value.routine;
  const method = isKind(value, Kind.Class) ? value.find("__init__") : machine.typeOf(value).find("__call__");
  return isFunction(method?.value) ? method.value.routine : null;
}

function header({ machine }: ViewContext, value: Value, size: number): Cells[] {
  const cls = isKind(value, Kind.Class) ? value : machine.typeOf(value);
  const layout = isKind(value, Kind.Class) ? value.layouts[0] : machine.layoutOf(value);
  enterLayout(machine, layout, attributeNames(layout, false));
  const routine = invoked(machine, value);
  if (routine !== null) machine.parameterTable.enter(routine);
  const name = routine?.code.qualifiedName;
  const hasRow = routine !== null && routine.parameterRow.columns.length > 0;
  return [
    ["classcode", layout.row.offset, `where ${layoutLabel(layout)}'s row starts in the object table`],
    ["attrcode", attrcodeOf(machine, cls), `the column that marks instances of ${cls.name}`],
    ["invocation address", routine?.address ?? "-", routine === null ? "it cannot be called" : `the code of ${name}`],
    [
      "funccode",
      hasRow ? routine.parameterRow.offset : "-",
      hasRow ? `where ${name}'s row starts in the parameter table` : "it takes no keywords",
    ],
    ["size", size, "how many slots follow the header"],
    ["__class__", machine.typeOf(value).name, ""],
  ];
}

/** The insides of the descriptors that every class has would only distract. */
function slotText({ machine, text }: ViewContext, value: Value): string {
  const { name, isCore } = machine.typeOf(value);
  return isCore && name.endsWith("_descriptor") ? `<${name}>` : text(value);
}

export function objectView(context: ViewContext, expression: string): string[] {
  const value = context.evaluate(expression);
  const { title, size, slots } = contentsOf(context, value);
  const rows = slots.slice(0, MOST_SLOTS).map(([name, held], index) => {
    const shown = held === undefined ? `${name} is unbound` : `${name}${name && " = "}${slotText(context, held)}`;
    return [index, shown];
  });
  const isImmediate = typeof value === "number" || typeof value === "boolean";
  return [
    `${expression} = ${context.text(value)}`,
    isImmediate ? "Header (implied: the value is held directly, with no object)" : "Header",
    ...aligned(header(context, value, size)),
    ...(size === 0 ? [] : [title, ...aligned(rows), ...omission(size, MOST_SLOTS, title.toLowerCase())]),
  ];
}
