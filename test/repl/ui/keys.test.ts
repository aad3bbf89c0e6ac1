// Decoding a terminal's bytes into keys and pastes.

import { expect, test, vi } from "vitest";
import { type Key, KeyDecoder } from "../../../src/repl/ui/terminal/keys.ts";

function decode(...chunks: (string | Buffer)[]): Key[] {
  const keys: Key[] = [];
  const decoder = new KeyDecoder((batch) => keys.push(...batch));
  for (const chunk of chunks) decoder.write(chunk);
  return keys;
}

test.each([
  ["\x7f", "backspace"],
  ["\b", "backspace"],
  ["\x1b[3~", "delete"],
  ["\x1b\x7f", "alt+backspace"],
  ["\r", "enter"],
  ["\n", "enter"],
  ["\r\n", "enter"],
  ["\x1b\r", "alt+enter"],
  ["\t", "tab"],
  ["\x1b[Z", "shift+tab"],
  ["\x01", "ctrl+a"],
  ["\x1f", "ctrl+_"],
  ["\x1bb", "alt+b"],
  ["\x1b<", "alt+<"],
  ["\x1b[A", "up"],
  ["\x1bOA", "up"],
  ["\x1b[1;5D", "ctrl+left"],
  ["\x1bOP", "f1"],
  ["\x1b[21~", "f10"],
  ["\x1b[21;2~", "shift+f10"],
])("%j is %s", (bytes, name) => {
  expect(decode(bytes).map((key) => key.name)).toEqual([name]);
});

test("keys in one chunk stay apart", () => {
  expect(decode("aB \x1b[D\r").map(({ name, text }) => text || name)).toEqual(["a", "B", " ", "left", "enter"]);
});

test("a character or a sequence may be split between chunks", () => {
  const bytes = Buffer.from("🐍\x1b[15~");
  expect(decode(...[...bytes].map((byte) => Buffer.of(byte)))).toEqual([
    { name: "text", text: "🐍" },
    { name: "f5", text: "" },
  ]);
});

test("a paste is one key, with its control characters and with plain line endings", () => {
  expect(decode("\x1b[200~a\r\n\tb\x03", "\r\x1b[201~\r")).toEqual([
    { name: "paste", text: "a\n\tb\x03\n" },
    { name: "enter", text: "" },
  ]);
});

test("a paste that never closes is given up on", () => {
  vi.useFakeTimers();
  const keys = decode("\x1b[200~abc");
  vi.runAllTimers();
  vi.useRealTimers();
  expect(keys).toEqual([{ name: "paste", text: "abc" }]);
});

test("Escape on its own arrives after a moment", async () => {
  const keys = decode("\x1b");
  await expect.poll(() => keys, { timeout: 30_000 }).toEqual([{ name: "escape", text: "" }]);
});
