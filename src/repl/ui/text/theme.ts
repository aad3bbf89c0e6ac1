// The interface's colours. Each is a middle tone of the 256, so it reads on white and on black alike; the only
// backgrounds are bars that also set their foreground. Colour never carries a meaning that a mark does not.

import chalk, { type ForegroundColorName } from "chalk";
import type { Role } from "../../output.ts";

export type Style =
  | Role
  | "keyword"
  | "string"
  | "number"
  | "comment"
  | "definition"
  | "prompt"
  | "rule"
  | "accent"
  /** The row at which the program stands. */
  | "bar"
  /** The row or item that keys act on. */
  | "selected";

/** Its number among 256 colours, and its stand-in among 16. */
type Colour = readonly [number, ForegroundColorName];

const COLOURS = {
  blue: [32, "cyan"],
  green: [29, "green"],
  olive: [64, "green"],
  teal: [30, "cyan"],
  purple: [134, "magenta"],
  orange: [166, "red"],
  red: [167, "red"],
  grey: [244, "gray"],
} as const satisfies Record<string, Colour>;

type Paint = (text: string) => string;

const hasManyColours = () => chalk.level >= 2;
const tint = ([number, name]: Colour) => (hasManyColours() ? chalk.ansi256(number) : chalk[name]);
const plain: Paint = (text) => text;

function palette(): Record<Style, Paint> {
  const { blue, green, olive, teal, purple, orange, red, grey } = COLOURS;
  return {
    plain,
    value: plain,
    python: plain,
    heading: chalk.bold,
    faint: tint(grey),
    rule: tint(grey),
    comment: tint(grey),
    location: tint(blue),
    name: tint(teal),
    instruction: tint(purple),
    command: tint(blue).bold,
    accent: tint(blue).bold,
    current: tint(blue).bold,
    changed: tint(orange).bold,
    breakpoint: tint(red),
    error: tint(red),
    keyword: tint(purple).bold,
    string: tint(olive),
    number: tint(orange),
    definition: tint(blue).bold,
    prompt: tint(green).bold,
    bar: hasManyColours() ? chalk.bgAnsi256(25).ansi256(231) : chalk.bgBlue.whiteBright,
    selected: chalk.inverse,
  };
}

let paints = palette();

export const paint = (style: Style, text: string): string => paints[style](text);

/** The output is known to be a terminal, so `CI`, which makes chalk doubt that, is not consulted. */
export function chooseColours({ NO_COLOR, FORCE_COLOR, TERM = "", COLORTERM }: NodeJS.ProcessEnv): void {
  if (NO_COLOR || FORCE_COLOR === "0") chalk.level = 0;
  else chalk.level = COLORTERM || /256|direct|kitty|alacritty|foot|wezterm|ghostty/.test(TERM) ? 2 : 1;
  paints = palette();
}
