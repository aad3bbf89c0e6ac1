// Tab completion of commands, their arguments, Python names and attributes, and paths.

import { readdirSync } from "node:fs";
import { KEYWORDS } from "../compiler/syntax/lexical/tokens.ts";
import { CommandFailure, type Completes } from "./command.ts";
import { expandHome } from "./files.ts";
import { findCommand } from "./interpret.ts";
import type { Session } from "./session.ts";

export interface Completion {
  /** Any of the candidates replaces the text from this offset to the cursor. */
  readonly start: number;
  readonly candidates: readonly string[];
}

function among(before: string, typed: string, words: Iterable<string>): Completion {
  const candidates = [...new Set(words)].filter((word) => word.startsWith(typed)).sort();
  return { start: before.length - typed.length, candidates };
}

const ending = (text: string, pattern: RegExp): string => pattern.exec(text)?.[0] ?? "";

function folderEntries(folder: string): string[] {
  try {
    const entries = readdirSync(expandHome(folder || "."), { withFileTypes: true });
    return entries.map((entry) => entry.name + (entry.isDirectory() ? "/" : ""));
  } catch {
    return [];
  }
}

function paths(before: string): Completion {
  const path = ending(before, /[^\s"']*$/);
  const typed = ending(path, /[^/]*$/);
  const names = folderEntries(path.slice(0, path.length - typed.length));
  return among(before, typed, typed === "" ? names.filter((name) => !name.startsWith(".")) : names);
}

async function python(session: Session, before: string): Promise<Completion> {
  if (/^[^"']*(("[^"]*"|'[^']*')[^"']*)*["'][^"']*$/.test(before)) return paths(before);
  const dotted = ending(before, /[\p{ID_Continue}.]*$/u);
  const typed = ending(dotted, /[^.]*$/);
  if (/^[.\d]/.test(dotted)) return among(before, typed, []);
  const names = await session.target.complete(dotted, session.selectedFrame).catch(() => []);
  const offered = typed === "" ? names.filter((name) => !name.startsWith("_")) : names;
  return among(before, typed, typed === dotted && typed !== "" ? [...offered, ...KEYWORDS.keys()] : offered);
}

async function argument(session: Session, before: string, completes: Completes): Promise<Completion> {
  const word = ending(before, /\w*$/);
  if (completes === "python") return python(session, before);
  if (completes === "path") return paths(before);
  if (completes === "location") {
    const names = await python(session, before);
    return names.candidates.length > 0 && !before.includes("/") ? names : paths(before);
  }
  return among(before, word, completes === "command" ? session.commands.map(({ name }) => name) : completes);
}

export async function complete(session: Session, text: string, cursor: number): Promise<Completion> {
  const before = text.slice(text.slice(0, cursor).lastIndexOf("\n") + 1, cursor);
  const { start, candidates } = await completeLine(session, before);
  return { start: cursor - before.length + start, candidates };
}

async function completeLine(session: Session, before: string): Promise<Completion> {
  const [, word, rest] = /^\s*:(\w*)(.*)$/.exec(before) ?? [];
  if (word === undefined) return python(session, before);
  if (rest === "") return argument(session, before, "command");
  try {
    return await argument(session, before, findCommand(session.commands, word).completes ?? []);
  } catch (error) {
    if (error instanceof CommandFailure) return among(before, "", []);
    throw error;
  }
}
