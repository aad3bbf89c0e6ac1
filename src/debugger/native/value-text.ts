// Writes a native program's values as `repr` would, within a bound, asking the executable for one level at a time.

import { constantText } from "../../isa/constant-text.ts";
import type { Description, Executable } from "./executable.ts";

const WIDTH = 200;
const DEEPEST = 4;
const MOST_ITEMS = 70;
const BRACKETS = { list: "[]", tuple: "()", dict: "{}", set: "{}" } as const;

export const isSpecialName = (name: string): boolean => /^__.*__$/.test(name);

export const isContainer = (value: Description): value is Description & { kind: keyof typeof BRACKETS } =>
  value.kind in BRACKETS;

function quoted({ kind, text = "", length = 0 }: Description, room: number): string {
  const shown = [...text].slice(0, Math.max(room, 1));
  const points = shown.map((character) => character.codePointAt(0) ?? 0);
  const literal = constantText(kind === "str" ? { kind, value: points } : { kind: "bytes", value: shown.join("") });
  return shown.length < length ? `${literal}…` : literal;
}

/** Joins as many parts as there is room for. Each is given what room is left. */
async function joined(parts: ((room: number) => Promise<string>)[], total: number, room: number): Promise<string> {
  const texts: string[] = [];
  let left = room;
  for (const part of parts) {
    if (left <= 0) break;
    const text = await part(left);
    texts.push(text);
    left -= text.length + ", ".length;
  }
  return [...texts, ...(texts.length < total ? ["…"] : [])].join(", ");
}

class Printer {
  /** The values that the one being written is inside. */
  private readonly open: string[] = [];

  constructor(private readonly executable: Executable) {}

  async text(value: Description, room: number): Promise<string> {
    const { kind, type, text = "" } = value;
    switch (kind) {
      case "constant":
      case "float":
        return text;
      case "int":
        return String(integerOf(value));
      case "str":
        return quoted(value, room);
      case "bytes":
        return type === "bytearray" ? `bytearray(${quoted(value, room)})` : quoted(value, room);
      case "class":
        return `<class '${text}'>`;
      case "function":
      case "bound method":
        return `<${kind} ${text}>`;
      case "generator":
        return `<${type} object ${text}>`;
      default:
        return this.compound(value, room);
    }
  }

  private async compound(value: Description, room: number): Promise<string> {
    if (this.open.includes(value.handle) || this.open.length >= DEEPEST) {
      return isContainer(value) ? [...BRACKETS[value.kind]].join("...") : `<${value.type} object>`;
    }
    this.open.push(value.handle);
    const text = isContainer(value) ? await this.container(value, room) : await this.object(value, room);
    this.open.pop();
    return text;
  }

  private async container(value: Description & { kind: keyof typeof BRACKETS }, room: number): Promise<string> {
    const { kind, type, length = 0 } = value;
    if (kind === "set" && length === 0) return `${type}()`;
    const parts = (await this.executable.items(value, 0, MOST_ITEMS)).map(([key, item]) => async (left: number) => {
      const label = kind === "dict" ? `${await this.text(key, left)}: ` : "";
      return label + (await this.text(item, left - label.length));
    });
    const [opening, closing] = BRACKETS[kind];
    const comma = kind === "tuple" && length === 1 ? "," : "";
    const text = opening + (await joined(parts, length, room)) + comma + closing;
    return type === kind ? text : `${type}(${text})`;
  }

  private async object(value: Description, room: number): Promise<string> {
    const { kind, type } = value;
    const attributes = await this.executable.attributes(value);
    if (kind === "module") return `<module '${attributes.get("__name__")?.text ?? "?"}'>`;
    const args = kind === "exception" ? attributes.get("args") : undefined;
    if (args !== undefined) return type + (await this.text(args, room)).replace(/,\)$/, ")");
    const shown = [...attributes].filter(([name]) => !isSpecialName(name) && !name.startsWith("_"));
    if (type === "range" && shown.at(-1)?.[1].text === "1") shown.pop();
    const parts = shown.map(([name, each]) => async (left: number) => {
      return `${kind === "range" ? "" : `${name}=`}${await this.text(each, left)}`;
    });
    return parts.length === 0 ? `<${type} object>` : `${type}(${await joined(parts, parts.length, room)})`;
  }
}

/** The digits may be hexadecimal, which BigInt reads only without a sign. */
export const integerOf = ({ text = "0" }: Description): bigint =>
  text.startsWith("-") ? -BigInt(text.slice(1)) : BigInt(text);

export const valueText = (executable: Executable, value: Description): Promise<string> =>
  new Printer(executable).text(value, WIDTH);
