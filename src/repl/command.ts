// What a colon command is, and the helpers with which commands read their arguments.

import type { Session } from "./session.ts";

/** A command that cannot be carried out, for a reason that the message gives in words fit for the user. */
export class CommandFailure extends Error {}

/** The arguments do not fit the command, whose usage will be shown. */
export class WrongArguments extends Error {}

/** What Tab offers for an argument: Python names, paths, both, the commands, or certain words. */
export type Completes = "python" | "path" | "location" | "command" | readonly string[];

export interface Command {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** pdb's spellings, which need no colon at a stop. */
  readonly pdb?: readonly string[];
  readonly arguments?: string;
  readonly summary: string;
  /** Further lines for `:help NAME`. */
  readonly details?: readonly string[];
  readonly completes?: Completes;
  /** The capability that the target must have. */
  readonly needs?: "history" | "machine";
  /** `argument` is the rest of the line, trimmed, and is empty unless the command declares `arguments`. */
  run(session: Session, argument: string): Promise<unknown>;
}

export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly Command[];
}

/** The first word, and the rest. */
export function splitWord(text: string): [string, string] {
  const [, word, rest] = /^(\S*)\s*(.*)$/s.exec(text.trim()) ?? [];
  return [word, rest];
}

export function unquoted(text: string): string {
  return /^(["'])(.*)\1$/s.exec(text)?.[2] ?? text;
}

/** A whole number, written as in Python or with commas. */
export function wholeNumber(text: string): number {
  const digits = text.replace(/(?<=\d)[_,](?=\d)/g, "");
  if (!/^(\d+|0x[\da-f]+)$/i.test(digits) || !Number.isSafeInteger(Number(digits))) throw new WrongArguments();
  return Number(digits);
}

/** How many times to do something: once unless told otherwise. */
export const repetitions = (text: string): number => (text === "" ? 1 : wholeNumber(text));

export function required(argument: string): string {
  if (argument === "") throw new WrongArguments();
  return argument;
}

export const usageOf = (command: Command): string => `:${command.name} ${command.arguments ?? ""}`.trimEnd();
