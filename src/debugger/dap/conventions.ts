// Translates places between the target's terms and one client's: where counting starts, how files are named, and how
// frames and addresses are numbered.

import { basename, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Breakpoint, type Location, TargetError } from "../target.ts";
import type { Row } from "./breakpoint-table.ts";
import { count, mismatch, optional, record, type Shape, text } from "./shape.ts";

/** The machine has one thread. */
export const THREAD_ID = 1;

export const frameIdOf = (index: number): number => index + 1;

/** Gives the frame's index. */
export const frameId: Shape<number> = (value, path) =>
  count(value, path) > 0 ? Number(value) - 1 : mismatch(path, "the id of a frame");

/** Some clients send 0 for no frame. */
export const optionalFrameId: Shape<number | undefined> = (value, path) =>
  value === 0 ? undefined : optional(frameId)(value, path);

export const addressText = (address: number): string => (address < 0 ? String(address) : `0x${address.toString(16)}`);

export const address: Shape<number> = (value, path) =>
  /^(0x[\da-f]{1,12}|\d{1,15})$/i.test(text(value, path)) ? Number(value) : mismatch(path, "an address such as 0x1f");

export const sourceShape = record({ path: optional(text), name: optional(text), sourceReference: optional(count) });

export class Conventions {
  firstLine = 1;
  firstColumn = 1;
  usesUris = false;
  /** Sources that are not on disk, such as snippets. The reference of each is one more than its index. */
  private readonly referenced: string[] = [];

  line(line: number): number {
    return line - 1 + this.firstLine;
  }

  lineFromClient(line: number): number {
    return line + 1 - this.firstLine;
  }

  source(file: string): DebugProtocol.Source {
    if (isAbsolute(file)) return { name: basename(file), path: this.usesUris ? pathToFileURL(file).href : file };
    if (!this.referenced.includes(file)) this.referenced.push(file);
    return { name: file, sourceReference: this.referenced.indexOf(file) + 1 };
  }

  fileOf({ path, name, sourceReference }: Partial<ReturnType<typeof sourceShape>>): string {
    const file = (sourceReference ? this.referenced[sourceReference - 1] : undefined) ?? path ?? name;
    if (file === undefined) throw new TargetError("the source has no path and no known sourceReference");
    if (file.startsWith("file:///")) return fileURLToPath(file);
    return file.startsWith("<") || this.referenced.includes(file) ? file : resolve(file);
  }

  place({ file, line, column, text }: Location): { source: DebugProtocol.Source; line: number; column: number } {
    // The protocol counts UTF-16 units, and the target code points.
    const units = Math.max([...text].slice(0, column).join("").length, column);
    return { source: this.source(file), line: this.line(line), column: units + this.firstColumn };
  }

  breakpoint({ id, trigger, outcome }: Row, result: Breakpoint | string | null = outcome): DebugProtocol.Breakpoint {
    const asked = trigger.kind === "line" ? { line: this.line(trigger.line) } : {};
    if (result === null) return { id, verified: true, ...asked };
    if (typeof result === "string") return { id, verified: false, reason: "failed", message: result, ...asked };
    const message = result.note ?? undefined;
    if (result.isPending) return { id, verified: false, reason: "pending", message, ...asked };
    const location = result.locations.at(0);
    if (location === undefined) return { id, verified: true, message };
    const instructionReference = location.address === null ? undefined : addressText(location.address);
    const { source, line } = this.place(location);
    return { id, verified: true, message, source, line, instructionReference };
  }
}
