// The built program at its prompt, in a real pseudo-terminal.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import type { TmuxWindow } from "../../../scripts/tmux.ts";
import { READY, SHELL, test } from "./window.ts";

/** The modes that a shell needs back, as tmux and `stty` see them. */
async function expectRestored(window: TmuxWindow): Promise<void> {
  await window.waitFor(SHELL);
  expect(["alternate_on", "cursor_flag", "wrap_flag"].map((name) => window.state(name))).toEqual(["0", "1", "1"]);
  // A bracketed paste would reach this shell with its marks, and not run.
  window.paste("stty -a | grep -oE -- '-?(icanon|echo) ' | xargs echo modes\n");
  await window.waitFor(/^modes icanon echo$/m);
}

describe.concurrent("at the prompt", () => {
  test("a block is typed, indented, completed and run, even with CI set", async ({ open }) => {
    const window = await open("rsvp", { env: { CI: "true" } });
    await window.waitFor(":tour", ":help");
    window.type("def double(n):\n");
    await window.waitFor(/^\.\.\.$/m);
    expect(window.state("cursor_x")).toBe("8");
    window.type("return n * 2\n\ndoub\t(21)\n_ + 1\n'日本🐍");
    await window.waitFor("...     return n * 2\n>>> double(21)\n42\n>>> _ + 1\n43\n>>> '日本🐍");
    expect(window.state("cursor_x")).toBe("11");
    window.press("C-c");
    window.type(":hepl\n");
    await window.waitFor("KeyboardInterrupt", "Did you mean :help");
    window.press("C-d");
    await expectRestored(window);
  });

  test("a paste of a thousand lines runs at once, and leaves the scrollback alone", async ({ open }) => {
    const window = await open("echo earlier; rsvp");
    const body = Array.from({ length: 1000 }, (_, index) => `    total += ${index}\n\n`).join("");
    window.paste(`def f(total):\n${body}    return total\nprint(f(0))`);
    await window.waitFor("... print(f(0))");
    window.press("Enter");
    await window.waitFor(/^499500$/m, READY);
    expect(window.screen("-S", "-")).toMatch(/^earlier\n(.*\n)*>>> def f\(total\):\n\.\.\. {5}total \+= 0\n/m);
  });

  test("input() reads a line, whether it is typed ahead, edited or ended", async ({ open }) => {
    const window = await open();
    window.type("input('Name? ') * 2\nAdx\x7fa\ninput('Again? ')\n");
    await window.waitFor("Name? Ada\n'AdaAda'", /^Again\?$/m);
    window.press("C-d");
    await window.waitFor("EOFError", READY);
  });

  test("keys typed before the program has started are not lost", async ({ open }) => {
    const window = await open();
    window.type("exit\n");
    await window.waitFor(SHELL);
    window.type("clear; rsvp\nif True:\n    print(6 * 7)\n\n\x04");
    await window.waitFor(/^42$/m, SHELL);
  });

  test("history outlives the session", async ({ open }) => {
    const window = await open();
    window.type("for i in 'ab':\nprint(i * 3)\n\nexit\n");
    await window.waitFor("bbb", SHELL);
    window.type("clear; rsvp\n");
    await window.waitFor(/^RSVP/, READY);
    window.type("\x12i * 3");
    await window.waitFor(">>> for i in 'ab':\n...     print(i * 3)\nsearch history: i * 3");
    window.type("\r\r");
    await window.waitFor("aaa\nbbb");
    expect(readFileSync(join(window.folder, ".data/rsvp/history.jsonl"), "utf8")).toContain('"text":"exit"');
  });

  test("a session that is killed keeps even the entry that was running", async ({ open }) => {
    const window = await open();
    window.type("import os; print('pid', os.getpid()); input('held')\n");
    process.kill(Number(/^pid (\d+)/m.exec(await window.waitFor(/^held/m))?.[1]), "SIGKILL");
    await window.waitFor("Killed");
    expect(readFileSync(join(window.folder, ".data/rsvp/history.jsonl"), "utf8")).toContain("input('held')");
  });

  test("a dumb terminal gets no blank line after an answer to input()", async ({ open }) => {
    const window = await open("TERM=dumb rsvp");
    window.type("name = input('Name? ')\n");
    await window.waitFor(/^Name\?$/m);
    window.type("Ada\n");
    await window.waitFor("Name? Ada\n>>>");
    window.type(":breakpoints\n");
    await window.waitFor(":breakpoints\nNo breakpoints.");
  });

  test("a home folder that cannot be written costs only the history", async ({ open }) => {
    const window = await open("XDG_DATA_HOME=$PWD/file rsvp", { files: { file: "" } });
    window.type("6 * 7\n");
    await window.waitFor("History cannot be saved", /^42$/m);
  });

  test("Ctrl-C pauses a loop that shows its progress, and one that floods the screen", async ({ open }) => {
    const window = await open();
    window.type("n = 0\nwhile True: n += 1\n\n");
    await window.waitFor(/instructions.*Ctrl-C interrupts/);
    window.press("C-c");
    await window.waitFor("(paused)", "Registers", READY);
    window.type("n > 0\n");
    await window.waitFor(/^True$/m);
    window.type(":abort\nfor i in range(10**9): print(i)\n\n");
    await window.waitFor(/^\d{6}$/m);
    window.press("C-c");
    await window.waitFor("(paused)", "Registers", READY);
  });

  test("an entry is wrapped again when the window narrows", async ({ open }) => {
    const window = await open();
    window.type(`x = '${"a".repeat(100)}'`);
    await window.waitFor(/^a+'$/m);
    window.resize(60, 18);
    const screen = await window.waitFor(`>>> x = '${"a".repeat(50)}\n${"a".repeat(50)}'`);
    expect(screen.match(/>>> x/g)).toHaveLength(1);
    expect(window.screen("-S", "-")).toContain(":help");
  });

  test("NO_COLOR leaves out colour, and a dumb terminal gets plain lines", async ({ open }) => {
    const window = await open("NO_COLOR=1 rsvp");
    window.type("breakpoint(); 'text'\n");
    await window.waitFor("Registers", READY);
    expect(window.screen("-e")).not.toContain("\x1b");
    const dumb = await open("TERM=dumb rsvp");
    dumb.type("6 * 7\n");
    await dumb.waitFor(/^42$/m, READY);
    expect(dumb.screen("-e")).not.toContain("\x1b");
  });
});

describe.concurrent("the terminal is restored", () => {
  const files = { "p.py": "print('begun')\nbreakpoint()\nx = 1\n" };

  test.for(["TERM", "HUP"])("after SIG%s at a stop", async (signal, { open }) => {
    const window = await open("sh -c 'echo $$ > pid; exec rsvp -i p.py'", { files });
    await window.waitFor("Registers");
    process.kill(Number(readFileSync(join(window.folder, "pid"), "utf8")), `SIG${signal}`);
    await expectRestored(window);
    expect(window.screen()).toContain("begun");
  });

  test("after a crash", async ({ open }) => {
    const crash = "process.on('SIGPIPE', () => { throw new Error('planted'); });";
    const command = "NODE_OPTIONS='-r ./crash.cjs' sh -c 'echo $$ > pid; exec rsvp -i p.py'";
    const window = await open(command, { files: { ...files, "crash.cjs": crash } });
    await window.waitFor("Registers");
    process.kill(Number(readFileSync(join(window.folder, "pid"), "utf8")), "SIGPIPE");
    await window.waitFor("rsvp: internal error: planted");
    await expectRestored(window);
  });

  test("after Ctrl-Z, and is taken again by fg", async ({ open }) => {
    const window = await open("rsvp -i p.py", { files });
    window.type("6 * ");
    await window.waitFor("Registers", ">>> 6 *");
    window.press("C-z");
    await expectRestored(window);
    window.type("fg\n");
    await window.waitFor("Registers", ">>> 6 *");
    window.type("7\n");
    await window.waitFor(/^42$/m);
  });
});
