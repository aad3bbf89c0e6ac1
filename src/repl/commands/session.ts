// Commands that concern the session as a whole: files, settings, starting afresh and leaving.

import type { Settings } from "../../debugger/target.ts";
import { didYouMean, nearest } from "../../text/suggest.ts";
import { counted } from "../../text/wording.ts";
import { type Command, CommandFailure, required, unquoted, WrongArguments, wholeNumber } from "../command.ts";
import { expandHome, saveFile } from "../files.ts";
import { span, table } from "../output.ts";
import type { Session } from "../session.ts";

interface Setting {
  readonly name: string;
  readonly meaning: string;
  parse(text: string): Partial<Settings>;
  text(settings: Settings): string;
}

const MEGABYTE = 2 ** 20;

/** A number without a unit counts megabytes. */
function bytesOf(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*(?:([kmg])i?b?|(?=b$)b)?$/i.exec(text) ?? [];
  if (amount === undefined) throw new CommandFailure("Give a size such as 64MB.");
  const power = unit === undefined ? (/b$/i.test(text) ? 0 : 2) : "kmg".indexOf(unit.toLowerCase()) + 1;
  return Math.round(Number(amount) * 1024 ** power);
}

function switchOf(text: string): boolean {
  if (!/^(on|off|true|false|yes|no|1|0)$/i.test(text)) throw new CommandFailure("Give on or off.");
  return /^(on|true|yes|1)$/i.test(text);
}

const settings: readonly Setting[] = [
  {
    name: "history",
    meaning: "the memory that checkpoints may take",
    parse: (text) => ({ historyLimit: bytesOf(text) }),
    text: ({ historyLimit }) => `${Number((historyLimit / MEGABYTE).toFixed(2))}MB`,
  },
  {
    name: "library",
    meaning: "whether stepping, frames and traces include library code",
    parse: (text) => ({ showsLibrary: switchOf(text) }),
    text: ({ showsLibrary }) => (showsLibrary ? "on" : "off"),
  },
];

async function set(session: Session, argument: string): Promise<void> {
  const [, name, value] = /^([\w-]*)\s*=?\s*(.*)$/.exec(argument) ?? [];
  const chosen = settings.filter((setting) => argument === "" || name.startsWith(setting.name));
  if (chosen.length === 0) {
    const names = settings.map((setting) => setting.name);
    throw new CommandFailure(`There is no setting ${name}.${didYouMean(nearest(name, names)) || " :set lists them."}`);
  }
  const current = await session.target.configure(value === "" ? {} : chosen[0].parse(value));
  if (value !== "") session.selectFrame(0);
  session.show(
    table(
      chosen.map((each) => [span("name", each.name), span("value", each.text(current)), span("faint", each.meaning)]),
    ),
  );
}

async function save(session: Session, argument: string): Promise<void> {
  if (argument === "") throw new WrongArguments();
  const entries = await session.target.entries();
  const sources = entries.filter(({ failed }) => !failed).map(({ source }) => source.trimEnd());
  if (sources.length === 0) throw new CommandFailure("There is nothing to save yet.");
  const name = saveFile(
    argument,
    sources
      .map((source) => source + (source.includes("\n") ? "\n\n" : "\n"))
      .join("")
      .replace(/\n+$/, "\n"),
  );
  const failures = entries.length - sources.length;
  session.say(
    `Saved ${counted(sources.length, "snippet")} to ${name}${failures > 0 ? `, leaving out ${failures} that failed` : ""}.`,
  );
}

async function reset(session: Session): Promise<void> {
  await session.target.reset();
  session.typedInput.length = 0;
  await session.report({ state: "idle", failed: false, notes: [] });
}

export const sessionCommands: readonly Command[] = [
  {
    name: "load",
    arguments: "FILE",
    summary: "run a file here, keeping what it defines",
    completes: "path",
    needs: "machine",
    run: (session, argument) => session.launch(expandHome(unquoted(required(argument))), false),
  },
  {
    name: "save",
    arguments: "FILE [--force]",
    summary: "write the snippets that succeeded as a runnable file",
    details: ["An existing file is left alone unless you add --force."],
    completes: "path",
    run: save,
  },
  {
    name: "reset",
    summary: "forget everything and start with a new machine",
    needs: "machine",
    async run(session) {
      await reset(session);
      session.say("The machine has been reset.");
    },
  },
  {
    name: "set",
    arguments: "[NAME [VALUE]]",
    summary: "show or change settings",
    details: settings.map(({ name, meaning }) => `${name}: ${meaning}.`),
    completes: [...settings.map(({ name }) => name), "on", "off"],
    run: set,
  },
  {
    name: "quit",
    aliases: ["exit"],
    pdb: ["q"],
    arguments: "[STATUS]",
    summary: "leave; so do exit and Ctrl-D",
    run: async (session, argument) => session.end(argument === "" ? undefined : wholeNumber(argument)),
  },
];
