// Generated programs, and the source of a batch of them. Each prints one line and leaves the others alone.

import { randomFrom } from "../support/random.ts";
import { generate, indented, type Sentence, simplifications, textOf } from "./sentences.ts";

const SECTIONS = ["turn", "start", "function", "generator", "classes"] as const;
export type Program = Readonly<Record<(typeof SECTIONS)[number], Sentence>>;

const PRELUDE = `import math
i = 1
log = []
def note(*values):
  log.append(repr(values))
def report(main):
  try:
    main()
  except Exception as error:
    note(error)
  print(ascii(" ".join(log)), flush=True)
  log.clear()
class Int(int):
  def __add__(self, other):
    return 42
class Real(float):
  pass
class Stack(list):
  def __getitem__(self, index):
    return list(self)[::-1][index]
class Counts(dict):
  def __missing__(self, key):
    return 0
class Money:
  def __init__(self, cents):
    self.cents = cents
  def __repr__(self):
    return f"Money({self.cents})"
  def __add__(self, other):
    return Money(self.cents + 1)
  def __rsub__(self, other):
    return other
  def __lt__(self, other):
    return self.cents
  def __index__(self):
    return self.cents
  __radd__ = __mul__ = __add__
class Guard:
  def __init__(self, swallows):
    self.swallows = swallows
  def __enter__(self):
    return 2
  def __exit__(self, kind, error, traceback):
    note(error)
    return self.swallows
`;

/** Variables that a program has only if it mentions them, with what it reports of each at the end. */
const VARIABLES = [
  { name: "s", initial: `"ab"`, shown: "s" },
  { name: "xs", initial: "[3, 1, 2, 5, 8, 0, 4, 9]", shown: "xs" },
  { name: "d", initial: "{0: 1, 1: 2, 2: 3}", shown: "d" },
  { name: "o", initial: "C§(1)", shown: "[(k, v) for k, v in vars(o).items() if k != 'm']" },
  { name: "it", initial: "gen§(1, 2)", shown: "next(it, None)" },
];

export function programFrom(seed: number): Program {
  const random = randomFrom(seed);
  // Neighbouring seeds start alike.
  for (let count = 0; count < 3; count++) random();
  return Object.fromEntries(SECTIONS.map((section) => [section, generate(section, random)])) as Program;
}

export function simplerPrograms(program: Program): Program[] {
  const text = sourceOf(program);
  const all = SECTIONS.flatMap((section) =>
    simplifications(program[section]).map((simpler) => ({ ...program, [section]: simpler })),
  );
  const bySource = new Map(all.map((simpler) => [sourceOf(simpler), simpler]));
  bySource.delete(text);
  return [...bySource].sort(([one], [other]) => one.length - other.length).map(([, simpler]) => simpler);
}

export function sourceOf(program: Program, number = 0): string {
  const turn = textOf(program.turn);
  const variables = VARIABLES.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(turn));
  const globals = ["g§", "f§"].filter((name) => turn.includes(name));
  const main = [
    "def main§():",
    ...globals.map((name) => `global ${name}`),
    textOf(program.start),
    ...variables.map(({ name, initial }) => `${name} = ${initial}`),
    "for i in range(16):",
    "  try:",
    `    ${indented(turn, "      ")}`,
    "  except Exception as error:",
    "    note(error)",
    "  note(x)",
    `note(${[...variables.map(({ shown }) => shown), "y"].join(", ")})`,
  ].join("\n  ");
  const needed = [
    main.includes("g§") && "g§ = 3",
    main.includes("f§") && textOf(program.function),
    main.includes("gen§") && textOf(program.generator),
    /[CD]§/.test(main) && textOf(program.classes),
  ];
  return `${[...needed.filter(Boolean), main, "report(main§)"].join("\n")}\n`.replaceAll("§", String(number));
}

export const batchSource = (programs: readonly Program[]): string => PRELUDE + programs.map(sourceOf).join("");
