// The command table, and the reading of commands' arguments.

import { expect, test } from "vitest";
import { WrongArguments } from "../../src/repl/command.ts";
import { placeTrigger, splitClauses } from "../../src/repl/commands/breakpoint-syntax.ts";
import { commandGroups } from "../../src/repl/commands/index.ts";
import { findCommand } from "../../src/repl/interpret.ts";

const commands = commandGroups.flatMap((group) => group.commands);

test("no two commands share a name, an alias or a pdb spelling", () => {
  const names = commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const spellings = commands.flatMap(({ pdb = [] }) => pdb);
  for (const words of [names, spellings]) expect(words).toEqual([...new Set(words)]);
});

test.each([
  ["c", "c"],
  ["cont", "continue"],
  ["b", "break"],
  ["REGS", "regs"],
  ["tab", "tables"],
])(":%s is :%s", (word, name) => {
  expect(findCommand(commands, word).name).toBe(name);
});

test.each([
  ["brake", "Did you mean :break"],
  ["contniue", "Did you mean :continue?"],
  ["rges", "Did you mean :regs?"],
  ["xyzzy", ":help lists the commands."],
])(":%s gets a suggestion", (word, message) => {
  expect(() => findCommand(commands, word)).toThrow(message);
});

test.each([
  ["3", { kind: "line", line: 3 }],
  ["lib/p.py:3", { kind: "line", file: "lib/p.py", line: 3 }],
  ["<snippet 2>:1", { kind: "line", file: "<snippet 2>", line: 1 }],
  ["f2", { kind: "function", name: "f2" }],
  ["Stack.push()", { kind: "function", name: "Stack.push" }],
  ["util.py:f", { kind: "function", name: "util.f" }],
  ["*17", { kind: "address", address: 17 }],
  ["0x10", { kind: "address", address: 16 }],
])("the place %s", (text, trigger) => {
  expect(placeTrigger(text)).toEqual(trigger);
});

test.each([
  ["3 if n > 2", "3", { condition: "n > 2" }],
  ["3 if a if b else c", "3", { condition: "a if b else c" }],
  ["f if hits > 2 hits 3", "f", { condition: "hits > 2", hitCondition: "3" }],
  ["f if x == 'a log b' once", "f", { condition: "x == 'a log b'", isTemporary: true }],
  ["log hits % 2", "log", { hitCondition: "%2" }],
  ["3 --ignore 4", "3", { hitCondition: ">4" }],
  ["3 log it's {n} if anything", "3", { logMessage: "it's {n} if anything" }],
  ['3 log "n={n}" if n', "3", { logMessage: "n={n}", condition: "n" }],
])("the clauses of %s", (text, place, options) => {
  expect(splitClauses(text)).toEqual([place, options]);
});

test("a place or a clause that makes no sense is refused", () => {
  expect(() => placeTrigger("3 + 4 +")).toThrow(WrongArguments);
  expect(() => splitClauses("3 if")).toThrow(WrongArguments);
});
