// Commands that set and manage breakpoints, watches and catches, which share one series of numbers.

import type { Breakpoint, BreakpointOptions, Trigger } from "../../debugger/target.ts";
import { counted } from "../../text/wording.ts";
import { type Command, CommandFailure, required, splitWord, wholeNumber } from "../command.ts";
import { line, span, table } from "../output.ts";
import type { Session } from "../session.ts";
import { placeTrigger, splitClauses } from "./breakpoint-syntax.ts";

function kindOf({ trigger, logMessage, isTemporary }: Breakpoint): string {
  if (trigger.kind === "watch") return "Watch";
  if (trigger.kind === "exception") return "Catch";
  if (logMessage !== undefined) return "Log point";
  return isTemporary ? "Temporary breakpoint" : "Breakpoint";
}

function subjectOf(session: Session, { trigger, locations }: Breakpoint, isBrief: boolean): string {
  if (trigger.kind === "watch") return trigger.expression;
  if (trigger.kind === "exception") return trigger.name ?? "any exception";
  const at = (file: string, number: number) =>
    isBrief ? `${session.nameOf(file)}:${number}` : `line ${number} of ${session.nameOf(file)}`;
  const [first] = locations;
  if (first === undefined) {
    if (trigger.kind === "line") return at(trigger.file ?? "the program", trigger.line);
    return trigger.kind === "function" ? trigger.name : `address ${trigger.address}`;
  }
  const address = trigger.kind === "address" ? `address ${trigger.address}, ` : "";
  return `${address}${at(first.file, first.line)} in ${first.function}`;
}

function clausesOf({ condition, hitCondition, logMessage }: Breakpoint): string {
  const clauses = [
    condition && `if ${condition}`,
    hitCondition && `hits ${hitCondition}`,
    logMessage && `log ${logMessage}`,
  ];
  return clauses.filter(Boolean).join(", ");
}

function announce(session: Session, breakpoint: Breakpoint): void {
  const { id, trigger, isPending, note } = breakpoint;
  const verb = isPending
    ? "is pending for"
    : trigger.kind === "watch" || trigger.kind === "exception"
      ? "set on"
      : "set at";
  const clauses = clausesOf(breakpoint);
  const subject = span("location", subjectOf(session, breakpoint, false));
  session.show([
    line(span("breakpoint", `${kindOf(breakpoint)} ${id}`), ` ${verb} `, subject, clauses && `, ${clauses}`),
  ]);
  if (note !== null) session.say(session.shortenPaths(note));
}

async function add(session: Session, trigger: Trigger, options: BreakpointOptions): Promise<void> {
  announce(session, await session.target.addBreakpoint(trigger, options));
}

/** No place means the selected frame's line, and a line without a file is in that frame's file. */
async function triggerAt(session: Session, place: string): Promise<Trigger> {
  const here = await session.location();
  if (place === "" && here !== null) return { kind: "line", file: here.file, line: here.line };
  const trigger = placeTrigger(place);
  return trigger.kind === "line" && session.frame > 0 ? { ...trigger, file: trigger.file ?? here?.file } : trigger;
}

async function setBreakpoint(session: Session, argument: string, given: BreakpointOptions): Promise<void> {
  // pdb puts a comma before the condition.
  const [place, options] = splitClauses(argument.replace(/^([^\s,]+)\s*,\s*(if\s)?/, "$1 if "));
  await add(session, await triggerAt(session, place), { ...options, ...given });
}

async function list(session: Session): Promise<void> {
  const rows = (await session.target.breakpoints()).map((each) => [
    span("breakpoint", each.id),
    kindOf(each).toLowerCase(),
    span("location", subjectOf(session, each, true)),
    each.isEnabled === false ? "disabled" : each.isPending ? "pending" : "enabled",
    counted(each.hits, "hit"),
    clausesOf(each),
  ]);
  if (rows.length === 0) session.say("No breakpoints.");
  session.show(table(rows, { rightAligned: [0] }));
}

/** Those named by number or by place; all of them if none is named. */
async function chosen(session: Session, argument: string): Promise<Breakpoint[]> {
  const all = await session.target.breakpoints();
  if (argument === "" || argument === "all") return all;
  return argument.split(/[\s,]+/).flatMap((word) => {
    const isNamed = (each: Breakpoint) => {
      const [place, , name] = subjectOf(session, each, true).split(" ");
      return [String(each.id), `#${each.id}`, place, name].includes(word);
    };
    if (!all.some(isNamed)) throw new CommandFailure(`There is no breakpoint ${word}. :breakpoints lists them.`);
    return all.filter(isNamed);
  });
}

const forEachChosen =
  (done: string, action: (session: Session, id: number) => Promise<unknown>): Command["run"] =>
  async (session, argument) => {
    const breakpoints = new Set(await chosen(session, argument));
    if (breakpoints.size === 0) session.say("No breakpoints.");
    for (const breakpoint of breakpoints) {
      await action(session, breakpoint.id);
      session.say(`${kindOf(breakpoint)} ${breakpoint.id} ${done}.`);
    }
  };

const change =
  (optionsOf: (text: string) => BreakpointOptions): Command["run"] =>
  async (session, argument) => {
    const [id, rest] = splitWord(argument);
    announce(session, { ...(await session.target.changeBreakpoint(wholeNumber(id), optionsOf(rest))), note: null });
  };

async function catchExceptions(session: Session, argument: string): Promise<void> {
  const [names, options] = splitClauses(argument);
  if (names === "off") {
    const catches = (await session.target.breakpoints()).filter(({ trigger }) => trigger.kind === "exception");
    for (const { id } of catches) await session.target.removeBreakpoint(id);
    return session.say("Raised exceptions no longer stop the program.");
  }
  if (["", "on", "all", "raise", "raised"].includes(names)) return add(session, { kind: "exception" }, options);
  for (const name of names.split(/[\s,]+/)) await add(session, { kind: "exception", name }, options);
}

export const breakpointCommands: readonly Command[] = [
  {
    name: "break",
    pdb: ["b", "break"],
    arguments: "PLACE [if CONDITION] [hits N] [log MESSAGE]",
    summary: "stop at a line, function, method or address",
    details: [
      "PLACE is LINE, FILE:LINE, a name such as f, Stack.push or module.f, or *ADDRESS.",
      "hits 5 stops from the fifth hit on; hits ==5, hits >5 and hits %5 also work, and ignore 5 skips five.",
      "log prints the message, with each {expression} filled in, instead of stopping.",
      "With no arguments, it lists the breakpoints.",
    ],
    completes: "location",
    run: (session, argument) =>
      ["", "list"].includes(argument) ? list(session) : setBreakpoint(session, argument, {}),
  },
  {
    name: "tbreak",
    pdb: ["tbreak"],
    arguments: "PLACE [if CONDITION]",
    summary: "stop there once",
    completes: "location",
    run: (session, argument) => setBreakpoint(session, argument, { isTemporary: true }),
  },
  {
    name: "log",
    aliases: ["logpoint"],
    arguments: "PLACE MESSAGE",
    summary: "print a message there, with each {expression} filled in, and carry on",
    completes: "location",
    run: (session, argument) => setBreakpoint(session, splitWord(argument).join(" log "), {}),
  },
  {
    name: "watch",
    arguments: "EXPRESSION [if CONDITION]",
    summary: "stop when a variable, attribute or item changes, even in place",
    completes: "python",
    needs: "history",
    run(session, argument) {
      if (argument === "") return list(session);
      const [expression, options] = splitClauses(argument);
      return add(session, { kind: "watch", expression: required(expression), frame: session.selectedFrame }, options);
    },
  },
  {
    name: "catch",
    arguments: "[CLASS... | off]",
    summary: "stop where an exception is raised, even if it will be handled",
    completes: "python",
    run: catchExceptions,
  },
  {
    name: "breakpoints",
    aliases: ["breaks", "bl", "watches"],
    summary: "list breakpoints, watches and catches",
    run: list,
  },
  {
    name: "condition",
    pdb: ["condition"],
    arguments: "NUMBER [CONDITION]",
    summary: "change or remove a breakpoint's condition",
    completes: "python",
    run: change((text) => ({ condition: text.replace(/^if\s+/, "") })),
  },
  {
    name: "ignore",
    pdb: ["ignore"],
    arguments: "NUMBER COUNT",
    summary: "let a breakpoint pass this many more times",
    async run(session, argument) {
      const [id, count] = splitWord(argument);
      const passes = wholeNumber(count);
      const [{ hits }] = await chosen(session, String(wholeNumber(id)));
      await change(() => ({ hitCondition: `>${hits + passes}` }))(session, argument);
    },
  },
  {
    name: "enable",
    pdb: ["enable"],
    arguments: "[NUMBER...]",
    summary: "turn breakpoints on: by default, all",
    run: forEachChosen("enabled", ({ target }, id) => target.changeBreakpoint(id, { isEnabled: true })),
  },
  {
    name: "disable",
    pdb: ["disable"],
    arguments: "[NUMBER...]",
    summary: "turn breakpoints off: by default, all",
    run: forEachChosen("disabled", ({ target }, id) => target.changeBreakpoint(id, { isEnabled: false })),
  },
  {
    name: "delete",
    aliases: ["del", "unwatch"],
    pdb: ["cl", "clear"],
    arguments: "[NUMBER...]",
    summary: "remove breakpoints: by default, all",
    run: forEachChosen("deleted", ({ target }, id) => target.removeBreakpoint(id)),
  },
];
