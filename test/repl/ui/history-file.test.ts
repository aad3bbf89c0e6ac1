// The file that keeps entries between sessions.

import { appendFileSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { HistoryFile } from "../../../src/repl/ui/editor/history-file.ts";
import { scratchFolder } from "../../support/command.ts";

const open = (path: string) => new HistoryFile(path, (message) => expect.unreachable(message));

test("the format is one versioned record to a line, private to the user", () => {
  const path = join(scratchFolder(), "new/history.jsonl");
  expect(open(path).read()).toEqual([]);
  open(path).append("if a:\n    b");
  expect(readFileSync(path, "utf8")).toBe('\n{"version":1,"text":"if a:\\n    b"}');
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test("two sessions lose none of each other's entries", () => {
  const path = join(scratchFolder(), "history.jsonl");
  const sessions = [open(path), open(path)];
  for (const [index, entry] of ["a", "b", "c", "d"].entries()) sessions[index % 2].append(entry);
  expect(open(path).read()).toEqual(["a", "b", "c", "d"]);
});

test("a record cut short at any byte spoils no other", () => {
  const path = join(scratchFolder(), "history.jsonl");
  const record = Buffer.from('\n{"version":1,"text":"日本"}');
  const entries = Array.from(record, (_, length) => String(length));
  for (const [length, entry] of entries.entries()) {
    appendFileSync(path, record.subarray(0, length));
    open(path).append(entry);
  }
  expect(open(path).read()).toEqual(entries);
});

test("records of other versions and shapes are passed over, and unknown fields allowed", () => {
  const records = ['{"version":2,"text":"later"}', "null", '{"version":1}', '{"version":1,"text":"a","time":5}'];
  expect(open(join(scratchFolder({ history: records.join("\n") }), "history")).read()).toEqual(["a"]);
});

test("a file that cannot be written is reported once", () => {
  const path = join(scratchFolder({ home: "not a folder" }), "home/rsvp/history.jsonl");
  const warn = vi.fn();
  const file = new HistoryFile(path, warn);
  expect(file.read()).toEqual([]);
  file.append("a");
  file.append("b");
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`History cannot be saved to ${path}: not a directory.`)]]);
});
