// Runs the REPL transcripts in a Markdown page as tests.
//
// A `pycon` block is a transcript. It may open with `$ rsvp ARG...`; lines after `>>> ` or `... ` are typed, and the
// rest is what the two output streams must show. There `…` stands for any text, or alone on a line for any lines. In a
// block marked `pycon numbers-vary`, numbers and alignment are free. A block marked `python title="NAME"` is a file
// that the page's transcripts can use, as are any others that the test gives.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { execute, RSVP, scratchFolder } from "./command.ts";

interface Transcript {
  readonly title: string;
  readonly args: readonly string[];
  readonly input: string;
  readonly output: readonly string[];
  readonly numbersVary: boolean;
}

const PROMPT = /^(>>>|\.\.\.)( |$)/;

function transcriptOf(title: string, info: string, lines: readonly string[]): Transcript {
  const hasCommand = lines[0].startsWith("$ rsvp");
  const rest = lines.slice(Number(hasCommand));
  return {
    title,
    args: hasCommand ? lines[0].split(" ").slice(2) : [],
    input: rest.flatMap((line) => (PROMPT.test(line) ? `${line.replace(PROMPT, "")}\n` : [])).join(""),
    output: rest.filter((line) => !PROMPT.test(line)),
    numbersVary: info.includes("numbers-vary"),
  };
}

export function readPage(markdown: string): { files: Record<string, string>; transcripts: Transcript[] } {
  const files: Record<string, string> = {};
  const transcripts: Transcript[] = [];
  let heading = "";
  for (const match of markdown.matchAll(/^#+ ([^\n]*)|^```([^\n]*)\n(.*?)^```$/gms)) {
    const [, title, info = "", body] = match;
    heading = title ?? heading;
    const name = /title="(.+)"/.exec(info)?.[1];
    const line = markdown.slice(0, match.index).split("\n").length;
    if (name !== undefined) files[name] = body;
    else if (info.startsWith("pycon")) {
      transcripts.push(transcriptOf(`${heading} (line ${line})`, info, body.trimEnd().split("\n")));
    }
  }
  return { files, transcripts };
}

export function matches(actual: string, { output, numbersVary }: Pick<Transcript, "output" | "numbersVary">): boolean {
  const normalised = (text: string) =>
    numbersVary ? text.replace(/-?\d+/g, "0").replace(/ +/g, " ").replace(/^ /gm, "") : text;
  const patterns = output.map((line) => {
    const literal = normalised(line).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    return line === "…" ? "(?:.*\\n)*?" : `${literal.replaceAll("…", ".*")}\\n`;
  });
  return new RegExp(`^${patterns.join("")}$`).test(normalised(actual));
}

async function outputOf({ args, input }: Transcript, files: Record<string, string>): Promise<string> {
  const merged = ["-c", 'exec "$@" 2>&1', "sh", process.execPath, RSVP, ...args];
  return (await execute("sh", merged, { input, cwd: scratchFolder(files) })).stdout;
}

export function testTranscripts(path: string, otherFiles: Record<string, string> = {}): void {
  const { files, transcripts } = readPage(readFileSync(path, "utf8"));
  for (const transcript of transcripts) {
    test.concurrent(transcript.title, async () => {
      const actual = await outputOf(transcript, { ...otherFiles, ...files });
      const expected = transcript.output.map((line) => `${line}\n`).join("");
      expect(matches(actual, transcript) ? expected : actual).toBe(expected);
    });
  }
}
