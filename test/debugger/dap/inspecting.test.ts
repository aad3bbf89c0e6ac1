// The protocol's requests for frames, variables and the console.

import { expect, test, vi } from "vitest";
import { Client, PATIENCE, programFile } from "./client.ts";

const SOURCE = `class Point:
    def __init__(self, x, y):
        self.x, self.y = x, y

def show(point, squares):
    print(point.x, squares[1])

origin = Point(0, 0)
show(origin, [n * n for n in range(5000)])
`;

async function inShow(): Promise<Client> {
  const client = await Client.debugging(programFile(SOURCE), [6]);
  await client.take("stopped");
  return client;
}

test("frames, scopes and variables come in pages", async () => {
  const client = await inShow();
  const outer = await client.ask("stackTrace", { startFrame: 1, levels: 5 });
  expect(outer).toMatchObject({ totalFrames: 2, stackFrames: [{ name: "<module>", line: 9 }] });
  const { point, squares } = await client.children(await client.scope("Locals"));
  expect(await client.children(point.variablesReference)).toMatchObject({ x: { value: "0", evaluateName: "point.x" } });
  expect(squares).toMatchObject({ type: "list", indexedVariables: 5000 });
  const page = await client.children(squares.variablesReference, { filter: "indexed", start: 4000, count: 2 });
  expect(Object.values(page)).toMatchObject([
    { value: "16000000", evaluateName: "squares[4000]" },
    { value: "16008001" },
  ]);
  expect(await client.values(await client.scope("Globals"))).toHaveProperty("origin");
  expect(await client.values(await client.scope("Registers"))).toHaveProperty("pc");
  expect(JSON.stringify(await client.values(await client.scope("Tables")))).toContain("Point");
});

test("changes made from the client reach the program", async () => {
  const client = await inShow();
  const { variablesReference } = (await client.children(await client.scope("Locals"))).point;
  expect(await client.ask("setVariable", { variablesReference, name: "x", value: "6 * 7" })).toMatchObject({
    value: "42",
  });
  expect(await client.ask("setExpression", { expression: "squares[2]", value: "'two'" })).toMatchObject({
    value: "'two'",
  });
  expect(await client.value("squares.pop(0)", "repl")).toBe("0");
  await client.ask("continue");
  await client.take("terminated");
  expect(client.printed.stdout).toBe("42 two\n");
});

test("a watch changes nothing, while the console runs statements", async () => {
  const client = await inShow();
  expect(await client.value("squares.pop()")).toBe("24990001");
  expect(await client.value("len(squares)", "hover")).toBe("5000");
  expect(await client.value("origin.y", "watch", 1)).toBe("0");
  expect(await client.value("squares = 'gone'; print(squares)", "repl")).toBe("");
  expect(client.printed.stdout).toBe("gone\n");
  expect(await client.value("squares")).toBe("'gone'");
  for (const context of ["watch", "repl"]) {
    await expect(client.value("missing", context)).rejects.toThrow(/NameError/);
    await expect(client.value("1 +", context)).rejects.toThrow(/SyntaxError/);
  }
});

test("pause interrupts an endless loop typed at the console", async () => {
  const client = await inShow();
  const endless = client.value("print('looping', flush=True)\nwhile True: pass", "repl");
  const interrupted = expect(endless).rejects.toThrow(/interrupt/i);
  await vi.waitUntil(() => client.printed.stdout !== "", PATIENCE);
  await client.ask("pause");
  await interrupted;
  expect(await client.value("point.y")).toBe("0");
});

test("completions are for the name before the cursor", async () => {
  const client = await inShow();
  const labels = async (text: string, column: number) =>
    (await client.completionsRequest({ text, column })).body.targets.map(({ label }) => label);
  expect(await labels("1 + squ + 2", 8)).toEqual(["squares"]);
  expect(await labels("point.", 7)).toEqual(expect.arrayContaining(["x", "y"]));
});
