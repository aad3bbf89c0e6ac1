// Replacing each character or byte according to a table.

import { Buffer } from "node:buffer";
import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { Bytes } from "../../values/bytes.ts";
import { ABSENT, Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import type { Text } from "../../values/text.ts";
import { findKey } from "../containers/probing.ts";
import { isLatin1 } from "./ascii.ts";
import { FEW_BYTES, isByte } from "./binary.ts";

const LONGEST_RESULT = 1 << 28;

/** What a code point becomes, or undefined if the library must decide. */
function replacementOf(machine: Machine, table: Dict, point: number): string | undefined {
  const position = findKey(machine, table, point);
  if (position < 0) return position === ABSENT ? String.fromCharCode(point) : undefined;
  const entry = table.valueAt(position);
  if (typeof entry === "string") return isLatin1(entry) ? entry : undefined;
  return entry === None ? "" : isByte(entry) ? String.fromCharCode(entry) : undefined;
}

function translateShort(machine: Machine, text: string, table: Dict): Value {
  let result = "";
  for (let index = 0; index < text.length; index++) {
    const replacement = replacementOf(machine, table, text.charCodeAt(index));
    if (replacement === undefined || result.length + replacement.length > LONGEST_RESULT) return DECLINED;
    result += replacement;
  }
  return result;
}

/** The usual case of one character for each. Gives false, with part of the data changed, on meeting another. */
function mapInPlace(machine: Machine, data: Buffer, table: Dict): boolean {
  const points = new Int16Array(0x100).fill(-1);
  for (let index = 0; index < data.length; index++) {
    const point = data[index];
    if (points[point] < 0) {
      const replacement = replacementOf(machine, table, point);
      if (replacement?.length !== 1) return false;
      points[point] = replacement.charCodeAt(0);
    }
    data[index] = points[point];
  }
  return true;
}

function translateLong(machine: Machine, text: string, table: Dict): Value {
  const data = Buffer.from(text, "latin1");
  if (mapInPlace(machine, data, table)) return data.toString("latin1");
  data.write(text, "latin1");
  const replacements = new Array<string | undefined>(0x100);
  let length = 0;
  for (let index = 0; index < data.length; index++) {
    const replacement = replacements[data[index]] ?? replacementOf(machine, table, data[index]);
    if (replacement === undefined) return DECLINED;
    replacements[data[index]] = replacement;
    length += replacement.length;
  }
  return length > LONGEST_RESULT ? DECLINED : expand(data, replacements as readonly string[], length);
}

function expand(source: Buffer, replacements: readonly string[], size: number): string {
  const target = Buffer.allocUnsafe(size);
  let length = 0;
  for (let index = 0; index < source.length; index++) {
    const replacement = replacements[source[index]];
    for (let at = 0; at < replacement.length; at++) target[length++] = replacement.charCodeAt(at);
  }
  return target.toString("latin1");
}

export function translateText(machine: Machine, text: Text, table: Value): Value {
  if (!(table instanceof Dict) || !isLatin1(text)) return DECLINED;
  exert(text.length);
  return text.length > FEW_BYTES ? translateLong(machine, text, table) : translateShort(machine, text, table);
}

export function translateBytes({ text }: Bytes, { text: table }: Bytes): Value {
  if (table.length !== 0x100) return DECLINED;
  exert(text.length);
  const [data, points] = [Buffer.from(text, "latin1"), Buffer.from(table, "latin1")];
  for (let index = 0; index < data.length; index++) data[index] = points[data[index]];
  return new Bytes(data.toString("latin1"));
}
