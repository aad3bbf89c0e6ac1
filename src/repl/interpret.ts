// Decides whether an entry is a command or Python, and which command.

import { inputStatus } from "../compiler/syntax/input-status.ts";
import { didYouMean, nearest } from "../text/suggest.ts";
import { type Command, CommandFailure, splitWord } from "./command.ts";
import type { Session } from "./session.ts";

export interface Invocation {
  readonly command: Command;
  readonly argument: string;
}

/** pdb's everyday spellings are commands even where a variable has the name. Its others give way to the variable. */
const ALWAYS_COMMANDS = new Set("n s c r b bt u d l q next list help".split(" "));

/** Typed alone, these built-in functions mean a command. */
const BARE_BUILT_INS = new Map([
  ["exit", ":quit"],
  ["quit", ":quit"],
  ["help", ":help"],
]);

export const isColonCommand = (text: string): boolean => text.trimStart().startsWith(":");

/** By its name, an alias, or a beginning that only one name has. */
export function findCommand(commands: readonly Command[], word: string): Command {
  const name = word.toLowerCase();
  const begun = commands.filter((command) => command.name.startsWith(name));
  const found =
    commands.find((command) => command.name === name) ??
    commands.find((command) => command.aliases?.includes(name)) ??
    commands.find((command) => command.pdb?.includes(name)) ??
    (begun.length === 1 ? begun[0] : undefined);
  if (found !== undefined) return found;
  const names = commands.map((command) => command.name);
  const suggestion = didYouMean(nearest(name, names).map((each) => `:${each}`));
  throw new CommandFailure(`Unknown command :${word}.${suggestion || " :help lists the commands."}`);
}

function colonCommand(commands: readonly Command[], text: string): Invocation {
  const [, word, argument] = /^:\s*(\w+|\S*)\s*(.*)$/s.exec(text) ?? [];
  return { command: findCommand(commands, word || "help"), argument };
}

async function pdbCommand(session: Session, text: string): Promise<Invocation | null> {
  const [word, argument] = splitWord(text);
  const command = session.commands.find(({ pdb }) => pdb?.includes(word));
  if (command === undefined || text.includes("\n")) return null;
  const isVariable = async () => (await session.target.complete(word, session.frame)).includes(word);
  if (argument === "" && (await isVariable())) {
    if (!ALWAYS_COMMANDS.has(word)) return null;
    if (word.length <= 2) session.hint(`${word} means :${command.name} here. To see the variable, type p ${word}.`);
  }
  if (argument === "") return { command, argument };
  if (command.arguments === undefined || /^[-+*/%@&|^<>]*=/.test(argument)) return null;
  const isPython = inputStatus(text, session.capabilities) !== "invalid";
  // `p -x` and `p (1, 2)` are Python too, but only of use as such if there is a `p`.
  return isPython && (command.name !== "print" || (await isVariable())) ? null : { command, argument };
}

/** Null for Python. */
export async function interpret(session: Session, entry: string): Promise<Invocation | null> {
  const text = entry.trim();
  if (isColonCommand(text)) return colonCommand(session.commands, text);
  const meant = BARE_BUILT_INS.get(text);
  if (meant !== undefined) {
    const bound = await session.target.evaluate(text, session.selectedFrame).catch(() => null);
    if (bound === null || bound.type === "builtin_function_or_method") return colonCommand(session.commands, meant);
  }
  return session.stop === null ? null : pdbCommand(session, text);
}
