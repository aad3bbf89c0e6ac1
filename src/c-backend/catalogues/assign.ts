// Gives each of a program's names a code and a position, honouring the catalogues that the build was given.

import { BuildError } from "../build/errors.ts";
import { unitsOf } from "../needed-modules.ts";
import type { Program } from "../program.ts";
import { type Catalogue, type CatalogueName, type Catalogues, numbersOf } from "./format.ts";
import { attributeNames, type Group, parameterNames } from "./names.ts";

const TITLES: Readonly<Record<CatalogueName, string>> = {
  attrnames: "attribute codes",
  locations: "attribute locations",
  paramnames: "parameter codes",
  parameter_locations: "parameter locations",
};

const quoted = (names: readonly string[]): string =>
  new Intl.ListFormat("en-GB").format(names.map((name) => `'${name}'`));

function repeatedNames(catalogue: Catalogue): string[] {
  const last = numbersOf(catalogue);
  return catalogue.flatMap((names, index) =>
    names
      .filter((name) => last.get(name) !== index)
      .map((name) => `'${name}' is on both line ${index + 1} and line ${(last.get(name) ?? 0) + 1}`),
  );
}

function sharedCodes(catalogue: Catalogue): string[] {
  return catalogue.flatMap((names, index) =>
    names.length > 1 ? [`${quoted(names)} would share the code on line ${index + 1}`] : [],
  );
}

function sharedPositions(catalogue: Catalogue, groups: readonly Group[]): string[] {
  const positions = numbersOf(catalogue);
  return groups.flatMap(({ owner, names }) =>
    [...new Set(names.flatMap((name) => positions.get(name) ?? []))].flatMap((position) => {
      const rivals = names.filter((name) => positions.get(name) === position);
      return rivals.length > 1
        ? [`${quoted(rivals)} would share the position on line ${position + 1} in ${owner}`]
        : [];
    }),
  );
}

function linesOf(numbers: ReadonlyMap<string, number>, start: Catalogue): Catalogue {
  const lines = start.map((): string[] => []);
  for (const [name, number] of numbers) {
    while (lines.length <= number) lines.push([]);
    lines[number].push(name);
  }
  return lines;
}

/** New names get codes after all of those in `start`. */
function withCodes(start: Catalogue, names: ReadonlySet<string>): Catalogue {
  const codes = numbersOf(start.map((line) => line.slice(0, 1)));
  let next = start.length;
  for (const name of names) if (!codes.has(name)) codes.set(name, next++);
  return linesOf(codes, start);
}

/** Colours the graph of names greedily. A name moves from its place in `start` only if it now meets a rival there. */
function withPositions(start: Catalogue, groups: readonly Group[]): Catalogue {
  const positions = numbersOf(start);
  const groupsOf = new Map<string, Group[]>();
  for (const group of groups) {
    for (const name of group.names) if (!groupsOf.get(name)?.push(group)) groupsOf.set(name, [group]);
  }
  for (const [name, own] of groupsOf) {
    const taken = new Set(own.flatMap(({ names }) => names.map((other) => other !== name && positions.get(other))));
    let position = positions.get(name) ?? 0;
    if (taken.has(position)) position = 0;
    while (taken.has(position)) position++;
    positions.set(name, position);
  }
  return linesOf(positions, start);
}

/** `required` is honoured, or else a BuildError names the conflicts. `preferred` is kept as far as it can be. */
export function assignCatalogues(
  program: Program,
  required: Partial<Catalogues>,
  preferred: Partial<Catalogues>,
): Catalogues {
  const units = unitsOf(program);
  const [attributes, parameters] = [attributeNames(units), parameterNames(units)];
  const startOf = (name: CatalogueName, groups?: readonly Group[]): Catalogue => {
    const given = required[name];
    if (given === undefined) return preferred[name] ?? [];
    const conflicts = [...repeatedNames(given), ...(groups ? sharedPositions(given, groups) : sharedCodes(given))];
    if (conflicts.length === 0) return given;
    throw new BuildError([`the ${TITLES[name]} cannot be honoured:`, ...conflicts].join("\n  "));
  };
  return {
    attrnames: withCodes(startOf("attrnames"), attributes.all),
    locations: withPositions(startOf("locations", attributes.groups), attributes.groups),
    paramnames: withCodes(startOf("paramnames"), parameters.all),
    parameter_locations: withPositions(startOf("parameter_locations", parameters.groups), parameters.groups),
  };
}
