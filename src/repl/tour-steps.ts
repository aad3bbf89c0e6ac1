// The steps of `:tour`: a breakpoint, a step back and a native comparison.

interface Step {
  readonly words: string;
  readonly entry: string;
  readonly needsPanes?: boolean;
}

const FUNCTION = `def tour_sum(n):
    total = 0
    for i in range(1, n + 1):
        total += i
    return total`;

export const TOUR_STEPS: readonly Step[] = [
  {
    words: "We will set a breakpoint, step back in time and compare with native code. First, a function.",
    entry: FUNCTION,
  },
  { words: "Set a breakpoint on it, for one stop only.", entry: ":tbreak tour_sum" },
  { words: "Call it. The machine stops.", entry: "print(tour_sum(4))" },
  { words: "Run five lines, and watch total in the stack.", entry: ":next 5" },
  { words: "Now step back. total returns to what it was.", entry: ":back" },
  { words: "See this line as Python, RSVP code and C.", entry: ":layout code", needsPanes: true },
  { words: "Let it finish.", entry: ":continue" },
  {
    words: "Build a native executable from what you have entered, and compare it with the machine.",
    entry: ":compare",
  },
];
