// The requests that begin and end a session.

import { resolve } from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Capabilities, TargetError } from "../../target.ts";
import type { Launcher } from "../debuggee.ts";
import { type Handlers, handler } from "../handler.ts";
import type { Session } from "../session.ts";
import { flag, listOf, mapOf, optional, record, text } from "../shape.ts";
import { EXCEPTION_FILTERS } from "./breakpoints.ts";

function capabilitiesOf({ history, machine }: Pick<Capabilities, "history" | "machine">): DebugProtocol.Capabilities {
  return {
    supportsConfigurationDoneRequest: true,
    supportsTerminateRequest: true,
    supportTerminateDebuggee: true,
    supportsFunctionBreakpoints: true,
    supportsConditionalBreakpoints: true,
    supportsHitConditionalBreakpoints: true,
    supportsLogPoints: true,
    supportsEvaluateForHovers: true,
    supportsDelayedStackTraceLoading: true,
    supportsExceptionInfoRequest: true,
    supportsExceptionFilterOptions: true,
    exceptionBreakpointFilters: EXCEPTION_FILTERS,
    supportsCompletionsRequest: true,
    completionTriggerCharacters: ["."],
    supportsStepBack: history,
    supportsDataBreakpoints: history,
    supportsSetVariable: machine,
    supportsSetExpression: machine,
    supportsSteppingGranularity: machine,
    supportsDisassembleRequest: machine,
    supportsInstructionBreakpoints: machine,
  };
}

const joinShape = record({
  program: optional(text),
  args: optional(listOf(text)),
  cwd: optional(text),
  env: optional(mapOf(optional(text))),
  native: optional(flag),
  classic: optional(flag),
  url: optional(text),
  stopOnEntry: optional(flag),
  noDebug: optional(flag),
});

type JoinArguments = ReturnType<typeof joinShape>;
type Opener = (session: Session, launcher: Launcher, args: JoinArguments) => Promise<void>;

const launch: Opener = async ({ debuggee }, launcher, { program, args = [], cwd, env = {}, ...options }) => {
  if (!program) throw new TargetError("launch needs 'program', the path of a Python file");
  launcher.prepare(cwd, env);
  const { native = false, classic = false } = options;
  await debuggee.adopt(await launcher.open({ program: resolve(program), args, native, classic }), resolve(program));
  debuggee.isOwned = true;
};

const attach: Opener = async ({ debuggee, announcer }, _launcher, { url }) => {
  if (!url) throw new TargetError("attach needs 'url', the address printed by rsvp debug --listen or :listen");
  const { connect } = await import("../remote/remote-target.ts");
  const target = await connect(url, (reason) => {
    announcer.note(`${reason}\n`);
    announcer.end();
  });
  await debuggee.adopt(target);
  debuggee.isHeld = debuggee.halt?.state === "stopped" && debuggee.halt.reason === "entry";
};

/** Brings the client up to date with a target that was opened after it had been told of capabilities and breakpoints. */
async function catchUp(session: Session): Promise<void> {
  const capabilities = await session.target.capabilities();
  if (capabilities.kind !== "machine") session.emit("capabilities", { capabilities: capabilitiesOf(capabilities) });
  for (const row of await session.debuggee.breakpoints.install(session.target)) {
    session.emit("breakpoint", { reason: "changed", breakpoint: session.conventions.breakpoint(row) });
  }
}

/** On a listening program `launch` and `attach` mean the same, since there is nothing left to open. */
function join(open: Opener) {
  const run = async (session: Session, args: JoinArguments) => {
    const { debuggee, announcer } = session;
    announcer.start();
    if (debuggee.launcher !== null) {
      if (debuggee.hasTarget) throw new TargetError("this adapter already has a program");
      await open(session, debuggee.launcher, args);
      await catchUp(session);
    }
    announcer.stopsAtAll = !args.noDebug;
    await session.handshake.joined(args.stopOnEntry ?? false);
  };
  return handler(joinShape, run, "leading");
}

async function terminate({ debuggee, announcer }: Session): Promise<void> {
  await debuggee.terminate();
  announcer.end();
}

export const lifecycleRequests: Handlers = {
  initialize: handler(
    record({ linesStartAt1: optional(flag), columnsStartAt1: optional(flag), pathFormat: optional(text) }),
    async (session, { linesStartAt1 = true, columnsStartAt1 = true, pathFormat }) => {
      const { conventions, debuggee } = session;
      conventions.firstLine = Number(linesStartAt1);
      conventions.firstColumn = Number(columnsStartAt1);
      conventions.usesUris = pathFormat === "uri";
      session.announcer.start();
      session.emit("initialized");
      return capabilitiesOf(
        debuggee.hasTarget ? await session.target.capabilities() : { history: true, machine: true },
      );
    },
    "leading",
  ),
  launch: join(launch),
  attach: join(attach),
  configurationDone: handler(record({}), (session) => session.handshake.configured(), "leading"),
  terminate: handler(record({}), terminate, "leading"),
  disconnect: handler(record({ terminateDebuggee: optional(flag) }), async (session, { terminateDebuggee }) => {
    session.leave();
    if (terminateDebuggee) await terminate(session);
  }),
};
