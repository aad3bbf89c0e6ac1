// The requests that set breakpoints: on lines, functions, instructions, data and exceptions.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type BreakpointOptions, TargetError, type Trigger } from "../../target.ts";
import { type Row, tryBreakpoint, type Wish } from "../breakpoint-table.ts";
import { address, optionalFrameId, sourceShape } from "../conventions.ts";
import type { Launcher } from "../debuggee.ts";
import { type Handlers, handler } from "../handler.ts";
import type { Session } from "../session.ts";
import { count, integer, listOf, mismatch, optional, record, type Shape, text } from "../shape.ts";

type Answer = Promise<{ breakpoints: DebugProtocol.Breakpoint[] }>;

export const EXCEPTION_FILTERS: DebugProtocol.ExceptionBreakpointsFilter[] = [
  {
    filter: "raised",
    label: "Raised Exceptions",
    default: false,
    supportsCondition: true,
    conditionDescription: "The name of an exception class, such as KeyError",
  },
  { filter: "uncaught", label: "Uncaught Exceptions", default: true },
];

const conditions = { condition: optional(text), hitCondition: optional(text), logMessage: optional(text) };

/** Editors send an empty string for a field that was left blank. */
function wish(trigger: Trigger, { condition, hitCondition, logMessage }: BreakpointOptions = {}): Wish {
  const given = Object.entries({ condition, hitCondition, logMessage }).filter(([, value]) => value?.trim());
  return { trigger, options: Object.fromEntries(given) };
}

function replaceRows({ debuggee }: Session, group: string, wishes: readonly Wish[]): Promise<Row[]> {
  return debuggee.breakpoints.replace(group, wishes, debuggee.hasTarget ? debuggee.target : null);
}

async function replace(session: Session, group: string, wishes: readonly Wish[]): Answer {
  const rows = await replaceRows(session, group, wishes);
  return { breakpoints: rows.map((row) => session.conventions.breakpoint(row)) };
}

/** Before `launch`, finds where breakpoints would go by trying them on a spare target, which runs none of the file. */
async function rehearse({ conventions }: Session, launcher: Launcher, program: string, rows: readonly Row[]): Answer {
  const spare = await launcher.open({ program, args: [], native: false, classic: false });
  try {
    await spare.launch(program, { stopOnEntry: true, isProgram: true });
    const breakpoints: DebugProtocol.Breakpoint[] = [];
    for (const row of rows) {
      const described = conventions.breakpoint(row, await tryBreakpoint(spare, row));
      breakpoints.push({ ...described, instructionReference: undefined });
    }
    return { breakpoints };
  } catch (error) {
    if (!(error instanceof TargetError)) throw error;
    return { breakpoints: rows.map((row) => conventions.breakpoint(row, error.message)) };
  } finally {
    await spare.close();
  }
}

/** A `dataId` is an expression, after the index of its frame if it has one. */
const dataId: Shape<Trigger> = (value, path) => {
  const [, frame, expression] = /^(\d*):(.+)$/s.exec(text(value, path)) ?? mismatch(path, "from dataBreakpointInfo");
  return { kind: "watch", expression, frame: frame === "" ? undefined : Number(frame) };
};

export const breakpointRequests: Handlers = {
  setBreakpoints: handler(
    record({
      source: sourceShape,
      breakpoints: optional(listOf(record({ line: count, ...conditions }))),
      lines: optional(listOf(count)),
    }),
    async (session, { source, lines = [], breakpoints }) => {
      const { conventions, debuggee } = session;
      const file = conventions.fileOf(source);
      const wishes = (breakpoints ?? lines.map((line) => ({ line }))).map(({ line, ...options }) =>
        wish({ kind: "line", file, line: conventions.lineFromClient(line) }, options),
      );
      const group = `lines of ${file}`;
      if (debuggee.hasTarget || debuggee.launcher === null || wishes.length === 0) {
        return replace(session, group, wishes);
      }
      return rehearse(session, debuggee.launcher, file, await replaceRows(session, group, wishes));
    },
  ),

  setFunctionBreakpoints: handler(
    record({ breakpoints: listOf(record({ name: text, ...conditions })) }),
    (session, { breakpoints }) => {
      const wishes = breakpoints.map((each) => wish({ kind: "function", name: each.name }, each));
      return replace(session, "functions", wishes);
    },
  ),

  setInstructionBreakpoints: handler(
    record({
      breakpoints: listOf(record({ instructionReference: address, offset: optional(integer), ...conditions })),
    }),
    (session, { breakpoints }) => {
      const wishes = breakpoints.map(({ instructionReference, offset = 0, ...options }) =>
        wish({ kind: "address", address: instructionReference + offset }, options),
      );
      return replace(session, "instructions", wishes);
    },
  ),

  dataBreakpointInfo: handler(
    record({ name: text, variablesReference: optional(count), frameId: optionalFrameId }),
    async (session, { name, variablesReference, frameId }) => {
      if (!(await session.target.capabilities()).history) {
        return { dataId: null, description: "A native executable cannot watch values" };
      }
      const path = variablesReference
        ? session.paths.child(variablesReference, name)
        : { expression: name, frame: frameId };
      if (path === undefined) return { dataId: null, description: `${name} is not a variable, attribute or item` };
      return { dataId: `${path.frame ?? ""}:${path.expression}`, description: path.expression, accessTypes: ["write"] };
    },
  ),

  setDataBreakpoints: handler(
    record({ breakpoints: listOf(record({ dataId, ...conditions })) }),
    (session, { breakpoints }) => {
      const wishes = breakpoints.map((each) => wish(each.dataId, each));
      return replace(session, "data", wishes);
    },
  ),

  setExceptionBreakpoints: handler(
    record({
      filters: listOf(text),
      filterOptions: optional(listOf(record({ filterId: text, condition: optional(text) }))),
    }),
    async (session, { filters, filterOptions = [] }) => {
      const asked = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
      session.announcer.stopsAtUncaught = asked.some(({ filterId }) => filterId === "uncaught");
      const raised = asked.filter(({ filterId }) => filterId === "raised");
      const wishes = raised.map(({ condition }) => wish({ kind: "exception", name: condition?.trim() || undefined }));
      const { breakpoints } = await replace(session, "exceptions", wishes);
      const describe = ({ filterId }: { filterId: string }) => {
        if (filterId === "raised") return breakpoints.shift();
        return filterId === "uncaught" ? { verified: true } : { verified: false, message: `no filter '${filterId}'` };
      };
      return { breakpoints: asked.map(describe) };
    },
  ),
};
