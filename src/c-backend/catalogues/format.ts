// The four catalogues that fix a program's names to codes and positions, and the format of their files.

import { splitLines } from "../../text/lines.ts";

/** The names on each line. A line's index is the code or the position of the names on it. */
export type Catalogue = readonly (readonly string[])[];

export const CATALOGUE_NAMES = ["attrnames", "locations", "paramnames", "parameter_locations"] as const;
export type CatalogueName = (typeof CATALOGUE_NAMES)[number];
export type Catalogues = Readonly<Record<CatalogueName, Catalogue>>;

/** Spaces around a name are ignored. An empty line keeps its number, which no name has. */
export function parseCatalogue(text: string): Catalogue {
  const lines = splitLines(text);
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.split(",").flatMap((name) => name.trim() || []));
}

export const formatCatalogue = (catalogue: Catalogue): string =>
  catalogue.map((names) => `${names.join(",")}\n`).join("");

export function numbersOf(catalogue: Catalogue): Map<string, number> {
  return new Map(catalogue.flatMap((names, index) => names.map((name) => [name, index] as const)));
}
