// The view of the object table and the parameter table, cut down to the rows of interest.

import type { Machine } from "../../vm/machine.ts";
import { Load, resolvePlace } from "../../vm/objects/places.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Class } from "../../vm/values/class.ts";
import type { Layout } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import { omission, sections, type ViewContext } from "./context.ts";
import { attributeNames, enterLayout, layoutRow, routineRow, userClasses, userFunctions } from "./table-rows.ts";
import { listText, lookupText, matrixText, type ShownRow, type ShownTable } from "./table-text.ts";

interface Selection {
  readonly layouts: Layout[];
  readonly routines: Routine[];
  /** The attribute or keyword whose lookup, in the first row, is to be explained. */
  looksUp?: string;
}

const MOST_ROWS = 30;

const methodsOf = (cls: Class): Routine[] =>
  [...cls.attributes.values()].flatMap(({ value }) => (isFunction(value) ? [value.routine] : []));

function everything(machine: Machine): Selection {
  return { layouts: userClasses(machine).flatMap(({ layouts }) => layouts), routines: userFunctions(machine) };
}

/** Adds the rows for a class, an instance or a function. Names that are out of scope are sought among the user's. */
function select(context: ViewContext, name: string, { layouts, routines }: Selection): void {
  const { machine } = context;
  const routine = userFunctions(machine).find(({ code }) => code.qualifiedName === name);
  const value = routine ? null : (userClasses(machine).findLast((cls) => cls.name === name) ?? context.evaluate(name));
  if (routine !== undefined) routines.push(routine);
  if (value === null) return;
  if (isFunction(value)) routines.push(value.routine);
  else if (isKind(value, Kind.Class)) {
    layouts.push(...value.layouts);
    routines.push(...methodsOf(value));
  } else layouts.push(machine.layoutOf(value));
}

function selectionOf(context: ViewContext, argument: string): Selection {
  const { machine } = context;
  const selection = argument === "" || /^(all|objects?|param\w*)$/.test(argument) ? everything(machine) : null;
  if (selection !== null) {
    if (argument.startsWith("object")) selection.routines.length = 0;
    if (argument.startsWith("param")) selection.layouts.length = 0;
    const inUse = [...machine.coreClasses.values()].filter(({ layouts }) => layouts[0].row.columns.length > 0);
    if (argument === "all") selection.layouts.push(...inUse.map(({ layouts }) => layouts[0]));
    return selection;
  }
  const chosen: Selection = { layouts: [], routines: [] };
  const [, subject, name] = /^(\S+)\.(\w+)$/.exec(argument) ?? /^(\S+) +(\w+)$/.exec(argument) ?? [];
  if (subject !== undefined) select(context, subject, chosen);
  if (subject !== undefined && (!argument.includes(" ") || hasColumn(chosen, name))) {
    if (chosen.layouts.length > 0) chosen.routines.length = 0;
    return { ...chosen, looksUp: name };
  }
  for (const word of argument.split(/[\s,]+/)) select(context, word, chosen);
  return { layouts: [...new Set(chosen.layouts)], routines: [...new Set(chosen.routines)] };
}

function hasColumn({ layouts, routines }: Selection, name: string): boolean {
  if (layouts.length > 0) return attributeNames(layouts[0], true).includes(name);
  return routines[0].code.body.variables.some((variable) => variable.name === name);
}

/** The row and column of the most telling lookup: one that finds a slot, if any class has slots. */
function example(rows: readonly ShownRow[]): [ShownRow, number] | null {
  const row = rows.find(({ entries }) => entries[0]?.brief.startsWith("slot")) ?? rows.at(-1);
  return row === undefined || row.entries.length === 0 ? null : [row, row.entries[0].column];
}

function objectTableText(machine: Machine, { layouts: all, looksUp }: Selection, isExhaustive: boolean): string[] {
  const title = "Object table: (class, attribute) -> place";
  if (all.length === 0) return [title, "  The program has no classes of its own."];
  const { list, columns } = machine.objectTable;
  const layouts = all.slice(0, MOST_ROWS);
  const namesIn = (layout: Layout) => {
    const names = layout.cls.isCore && isExhaustive ? usedNames(machine, layout) : attributeNames(layout, true);
    if (looksUp === undefined || names.includes(looksUp)) return names;
    return resolvePlace(machine, layout, looksUp).load === Load.Absent ? names : [looksUp, ...names];
  };
  const names = layouts.map(namesIn);
  for (const [index, layout] of layouts.entries()) enterLayout(machine, layout, names[index]);
  const rows = layouts.map((layout, index) => layoutRow(machine, layout, names[index]));
  const table = { list, columnLabels: columns.labels, rows, rowCode: "classcode", columnCode: "attrcode" };
  const lookup = looksUp === undefined ? example(rows) : ([rows[0], columns.codeOf(looksUp)] as const);
  const legend = ["  slot N is in the instance, @C is in class C, and #C marks C's instances."];
  if (layouts.some((layout) => layout !== layout.cls.layouts[0])) {
    legend.push("  C/2 is for instances of C whose attributes were stored in another order.");
  }
  return sections(
    [title, ...matrixText(table), ...omission(all.length, MOST_ROWS, "rows"), ...legend],
    ["The object table as a displacement list", ...listText(table)],
    lookup === null
      ? []
      : explanation(table, ...lookup, "The classes are searched; none has it, which is an AttributeError."),
  );
}

/** The attributes that running has already entered in a row. */
function usedNames({ objectTable }: Machine, { row }: Layout): string[] {
  return row.columns.map((column) => objectTable.columns.labels[column]).filter((name) => !name.startsWith("#"));
}

function explanation(table: ShownTable, row: ShownRow, column: number, ifMissing: string): string[] {
  return [`Looking up ${table.columnLabels[column]} for ${row.label}`, ...lookupText(table, row, column, ifMissing)];
}

function parameterTableText(machine: Machine, { routines: all, looksUp }: Selection, explains: boolean): string[] {
  const title = "Parameter table: (function, keyword) -> frame position";
  const { parameterTable } = machine;
  const takers = all.filter(
    ({ code: { signature } }) => signature.positional + signature.keywordOnly > signature.positionalOnly,
  );
  if (takers.length === 0) return [title, "  No function here takes a keyword."];
  const routines = takers.slice(0, MOST_ROWS);
  for (const routine of routines) parameterTable.enter(routine);
  const rows = routines.map((routine) => routineRow(machine, routine));
  const { list, columns } = parameterTable;
  const table = { list, columnLabels: columns.labels, rows, rowCode: "funccode", columnCode: "paramcode" };
  const column = looksUp === undefined ? rows[0].entries[rows[0].entries.length - 1].column : columns.codeOf(looksUp);
  const ifMissing = routines[0].code.signature.varkeywords
    ? "The argument is packed with the surplus keywords."
    : "The call is a TypeError.";
  return sections(
    [title, ...matrixText(table), ...omission(takers.length, MOST_ROWS, "rows")],
    ["The parameter table as a displacement list", ...listText(table)],
    explains ? explanation(table, rows[0], column, ifMissing) : [],
  );
}

export function tablesView(context: ViewContext, argument: string): string[] {
  const { machine } = context;
  const selection = selectionOf(context, argument);
  const [hasClasses, hasFunctions] = [selection.layouts.length > 0, selection.routines.length > 0];
  const showsBoth = argument === "" || (!hasClasses && !hasFunctions);
  return sections(
    hasClasses || showsBoth ? objectTableText(machine, selection, argument === "all") : [],
    hasFunctions || showsBoth ? parameterTableText(machine, selection, !hasClasses) : [],
  );
}

/** Both tables for all of the user's code, however large. */
export function wholeTables(machine: Machine): string[] {
  const { layouts, routines } = everything(machine);
  const pages = <Item>(items: Item[]) =>
    Array.from({ length: Math.ceil(items.length / MOST_ROWS) || 1 }, (_, page) =>
      items.slice(page * MOST_ROWS, (page + 1) * MOST_ROWS),
    );
  return sections(
    ...pages(layouts).map((page) => objectTableText(machine, { layouts: page, routines: [] }, false)),
    ...pages(routines).map((page) =>
      parameterTableText(machine, { layouts: [], routines: page }, layouts.length === 0),
    ),
  );
}
