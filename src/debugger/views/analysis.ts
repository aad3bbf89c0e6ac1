// `:ldir`, `:lref` and `:ltype`: what the analysis finds, beside the source lines.

import {
  attributeLoaded,
  describeTypes,
  lookUpName,
  type Name,
  type Reference,
  referencesTo,
  type Thing,
} from "../../analysis/index.ts";
import { analysisOf, denotationOf, type Place, placeText, sourceLineOf } from "../queries.ts";
import { TargetError } from "../target.ts";
import { aligned, omission, sections, type ViewContext } from "./context.ts";

const MOST_ROWS = 200;
const LONGEST_TYPE = 60;

const quote = (place: Place): string[] => [placeText(place), sourceLineOf(place).trim()];
const shortened = (text: string): string => (text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 1)}…` : text);
const typesOf = (types: Reference["types"]): string => (types.length === 0 ? "unknown" : describeTypes(types));

function table(heading: string, rows: readonly (readonly string[])[], what: string): string[] {
  return [heading, ...aligned(rows.slice(0, MOST_ROWS)), ...omission(rows.length, MOST_ROWS, what)];
}

function namesFor({ machine }: ViewContext, path: string): readonly Name[] {
  if (path.trim() === "") throw new TargetError("Give a name, or a path such as Class.attribute or function.variable.");
  const { names } = denotationOf(machine, "__main__", path.trim());
  if (names.length === 0) throw new TargetError(`${path.trim()} is a module. Give one of its names.`);
  return names;
}

function listThing(thing: Thing): string[] {
  if (thing.names.length === 0) return [`${thing.title} has no names`];
  if (thing.scopes.length === 0) return [thing.title, `  ${thing.names.join(", ")}`];
  const rows = thing.names.map((name) => [
    name,
    ...(lookUpName(thing, name)?.bindings.slice(0, 1).flatMap(quote) ?? []),
  ]);
  return table(thing.title, rows, "names");
}

export function namesView({ machine }: ViewContext, path: string): string[] {
  const { things } = denotationOf(machine, "__main__", path.trim());
  return things.length === 0
    ? [`Nothing is known of the names that ${path.trim()} has.`]
    : sections(...things.map(listThing));
}

const distinct = (rows: readonly string[][]): string[][] => [...new Map(rows.map((row) => [row.join(), row])).values()];

/** The loads of an attribute from objects of unknown type. */
function possibleUses({ machine }: ViewContext, [{ name, scope }]: readonly Name[]): Place[] {
  if (scope.kind !== "class") return [];
  const analysis = analysisOf(machine);
  return analysis.definitions.flatMap((definition) =>
    definition.code.body.instructions.flatMap((instruction, pc) => {
      if (
        attributeLoaded(instruction) !== name ||
        analysis.namesAt(definition, pc).some((each) => each.name === name)
      ) {
        return [];
      }
      const [receivers] = analysis.factsAt(definition, pc).operands;
      return receivers.some(({ kind }) => kind === "unknown") ? [{ definition, span: instruction.span }] : [];
    }),
  );
}

export function referencesView(context: ViewContext, path: string): string[] {
  const names = namesFor(context, path);
  const [bindings, uses] = (["bindings", "uses"] as const).map((role) =>
    referencesTo(names, role).map(([, each]) => each),
  );
  const listed = (heading: string, places: readonly Place[]) =>
    places.length === 0 ? [] : table(heading, distinct(places.map(quote)), "lines");
  const used = [...listed("and used at", uses), ...listed("and perhaps used at", possibleUses(context, names))];
  return [...listed(`${path.trim()} is bound at`, bindings), ...(used.length === 0 ? ["and is not used"] : used)];
}

/** For a variable of unknown type, the classes that have the attributes used on it. */
function usageNotes({ machine }: ViewContext, { name, scope, types }: Name): string[] {
  if (scope.kind !== "function" || types.every(({ kind }) => kind !== "unknown")) return [];
  const usages = analysisOf(machine)
    .usagesIn(scope.definitions[0])
    .filter(({ variable }) => variable === name);
  const widest = usages.filter(
    (usage) =>
      !usages.some(
        (other) =>
          other !== usage && other.pc > usage.pc && usage.attributes.every((each) => other.attributes.includes(each)),
      ),
  );
  return widest.map(({ attributes, classes, builtins }) => {
    const candidates = [...classes.map((each) => each.name), ...builtins];
    return `  going by .${attributes.join(", .")}: ${candidates.join(" | ") || "none of the program's classes"}`;
  });
}

export function typesView(context: ViewContext, path: string): string[] {
  const names = namesFor(context, path);
  const rows = referencesTo(names, "bindings").map(([, binding]) => [
    shortened(typesOf(binding.types)),
    ...quote(binding),
  ]);
  const heading = `${path.trim()}: ${typesOf(names.flatMap(({ types }) => types))}`;
  return [...table(heading, rows, "bindings"), ...names.flatMap((name) => usageNotes(context, name))];
}
