// Commands that run the program forwards.

import type { Halt, Motion } from "../../debugger/target.ts";
import { type Command, repetitions, wholeNumber } from "../command.ts";
import type { Session } from "../session.ts";
import { showInstruction } from "./code.ts";

type Repeatable = Extract<Motion, { backwards?: boolean }>["kind"];

/** Only the last stop is reported, and anything other than the step's own end cuts the series short. */
async function repeat(session: Session, kind: Repeatable, backwards: boolean, count: number): Promise<Halt | null> {
  const passing = kind === "continue" ? "breakpoint" : "step";
  let halt: Halt | null = null;
  for (let done = 0; done < count && !session.signal.aborted; done++) {
    halt = await session.target.move({ kind, backwards, frame: done === 0 ? session.frame : 0 });
    if (halt.state !== "stopped" || halt.reason !== passing) break;
    // A request that is answered at once would otherwise keep Ctrl-C out.
    if (done % 64 === 63) await new Promise(setImmediate);
  }
  return halt;
}

export function motion(kind: Repeatable, backwards = false): Pick<Command, "arguments" | "needs" | "run"> {
  return {
    arguments: "[COUNT]",
    needs: backwards ? "history" : kind === "instruction" ? "machine" : undefined,
    async run(session, argument) {
      const count = repetitions(argument);
      await session.run(() => repeat(session, kind, backwards, count));
      if (kind === "instruction") await showInstruction(session);
    },
  };
}

export const movingCommands: readonly Command[] = [
  {
    name: "continue",
    aliases: ["run"],
    pdb: ["c", "cont", "continue"],
    summary: "run until something stops the program",
    ...motion("continue"),
  },
  { name: "step", pdb: ["s", "step"], summary: "run to the next line, going into calls", ...motion("step") },
  { name: "next", pdb: ["n", "next"], summary: "run to the next line, going over calls", ...motion("next") },
  {
    name: "finish",
    aliases: ["out"],
    pdb: ["r", "return"],
    summary: "run until the selected frame returns",
    ...motion("finish"),
  },
  {
    name: "until",
    pdb: ["unt", "until"],
    arguments: "[LINE]",
    summary: "run to a later line of this frame, such as the one after a loop",
    run(session, argument) {
      const line = argument === "" ? undefined : wholeNumber(argument.replace(/^.*:/, ""));
      return session.run(() => session.target.move({ kind: "until", line, frame: session.frame }));
    },
  },
  { name: "stepi", aliases: ["si"], summary: "run one instruction", ...motion("instruction") },
  {
    name: "abort",
    aliases: ["kill"],
    summary: "abandon the stopped code and return to the top level",
    async run(session) {
      await session.report(await session.target.abort());
      session.say("Back at the top level.");
    },
  },
];
