// What of a program's output reaches the terminal, and what is kept for the console.

import { expect, test } from "vitest";
import { textOf } from "../../../src/repl/ui/text/rows.ts";
import { Transcript } from "../../../src/repl/ui/transcript.ts";

function written(...texts: string[]): Transcript {
  const transcript = new Transcript(() => {});
  for (const text of texts) transcript.write(text, "stdout");
  return transcript;
}

test("only whole lines go to the terminal", () => {
  const transcript = written("a", "b\nname? ");
  expect([transcript.take(), textOf(transcript.openLine)]).toEqual(["ab\n", "name? "]);
});

test("a program may colour its output, but not command the terminal", () => {
  const transcript = written("\x1b[31mred\x1b[", "0m\x1b[2J\x07\n");
  expect(transcript.take()).toBe("\x1b[31mred\x1b[0m\\x1b[2J\\x07\n");
  expect(transcript.recent(1).map(textOf)).toEqual(["red\\x1b[2J\\x07"]);
});

test("returns, backspaces and tabs act as on a terminal", () => {
  expect(textOf(written("10% done\r25%\t").openLine)).toBe("25% done");
  expect(textOf(written("ax\bb\tc").openLine)).toBe("ab      c");
});

test("a progress bar stays on one line however long it runs", () => {
  const transcript = written(...Array.from({ length: 20_000 }, (_, step) => `\rstep ${step}`));
  expect([transcript.take(), textOf(transcript.openLine)]).toEqual(["", "step 19999"]);
});

test("a flood is passed on whole, and only its end is kept", () => {
  const flood = Array.from({ length: 50_000 }, (_, index) => `${index}\n`).join("");
  const transcript = written(flood);
  expect(transcript.take()).toBe(flood);
  expect(transcript.recent(50_000).length).toBeLessThan(5000);
  expect(transcript.recent(1).map(textOf)).toEqual(["49999"]);
});
