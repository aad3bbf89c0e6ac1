// Commands that show and select frames, and show values in them.

import type { Slot, StackFrame } from "../../debugger/target.ts";
import { counted } from "../../text/wording.ts";
import { type Command, CommandFailure, repetitions, required, wholeNumber } from "../command.ts";
import { type Line, line, span, table } from "../output.ts";
import { displayLine, place, sourceLines } from "../report.ts";
import type { Session } from "../session.ts";

const FRAMES_SHOWN = 20;
const SLOTS_SHOWN = 60;

function requireStop(session: Session): void {
  if (session.stop === null) throw new CommandFailure("Nothing is stopped, so there are no frames. Try :break first.");
}

function slotLines(slots: readonly Slot[], indent: string): Line[] {
  const rows = slots
    .slice(0, SLOTS_SHOWN)
    .map(({ name, role, position, value }) => [
      span("faint", position === null ? "" : `[${position}]`),
      span("faint", role),
      value === null
        ? span("faint", `${name} is ${role === "argument" ? "not yet stored" : "unbound"}`)
        : span("value", `${name} = ${value.text}`),
    ]);
  const more =
    slots.length > SLOTS_SHOWN ? [line(`${indent}… and ${counted(slots.length - SLOTS_SHOWN, "more slot")}`)] : [];
  return [...table(rows, { indent, rightAligned: [0] }), ...more];
}

function frameHeading(session: Session, { index, location }: StackFrame): Line {
  const marker = span("current", index === session.frame ? "->" : "  ");
  return line(
    marker,
    ` #${index} `,
    ...place(session, location),
    location.text && ": ",
    span("python", location.text.trim()),
  );
}

function frameLines(session: Session, frame: StackFrame): Line[] {
  const inUse = frame.slots.filter(({ role, value }) => role !== "temporary" || value !== null);
  const prepared = frame.preparing.flatMap((slots) => [
    line(span("faint", `      preparing a frame of ${counted(slots.length, "slot")}`)),
    ...slotLines(slots, "        "),
  ]);
  return [frameHeading(session, frame), ...slotLines(inUse, "      "), ...prepared];
}

const showStack =
  (linesOf: (session: Session, frame: StackFrame) => Line[]): Command["run"] =>
  async (session, argument) => {
    const count = argument === "" ? FRAMES_SHOWN : argument === "all" ? Number.MAX_SAFE_INTEGER : wholeNumber(argument);
    if (session.stop === null) return session.say("No frames: nothing is running.");
    const start = session.frame < count ? 0 : session.frame - Math.floor(count / 2);
    const { frames, total } = await session.target.stack({ start, count });
    session.show(frames.flatMap((frame) => linesOf(session, frame)));
    if (frames.length < total) session.say(`   … ${total} frames in all. Add a count, or "all", to see more.`);
  };

async function select(session: Session, wanted: number, isRelative: boolean): Promise<void> {
  requireStop(session);
  const { total } = await session.target.stack({ start: 0, count: 1 });
  const index = Math.max(0, Math.min(wanted, total - 1));
  if (index !== wanted && !isRelative) throw new CommandFailure(`The frames are numbered 0 to ${total - 1}.`);
  if (index !== wanted && index === session.frame) {
    throw new CommandFailure(`Already at the ${wanted < 0 ? "innermost" : "outermost"} frame.`);
  }
  session.selectFrame(index);
  const location = await session.location();
  if (location !== null) {
    session.show([line(`Frame #${index} at `, ...place(session, location)), ...sourceLines(location)]);
  }
}

async function showLocals(session: Session): Promise<void> {
  requireStop(session);
  const scopes = await session.target.scopes(session.frame);
  const variables = scopes.length === 0 ? [] : await session.target.children(scopes[0].reference);
  if (variables.length === 0) session.say("No variables.");
  session.show(variables.map(({ name, text }) => line(span("name", name), " = ", span("value", text))));
}

async function display(session: Session, argument: string): Promise<void> {
  const added = argument === "" ? null : await session.target.addDisplay(argument);
  const displays = await session.target.displays(session.selectedFrame);
  if (displays.length === 0) session.say("No displays.");
  session.show(displays.filter(({ id }) => added === null || id === added).map(displayLine));
}

async function undisplay(session: Session, argument: string): Promise<void> {
  const displays = await session.target.displays(session.selectedFrame);
  const isAll = argument === "" || argument === "all";
  const words = [argument, ...argument.split(/[\s,]+/)];
  const chosen = displays.filter(
    ({ id, expression }) => isAll || expression === argument || words.includes(String(id)),
  );
  if (chosen.length === 0) throw new CommandFailure(isAll ? "No displays." : `There is no display ${argument}.`);
  for (const { id } of chosen) {
    await session.target.removeDisplay(id);
    session.say(`Display ${id} removed.`);
  }
}

export const stackCommands: readonly Command[] = [
  {
    name: "frames",
    aliases: ["stack"],
    arguments: "[COUNT | all]",
    summary: "show the frame stack, with each frame's slots and the frames in preparation",
    details: ["The number in brackets is the slot's position on the machine's frame stack."],
    run: showStack(frameLines),
  },
  {
    name: "where",
    aliases: ["backtrace"],
    pdb: ["bt", "w", "where"],
    arguments: "[COUNT | all]",
    summary: "list the calls in progress, innermost first",
    run: showStack((session, frame) => [frameHeading(session, frame)]),
  },
  {
    name: "up",
    pdb: ["u", "up"],
    arguments: "[COUNT]",
    summary: "select the caller's frame",
    run: (session, argument) => select(session, session.frame + repetitions(argument), true),
  },
  {
    name: "down",
    pdb: ["d", "down"],
    arguments: "[COUNT]",
    summary: "select the frame that this one called",
    run: (session, argument) => select(session, session.frame - repetitions(argument), true),
  },
  {
    name: "frame",
    aliases: ["f"],
    arguments: "[NUMBER]",
    summary: "select a frame by its number",
    run: (session, argument) =>
      select(session, argument === "" ? session.frame : wholeNumber(argument.replace("#", "")), false),
  },
  {
    name: "locals",
    aliases: ["vars"],
    pdb: ["a", "args"],
    summary: "show the selected frame's variables",
    run: showLocals,
  },
  {
    name: "print",
    pdb: ["p", "pp"],
    arguments: "EXPRESSION",
    summary: "show a value, even one whose name is also a command",
    completes: "python",
    async run(session, argument) {
      const expression = required(argument);
      // Running it as Python gives the program's own `repr` in full, but shows nothing for None.
      if (session.capabilities.machine && (await session.enter(expression))) return;
      session.say(
        session.capabilities.machine ? "None" : (await session.target.evaluate(expression, session.frame)).text,
      );
    },
  },
  {
    name: "display",
    pdb: ["display"],
    arguments: "[EXPRESSION]",
    summary: "show a value at every stop",
    completes: "python",
    run: display,
  },
  {
    name: "undisplay",
    pdb: ["undisplay"],
    arguments: "[NUMBER... | EXPRESSION]",
    summary: "remove displays: by default, all",
    run: undisplay,
  },
];
