// Describes a function to the runtime, as the Code of runtime/model.h.
import { type Code, parameterCount } from "../../isa/code.ts";
import { stringLiteral } from "../c-text.ts";
import { shortcutsName } from "../glue.ts";
import type { UnitScope } from "./scope.ts";

/** Names as the runtime keeps them, with a space after each; null if there are none. */
export const nameList = (names: readonly string[]): string | null => names.map((name) => `${name} `).join("") || null;

function listLiteral(names: readonly string[]): string | null {
  const list = nameList(names);
  return list === null ? null : stringLiteral(list);
}

/** The variables that a code object shows. */
export function namesOf({ signature, body: { variables } }: Code): { locals: string[]; free: string[] } {
  const count = parameterCount(signature);
  const locals = variables.filter(({ kind, scope }, slot) => slot < count || (kind !== "free" && scope === undefined));
  const free = variables.filter(({ kind }) => kind === "free");
  return { locals: locals.map(({ name }) => name), free: free.map(({ name }) => name) };
}

export function describe(
  unit: UnitScope,
  code: Code,
  stem: string,
  unitName: string,
  locations: readonly string[],
): string[] {
  const { signature } = code;
  const { locals, free } = namesOf(code);
  const client = unit.servedAs(code);
  const fields = {
    kind: `RS_CODE_${code.kind.toUpperCase()}`,
    is_builtin: code.builtin,
    varargs: signature.varargs,
    varkeywords: signature.varkeywords,
    positional_only: signature.positionalOnly,
    positional: signature.positional,
    keyword_only: signature.keywordOnly,
    cell_count: free.length,
    line: code.span.line,
    location_count: locations.length,
    entry: `(Entry)f_${stem}`,
    unit: `&${unitName}`,
    shortcuts: client && `&${shortcutsName(client)}`,
    locations: locations.length > 0 && `locations_${stem}`,
    name: stringLiteral(code.name),
    qualified_name: stringLiteral(code.qualifiedName),
    doc: code.doc !== null && stringLiteral(code.doc),
    locals: listLiteral(locals),
    free_variables: listLiteral(free),
    predicted_attributes: listLiteral(code.predictedAttributes),
  };
  const initialisers = Object.entries(fields).flatMap(([field, value]) => (value ? [`.${field} = ${value}`] : []));
  const table =
    locations.length === 0 ? [] : [`static const Location locations_${stem}[] = {${locations.join(", ")}};`];
  return [...table, `RS_DATA Code code_${stem} = {${initialisers.join(", ")}};`];
}
