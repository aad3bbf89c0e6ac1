// The built program's panes at a stop, in a real pseudo-terminal.

import envPaths from "env-paths";
import stringWidth from "string-width";
import { describe, expect } from "vitest";
import { READY, SHELL, test } from "./window.ts";

const PROGRAM = `def scale(items, factor):
    total = 0
    for item in items:
        total += item * factor
    return total


noise = "\\x1b[2J\\r\\n日本🐍"
print(scale([10, [20][0], 30], 7))
`;

const files = { "p.py": PROGRAM };
/** The compiled library that the other native tests use too, since building it afresh would take most of the run. */
const env = { RSVP_CACHE: process.env.RSVP_CACHE || envPaths("rsvp", { suffix: "" }).cache };
const at = (line: number) => new RegExp(`^─ p\\.py:${line} in`, "m");

describe.concurrent("at a stop", () => {
  test("keys step both ways and set breakpoints, while the prompt takes Python", async ({ open }) => {
    const window = await open("rsvp debug p.py", { files });
    await window.waitFor(at(1), "Source", "Instructions", "Stack", "Registers", "callable", "F10 next");
    window.type(":break 4\nc\n");
    await window.waitFor(at(4), /●4→ +total \+= item/, "item = 10", "total = 0");
    window.press("F10");
    await window.waitFor(at(3), "* total = 70");
    window.press("F7");
    await window.waitFor(at(4), "* total = 0");
    window.type("factor * 6\n");
    await window.waitFor(/^42$/m);
    window.press("F9");
    await window.waitFor("Breakpoint 1 deleted", / 4→/);
    window.press("F5");
    await window.waitFor(/^420$/m, "The program has finished", READY);
    expect(window.state("alternate_on")).toBe("0");
    expect(window.screen("-S", "-")).toContain(">>> factor * 6\n42\n");
    window.type("exit\n");
    await window.waitFor(SHELL);
  });

  test("panes take focus and letters, expand values, zoom and hide", async ({ open }) => {
    const window = await open("rsvp debug p.py", { files });
    window.type(":tbreak scale\nc\n\tjjjb");
    await window.waitFor("═ Source", /●5┃ +return total/, "Esc prompt");
    window.type("c\t\t");
    await window.waitFor(at(5), "═ Stack");
    window.type("j\rz");
    expect(await window.waitFor(/^═ Stack/, "▾items", "= 30")).not.toContain("Source");
    window.type("zx");
    expect(await window.waitFor(":pane stack brings it back", "Source")).not.toContain("Stack");
    window.type(":pane stack\n");
    await window.waitFor("─ Stack", "▾items");
    window.type(":pane stack focus\n");
    window.press("End", "Enter");
    await window.waitFor(at(9), "noise = ");
    window.type("ll");
    await window.waitFor("═ Instructions", "Tables");
  });

  test("the panes follow a resize, and no value disturbs them", async ({ open }) => {
    const window = await open("rsvp debug p.py", { files, columns: 160, rows: 48 });
    window.type(":break 4\nc\n:display noise\nprint(noise)\n");
    await window.waitFor("Trace", "Tables", "Watches", "noise = '\\x1b[2J\\r\\n日本🐍'", /^\\x1b\[2J\n日本🐍$/m);
    for (const [columns, rows] of [
      [60, 18],
      [80, 24],
    ]) {
      window.resize(columns, rows);
      const screen = await window.waitFor(new RegExp(`^─ Source.{${columns - 8}}\\n(.*\\n){${rows - 2}}.*F1 keys$`));
      const board = screen
        .slice(0, screen.search(at(4)))
        .trimEnd()
        .split("\n");
      expect(new Set(board.map((row) => stringWidth(row.split(/[┬│├┤┼]/)[0]))).size).toBe(1);
    }
  });

  test("a long answer takes room from the panes, and scrolls", async ({ open }) => {
    const window = await open("rsvp debug p.py", { files });
    window.type(":help\n");
    await window.waitFor("PgUp shows more", ":layout", at(1));
    window.press(...Array(10).fill("PageUp"));
    await window.waitFor(":tbreak");
    window.press("Escape");
    await window.waitFor("Registers");
  });

  test("a native target has source and stack, and no way back", async ({ open }) => {
    const window = await open("rsvp debug --native p.py", { files, env });
    window.type(":break 5\nc\n");
    const screen = await window.waitFor(at(5), "Source", "total = 420", "F10 next", READY);
    expect(screen).not.toMatch(/Registers|F7|clock/);
    window.press("F7");
    await window.waitFor(":back is not available");
  });

  test("an attached target has every pane", async ({ open }) => {
    const listen =
      "rsvp debug --listen 0 p.py 2> log > /dev/null < /dev/null & until grep -qs ws: log; do sleep 0.1; done";
    const window = await open(`${listen}; rsvp attach $(grep -o 'ws://[^ ]*' log)`, { files, columns: 160, rows: 48 });
    window.type(":break 5\nc\n");
    await window.waitFor(at(5), "total = 420", "Registers", "StoreResult total", "Object table", READY);
    window.press("F7");
    await window.waitFor(at(3));
  });

  test("the tour stops, steps back, shows three languages side by side and goes native", async ({ open }) => {
    const window = await open("rsvp", { columns: 120, rows: 36, env });
    window.type(":tour\n\n\n\n\n\n");
    await window.waitFor("Tour 6/8", ">>> :back", "Registers");
    window.press("Enter");
    await window.waitFor(/Source.*Instructions.* C /, /\d→ +for|\d→ +total/, /\d→[A-Z]/, /│→/);
    window.type("\n\n");
    await window.waitFor(/^10$/m, /agree/i, "That was the tour");
  });
});
