// The catalogues as a table for the runtime. Only this depends on them, so changing them recompiles one small file.

import { stringLiteral } from "../c-text.ts";
import { CATALOGUE_NAMES, type Catalogues, numbersOf } from "./format.ts";

/** Numbers from here on are left for the runtime to choose, so that its tables keep room for the library's names. */
const LIMIT = 8192;

/** The lines of C that define `rs_catalogue`. */
export function catalogueTable(catalogues: Catalogues): string[] {
  const columns = CATALOGUE_NAMES.map((name) => numbersOf(catalogues[name].slice(0, LIMIT)));
  const [, , parameterCodes, parameterPositions] = columns;
  // In a shared column, only its code tells one keyword from another.
  for (const name of parameterPositions.keys()) if (!parameterCodes.has(name)) parameterPositions.delete(name);
  const names = [...new Set(columns.flatMap((numbers) => [...numbers.keys()]))]
    .filter((name) => !name.includes("\0"))
    .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  const row = (name: string) => [stringLiteral(name), ...columns.map((numbers) => (numbers.get(name) ?? -1) + 1)];
  const codeCount = Math.min(catalogues.attrnames.length, LIMIT);
  return [
    "static const CatalogueEntry catalogued[] = {",
    ...names.map((name) => `  {${row(name).join(", ")}},`),
    "  {NULL, 0, 0, 0, 0},",
    "};",
    `const Catalogue rs_catalogue = {catalogued, ${names.length}, ${codeCount}};`,
  ];
}
