// Parsing the common format specifications and templates. Anything else, right or wrong, gives undefined.

import type { Text } from "../../values/text.ts";

export interface Spec {
  readonly fill: string;
  readonly align: string;
  readonly sign: string;
  /** The `0` flag, which is never combined with `grouped`. */
  readonly zero: boolean;
  readonly width: number;
  readonly grouped: boolean;
  /** -1 if absent. */
  readonly precision: number;
  readonly kind: string;
}

interface Field {
  /** The literal text since the last field. */
  readonly before: string;
  /** The position or the name of its value. */
  readonly key: number | string;
  /** `s`, `r` or empty. */
  readonly conversion: string;
  readonly spec: Spec | undefined;
}

export interface Template {
  readonly fields: readonly Field[];
  readonly tail: string;
}

const MOST_REMEMBERED = 512;
const LONGEST_PARSED = 4096;

/** Programs use a few formats many times, so each is parsed once. */
function remembering<Parsed>(parse: (text: string) => Parsed | undefined): (text: Text) => Parsed | undefined {
  const known = new Map<string, Parsed | undefined>();
  return (text) => {
    if (typeof text !== "string" || text.length > LONGEST_PARSED) return undefined;
    const remembered = known.get(text);
    if (remembered !== undefined || known.has(text)) return remembered;
    if (known.size === MOST_REMEMBERED) known.clear();
    const parsed = parse(text);
    known.set(text, parsed);
    return parsed;
  };
}

export const parseSpec = remembering((text): Spec | undefined => {
  const match = /^(?:(.)?([<>^]))?([+ ]?)(0?)(\d{0,4})(,?)(?:\.(\d\d?))?([sdfxXbo]?)$/s.exec(text);
  if (match === null) return undefined;
  const [, fill, align = "", sign, zero, width, comma, precision = "-1", kind] = match;
  if (zero && comma) return undefined;
  return {
    fill: fill ?? (zero || " "),
    align,
    sign,
    zero: zero !== "",
    width: Number(width),
    grouped: comma !== "",
    precision: Number(precision),
    kind,
  };
});

/**
 * Cuts a template at the matches of a pattern. A match that is the same character twice stands for that character;
 * `readField` makes sense of any other, given how many fields came before it.
 */
function parseFields(
  text: string,
  pattern: RegExp,
  readField: (match: RegExpMatchArray, position: number) => Omit<Field, "before"> | undefined,
): Template | undefined {
  const fields: Field[] = [];
  let before = "";
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    before += text.slice(end, match.index);
    end = match.index + match[0].length;
    if (match[0][0] === match[0][1]) {
      before += match[0][0];
      continue;
    }
    const field = match[0].length > 1 ? readField(match, fields.length) : undefined;
    if (field === undefined) return undefined;
    fields.push({ before, key: field.key, conversion: field.conversion, spec: field.spec });
    before = "";
  }
  return { fields, tail: before + text.slice(end) };
}

export const parsePercent = remembering((text) =>
  parseFields(text, /%%|%(-?)([+ ]?)(0?)([1-9]\d*)?(\.\d+)?([srdfxXo])|%/g, (match, index) => {
    const [, left, sign, zero, width = "", precision = "", kind] = match;
    const isText = kind === "s" || kind === "r";
    const rest = width + precision;
    if (isText && rest === "") return { key: index, conversion: kind, spec: undefined };
    const layout = isText ? (left ? "<" : ">") : left ? `<${sign}` : sign + zero;
    const spec = parseSpec(layout + rest + (isText ? "" : kind));
    return spec && { key: index, conversion: isText ? kind : "", spec };
  }),
);

export const parseTemplate = remembering((text) => {
  let automatic = 0;
  let numbered = 0;
  return parseFields(text, /\{\{|\}\}|\{([A-Za-z_]\w*|\d{0,4})(?:!([sr]))?(?::([^{}]*))?\}|[{}]/g, (match) => {
    const [, name, conversion = "", specText = ""] = match;
    const isNumbered = /^\d/.test(name);
    if (isNumbered) numbered++;
    const key = isNumbered ? Number(name) : name || automatic++;
    const spec = specText === "" ? undefined : parseSpec(specText);
    if ((automatic > 0 && numbered > 0) || (specText !== "" && spec === undefined)) return undefined;
    return { key, conversion, spec };
  });
});
