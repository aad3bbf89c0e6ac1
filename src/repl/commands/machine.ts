// Commands that look inside the machine.

import { type Register, registers } from "../../isa/instructions.ts";
import { type Command, required } from "../command.ts";
import { span, table } from "../output.ts";
import type { Session } from "../session.ts";
import { showView } from "./view.ts";

/** Meanings are left out beside values longer than this, which would push them off the screen. */
const LONGEST_BESIDE_MEANINGS = 32;

async function showRegisters(session: Session): Promise<void> {
  const all = await session.target.registers();
  const hasRoom = all.every(({ value }) => (value?.text.length ?? 0) <= LONGEST_BESIDE_MEANINGS);
  const rows = all.map(({ name, value, hasChanged }) => [
    span("name", name),
    span("changed", hasChanged ? "*" : ""),
    value === null ? span("faint", "-") : span(hasChanged ? "changed" : "value", value.text),
    span("faint", hasRoom ? (registers[name as Register] ?? "") : ""),
  ]);
  session.show(table(rows));
}

export const machineCommands: readonly Command[] = [
  {
    name: "regs",
    aliases: ["registers"],
    summary: "show the registers; * marks those that have changed since the last stop",
    needs: "machine",
    run: showRegisters,
  },
  {
    name: "tables",
    arguments: "[NAME... | CLASS.ATTRIBUTE | FUNCTION.KEYWORD | all]",
    summary: "show the object and parameter tables, and explain a lookup",
    details: [
      "By default it shows the rows of your own classes and functions. Names choose among them.",
      "Point.x, p.x or area.width chooses the lookup to explain, and all includes the library's rows.",
    ],
    completes: "python",
    needs: "machine",
    run: showView("tables"),
  },
  {
    name: "object",
    aliases: ["obj"],
    arguments: "EXPRESSION",
    summary: "show an object's header and slots",
    completes: "python",
    needs: "machine",
    run: (session, argument) => showView("object")(session, required(argument)),
  },
  {
    name: "image",
    arguments: "[all]",
    summary: "show what lies at each address: code, constants and module attributes",
    completes: ["all"],
    needs: "machine",
    run: showView("image"),
  },
  {
    name: "profile",
    arguments: "[ROWS | CODE]",
    summary: "count the instructions of the latest run, by function and line",
    details: ["Given Python such as fib(20), it runs that first."],
    completes: "python",
    needs: "machine",
    async run(session, argument) {
      if (argument === "on" || argument === "off") {
        return session.say("Counts come from history, so :profile always works.");
      }
      const isCode = !/^\d*$/.test(argument);
      if (isCode) await session.enter(argument);
      await showView("profile")(session, isCode ? "" : argument);
    },
  },
];
