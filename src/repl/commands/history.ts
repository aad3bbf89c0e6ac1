// Commands that travel through the program's history.

import { type Command, repetitions, required, wholeNumber } from "../command.ts";
import { line, span } from "../output.ts";
import type { Session } from "../session.ts";
import { showInstruction } from "./code.ts";
import { motion } from "./moving.ts";

async function clockValue(session: Session, text: string): Promise<number> {
  const { clock, earliest, latest } = await session.target.status();
  if (text === "start") return earliest;
  if (text === "end") return latest;
  if (/^[-+]/.test(text)) return clock + (text[0] === "-" ? -1 : 1) * wholeNumber(text.slice(1));
  return wholeNumber(text);
}

export const historyCommands: readonly Command[] = [
  { name: "back", aliases: ["rstep", "rs"], summary: "go back one line, into calls", ...motion("step", true) },
  { name: "rnext", aliases: ["rn"], summary: "go back one line, over calls", ...motion("next", true) },
  { name: "rstepi", aliases: ["rsi", "backi"], summary: "go back one instruction", ...motion("instruction", true) },
  { name: "rfinish", summary: "go back to the call of the selected frame", ...motion("finish", true) },
  { name: "rcontinue", aliases: ["rc"], summary: "go back to a breakpoint or watch", ...motion("continue", true) },
  {
    name: "goto",
    arguments: "CLOCK",
    summary: "go to a clock value, +N or -N instructions from here, start or end",
    completes: ["start", "end"],
    needs: "history",
    async run(session, argument) {
      const clock = await clockValue(session, argument);
      await session.run(() => session.target.move({ kind: "goto", clock }));
    },
  },
  {
    name: "origin",
    arguments: "EXPRESSION",
    summary: "go back to the instruction that last wrote a variable, attribute or item",
    completes: "python",
    needs: "history",
    async run(session, argument) {
      const expression = required(argument);
      await session.run(() => session.target.move({ kind: "origin", expression, frame: session.selectedFrame }));
      await showInstruction(session);
    },
  },
  {
    name: "pm",
    aliases: ["postmortem"],
    summary: "go to where the last uncaught exception was raised",
    needs: "history",
    run: (session) => session.run(() => session.target.move({ kind: "postMortem" })),
  },
  {
    name: "undo",
    arguments: "[COUNT]",
    summary: "take back the last snippet",
    needs: "history",
    async run(session, argument) {
      for (let left = repetitions(argument); left > 0; left--) await session.report(await session.target.undo());
    },
  },
  {
    name: "clock",
    summary: "show how many instructions have run, and what history covers",
    needs: "machine",
    async run(session) {
      const { clock, earliest, latest } = await session.target.status();
      session.show([line("clock ", span("value", clock), span("faint", ` (history covers ${earliest} to ${latest})`))]);
    },
  },
];
