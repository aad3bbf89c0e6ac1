// The `:help` command, which derives from the command table.

import { instructionSet } from "../../isa/instructions.ts";
import { type Command, usageOf } from "../command.ts";
import { findCommand } from "../interpret.ts";
import { type Line, line, span, table } from "../output.ts";
import type { Session } from "../session.ts";

function overview({ groups, commands }: Session): Line[] {
  const rows = table(
    commands.map(({ name, summary }) => [span("command", `:${name}`), summary]),
    { indent: "  " },
  );
  return [
    ...groups.flatMap((group) => [
      line(span("heading", group.title)),
      ...rows.splice(0, group.commands.length),
      line(),
    ]),
    line("Any other line is Python, run in the selected frame. ", span("command", ":help COMMAND"), " says more."),
    line("At a stop, pdb's ", span("command", "n s c r b p bt u d l q"), " work too. Ctrl-C pauses running code."),
  ];
}

function description(command: Command): Line[] {
  const { summary, details = [], aliases = [], pdb = [] } = command;
  const sentences = [`${summary[0].toUpperCase()}${summary.slice(1)}.`, ...details];
  if (aliases.length > 0) sentences.push(`Also ${aliases.map((alias) => `:${alias}`).join(", ")}.`);
  if (pdb.length > 0) sentences.push(`At a stop, also without a colon: ${pdb.join(", ")}.`);
  return [line(span("command", usageOf(command))), ...sentences.map((sentence) => line(`  ${sentence}`))];
}

export const helpCommands: readonly Command[] = [
  {
    name: "help",
    aliases: ["?"],
    pdb: ["h", "help"],
    arguments: "[COMMAND]",
    summary: "list the commands, or describe one",
    completes: "command",
    async run(session, argument) {
      const { commands } = session;
      if (argument === "") session.show(overview(session));
      else if (Object.hasOwn(instructionSet, argument)) await findCommand(commands, "explain").run(session, argument);
      else session.show(description(findCommand(commands, argument.replace(/^:/, ""))));
    },
  },
];
