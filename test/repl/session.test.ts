// The session as a front end sees it: completion, pastes, and changes of activity.

import { expect, test } from "vitest";
import { createTarget } from "../../src/cli/targets/target.ts";
import { plainText } from "../../src/repl/output.ts";
import { Session } from "../../src/repl/session.ts";
import { scratchFolder } from "../support/command.ts";
import { library } from "../support/library.ts";

async function open(source: string) {
  const session = await Session.create(createTarget({ argv: [""], scriptFolder: "", classic: false, library }));
  const output: string[] = [];
  await session.start({
    show: (lines) => output.push(...lines.map((line) => `${plainText(line)}\n`)),
    write: (text) => output.push(text),
  });
  await session.submit(source);
  return { session, output };
}

test("completion covers commands, their arguments, names, attributes and paths", async () => {
  const { session } = await open("class Pot:\n  litres = 2\n  def _hidden(self): pass\npotted = Pot()");
  const folder = scratchFolder({ "garden.py": "", "gate/x.py": "" });
  const completed = async (text: string) => {
    const { start, candidates } = await session.complete(`${text})`, text.length);
    return candidates.map((candidate) => text.slice(0, start) + candidate);
  };
  expect(await completed(":rf")).toEqual([":rfinish"]);
  expect(await completed(":help und")).toEqual([":help undisplay", ":help undo"]);
  expect(await completed(":trace ex")).toEqual([":trace export"]);
  expect(await completed(":break Po")).toEqual([":break Pot"]);
  expect(await completed("if x:\n  print(pott")).toEqual(["if x:\n  print(potted"]);
  expect(await completed("potted.")).toEqual(["potted.litres"]);
  expect(await completed("whi")).toEqual(["while"]);
  expect(await completed(`:load ${folder}/ga`)).toEqual([`:load ${folder}/garden.py`, `:load ${folder}/gate/`]);
  expect(await completed(`open("${folder}/gar`)).toEqual([`open("${folder}/garden.py`]);
  expect(await completed(":nonsense x")).toEqual([]);
});

test("a paste of Python and commands is carried out in order", async () => {
  const { session, output } = await open("def f(n):\n\n    return n\n:break f\nf(3)\n:p n + 1\n");
  expect(session.stop?.location).toMatchObject({ function: "f", line: 3 });
  expect(output.at(-1)).toBe("4\n");
});

test("listeners learn when the program runs, waits for input and is done", async () => {
  const { session, output } = await open("");
  const seen: string[] = [];
  session.subscribe(() => {
    if (seen.at(-1) !== session.activity) seen.push(session.activity);
    if (session.activity === "input") session.provideInput("tea\n");
  });
  await session.submit("input()");
  expect(seen).toEqual(["running", "input", "running", "ready"]);
  expect(output.join("")).toBe("'tea'\n");
});
