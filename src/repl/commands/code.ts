// Commands that show code: as Python, as instructions, as a flow graph and as C.

import type { CodeSelector, Listing } from "../../debugger/target.ts";
import { explainInstruction } from "../../isa/explain.ts";
import { type InstructionName, instructionSet, type Register, registers } from "../../isa/instructions.ts";
import { splitLines } from "../../text/lines.ts";
import { didYouMean, nearest } from "../../text/suggest.ts";
import { counted } from "../../text/wording.ts";
import { type Command, CommandFailure, splitWord, wholeNumber } from "../command.ts";
import { type Line, line, span, table } from "../output.ts";
import type { Session } from "../session.ts";
import { showView } from "./view.ts";

const LINES_AROUND = 5;
const INSTRUCTIONS_SHOWN = 400;
const INSTRUCTION_NAMES = Object.keys(instructionSet) as InstructionName[];

function selectorOf(session: Session, argument: string): CodeSelector {
  if (argument === "all" || (argument === "" && session.stop === null)) return { everything: true };
  if (argument === "") return { frame: session.frame };
  if (/^[*@]?\d/.test(argument)) return { address: wholeNumber(argument.replace(/^[*@]/, "")) };
  return { name: argument.replace(/\(\)$/, "") };
}

async function linesOfFile(session: Session, file: string): Promise<string[]> {
  return splitLines((await session.target.source(file)).trimEnd());
}

async function listingLines(session: Session, listing: Listing, limit: number): Promise<Line[]> {
  const { instructions, current, file } = listing;
  const source = await linesOfFile(session, file).catch((): string[] => []);
  const position = instructions.findIndex(({ address }) => address === current);
  const start = Math.max(0, Math.min(position - Math.floor(limit / 2), instructions.length - limit));
  const shown = instructions.slice(start, start + limit);
  const rows = shown.map(({ address, name, text }) => [
    span("current", address === current ? "->" : "  "),
    span("faint", address),
    span("instruction", name),
    text.slice(name.length).trim(),
  ]);
  const body = table(rows, { rightAligned: [1] }).flatMap((row, index) => {
    const number = shown[index].line;
    if (number === shown[index - 1]?.line) return [row];
    return [line(span("faint", `  # ${number}: `), span("python", source[number - 1]?.trim() ?? "")), row];
  });
  const omitted = instructions.length - shown.length;
  if (omitted > 0) {
    body.push(line(span("faint", `  … and ${counted(omitted, "more instruction")}; :dis all shows them`)));
  }
  return [line(span("heading", `${listing.function} in ${session.nameOf(file)}`)), ...body];
}

async function disassemble(session: Session, argument: string): Promise<void> {
  const listings = await session.target.listings(selectorOf(session, argument));
  if (listings.length === 0) session.say("No code has been entered yet.");
  const limit = argument === "all" ? Number.MAX_SAFE_INTEGER : INSTRUCTIONS_SHOWN;
  for (const [index, listing] of listings.entries()) {
    session.show([...(index > 0 ? [line()] : []), ...(await listingLines(session, listing, limit))]);
  }
}

async function currentInstruction(session: Session) {
  if (session.stop === null) return undefined;
  const [listing] = await session.target.listings({ frame: session.frame });
  return listing?.instructions.find(({ address }) => address === listing.current);
}

/** The instruction that will run next, with its meaning. */
export async function showInstruction(session: Session): Promise<void> {
  const instruction = await currentInstruction(session);
  if (instruction === undefined) return;
  const { meaning } = instructionSet[instruction.name as InstructionName];
  session.show([
    line(
      span("faint", `   at ${instruction.address}  `),
      span("instruction", instruction.text),
      span("faint", `  # ${meaning}`),
    ),
  ]);
}

async function instructionNameAt(session: Session, address: number): Promise<string | undefined> {
  const listings = await session.target.listings({ address });
  return listings.flatMap(({ instructions }) => instructions).find((each) => each.address === address)?.name;
}

async function explain(session: Session, argument: string): Promise<void> {
  let word: string | undefined = splitWord(argument)[0];
  if (/^\d+$/.test(word)) word = await instructionNameAt(session, Number(word));
  else if (word === "") word = (await currentInstruction(session))?.name;
  if (word === undefined) {
    return session.show(
      table(INSTRUCTION_NAMES.map((name) => [span("instruction", name), instructionSet[name].meaning])),
    );
  }
  if (Object.hasOwn(registers, word)) return session.say(`The register ${word} holds ${registers[word as Register]}.`);
  const name = INSTRUCTION_NAMES.find((each) => each.toLowerCase() === word.toLowerCase().replaceAll("_", ""));
  if (name === undefined) {
    throw new CommandFailure(`There is no instruction ${word}.${didYouMean(nearest(word, INSTRUCTION_NAMES))}`);
  }
  const { form, meaning, reads, writes, reach } = explainInstruction(name);
  const facts = [
    ["reads", reads.join(", ") || "no register"],
    ["writes", writes.join(", ") || "no register"],
    ["can", reach],
  ];
  session.show([line(span("instruction", form)), line(`  ${meaning}`), ...table(facts, { indent: "  " })]);
}

interface Extract {
  readonly file: string;
  readonly first: number;
  readonly last: number;
}

const around = (file: string, number: number): Extract => ({
  file,
  first: number - LINES_AROUND,
  last: number + LINES_AROUND,
});

async function extractOf(session: Session, argument: string): Promise<Extract> {
  const here = await session.location();
  const [, named, first, last] = /^(?:(.+):|(?=\d))(\d+)(?:[\s,-]+(\d+))?$/.exec(argument) ?? [];
  if (/\.py$|^<.*>$/.test(argument)) return { file: argument, first: 1, last: Number.POSITIVE_INFINITY };
  if (first === undefined && !["", ".", "all"].includes(argument)) {
    const [{ file, instructions }] = await session.target.listings({ name: argument });
    const numbers = instructions.map((each) => each.line).sort((a, b) => a - b);
    return { file, first: numbers[0], last: numbers[numbers.length - 1] };
  }
  const entries = named === undefined && here === null ? await session.target.entries() : [];
  const file = named ?? here?.file ?? (entries.findLast(({ isProgram }) => isProgram) ?? entries.at(-1))?.file;
  if (file === undefined) throw new CommandFailure("No code has been entered yet.");
  if (argument === "all") return { file, first: 1, last: Number.POSITIVE_INFINITY };
  if (last !== undefined) return { file, first: Number(first), last: Number(last) };
  return around(file, first === undefined ? (here?.line ?? 1 + LINES_AROUND) : Number(first));
}

async function listSource(session: Session, argument: string): Promise<void> {
  const { file, first, last } = await extractOf(session, argument);
  const [source, here, breakpoints] = await Promise.all([
    linesOfFile(session, file),
    session.location(),
    session.target.breakpoints(),
  ]);
  const marked = breakpoints.flatMap(({ locations }) => locations);
  const rows = source.flatMap((text, index) => {
    const number = index + 1;
    if (number < first || number > last) return [];
    const isHere = (place: { file: string; line: number }) =>
      place.line === number && session.nameOf(place.file) === session.nameOf(file);
    const marks = [
      span("breakpoint", marked.some(isHere) ? "B" : ""),
      span("current", here !== null && isHere(here) ? "->" : ""),
    ];
    return [[...marks, span("faint", number), span("python", text)]];
  });
  if (rows.length === 0) throw new CommandFailure(`${session.nameOf(file)} has ${counted(source.length, "line")}.`);
  session.show(table(rows, { rightAligned: [2] }));
}

export const codeCommands: readonly Command[] = [
  {
    name: "list",
    aliases: ["source"],
    pdb: ["l", "ll", "list"],
    arguments: "[[FILE:]LINE | FIRST,LAST | FUNCTION | all]",
    summary: "show the source around the current line, or elsewhere",
    completes: "location",
    run: listSource,
  },
  {
    name: "dis",
    aliases: ["disassemble", "disasm"],
    arguments: "[FUNCTION | ADDRESS | all]",
    summary: "show the instructions of the selected frame, a function or class, or everything",
    completes: "python",
    needs: "machine",
    run: disassemble,
  },
  {
    name: "explain",
    arguments: "[INSTRUCTION | REGISTER | ADDRESS]",
    summary: "say what an instruction does: by default, the next one",
    completes: [...INSTRUCTION_NAMES, ...Object.keys(registers)],
    run: explain,
  },
  {
    name: "cfg",
    arguments: "[FUNCTION] [dot]",
    summary: "show a function's basic blocks and the ways between them",
    completes: "python",
    needs: "machine",
    run: showView("cfg"),
  },
  {
    name: "c",
    arguments: "[FUNCTION | all]",
    summary: "show the C for a function: by default the selected frame's, or else everything entered",
    completes: "python",
    async run(session, argument) {
      const isAtTopLevel = (await session.location())?.function === "<module>";
      const lines = await session.target.cSource(selectorOf(session, argument || (isAtTopLevel ? "all" : "")));
      if (lines.length === 0) session.say("No code has been entered yet.");
      session.show(lines.map(({ text }) => line(span(/^\s*(\/\/|\/\*)/.test(text) ? "faint" : "plain", text))));
    },
  },
];
