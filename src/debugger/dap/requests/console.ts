// The requests behind a debug console, watch expressions and hovers.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Variable } from "../../target.ts";
import { optionalFrameId } from "../conventions.ts";
import { type Handlers, handler } from "../handler.ts";
import type { Session } from "../session.ts";
import { count, optional, record, text } from "../shape.ts";
import { structureOf } from "./variables.ts";

const END_OF_INPUT = "^D";
const NAME_CHARACTER = /[\p{ID_Continue}.]/u;

/** What is typed at the console is the program's input if it is waiting for some, and otherwise Python. */
async function typed({ target }: Session, line: string, frame: number | undefined): Promise<Variable | null> {
  if (!(await target.status()).isWaitingForInput) return target.execute(line, frame);
  await target.provideInput(line === END_OF_INPUT ? null : `${line}\n`);
  return null;
}

function dottedNameAtEnd(line: string): string {
  const characters = [...line];
  return characters.slice(characters.findLastIndex((each) => !NAME_CHARACTER.test(each)) + 1).join("");
}

export const consoleRequests: Handlers = {
  evaluate: handler(
    record({ expression: text, frameId: optionalFrameId, context: optional(text) }),
    async (session, { expression, frameId: frame, context = "repl" }) => {
      const value =
        context === "repl" ? await typed(session, expression, frame) : await session.target.evaluate(expression, frame);
      if (value === null) return { result: "", variablesReference: 0 };
      session.paths.rememberResult(value.reference, expression, frame);
      return { result: value.text, ...structureOf(value) };
    },
    "open-ended",
  ),

  completions: handler(
    record({ text, column: count, line: optional(count), frameId: optionalFrameId }),
    async ({ target, conventions }, { text, column, line = conventions.firstLine, frameId: frame }) => {
      const current = text.split("\n")[conventions.lineFromClient(line) - 1] ?? "";
      const prefix = dottedNameAtEnd(current.slice(0, Math.max(column - conventions.firstColumn, 0)));
      // Clients disagree about where `start` counts from. Without it, they all replace the word before the cursor.
      const names = await target.complete(prefix, frame);
      const type = prefix.includes(".") ? "property" : "variable";
      return { targets: names.map((label): DebugProtocol.CompletionItem => ({ label, type })) };
    },
  ),
};
