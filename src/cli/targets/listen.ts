// Opens a target to clients over WebSocket: for `rsvp debug --listen`, and for `:listen` at the REPL.

import { Debuggee } from "../../debugger/dap/debuggee.ts";
import { isLoopback } from "../../debugger/dap/transports/guards.ts";
import { type Endpoint, type Listener, listen, parseEndpoint } from "../../debugger/dap/transports/websocket.ts";
import { type Target, TargetError } from "../../debugger/target.ts";
import { CommandError, SIGNAL_STATUSES, UsageError } from "../outcome.ts";

const EXPOSED = "anyone who can reach this address and learns the token can run code, and nothing is encrypted";
const DESERTED = "the client has gone; attach again to find the program where it was, or press Ctrl-C to end it";

const say = (message: string) => process.stderr.write(`rsvp: ${message}\n`);

/** Lets clients share a target that the REPL is driving. */
export async function listenBeside(target: Target, address: string, allowedOrigins: readonly string[]) {
  const endpoint = parseEndpoint(address);
  const debuggee = new Debuggee();
  await debuggee.adopt(target);
  const { url, close } = await listen(debuggee, { ...endpoint, allowedOrigins });
  return { url, close, warning: isLoopback(endpoint.host) ? null : EXPOSED };
}

function endpointOf(address: string): Endpoint {
  try {
    return parseEndpoint(address);
  } catch (error) {
    throw error instanceof TargetError ? new UsageError(error.message) : error;
  }
}

/** Also shows the program's output here, so that none is lost while no client is attached. */
function echoOutput(debuggee: Debuggee): void {
  debuggee.listen((event) => {
    if (event.kind === "output") process[event.stream === "stdout" ? "stdout" : "stderr"].write(event.text);
  });
}

/** Input that is piped here goes to the program once it asks for some. With none, its input is left to the clients. */
function forwardInput(debuggee: Debuggee): void {
  const stopListening = debuggee.listen(({ kind }) => {
    if (kind !== "input" || process.stdin.isTTY) return;
    stopListening();
    const provide = (text: string | null) => debuggee.target.provideInput(text);
    process.stdin.setEncoding("utf8").on("data", provide);
    process.stdin.once("data", () => process.stdin.on("end", () => provide(null))).on("error", () => provide(null));
  });
}

function exitStatusOf({ halt, isTerminated }: Debuggee): number | null {
  if (isTerminated) return 0;
  return halt?.state === "exited" ? halt.status : null;
}

/** Serves until the program has ended and its last client has gone. */
async function serve(debuggee: Debuggee, endpoint: Endpoint, allowedOrigins: readonly string[]): Promise<number> {
  let finish: (status: number) => void;
  const finished = new Promise<number>((resolve) => {
    finish = resolve;
  });
  const finishIfOver = (): boolean => {
    const status = exitStatusOf(debuggee);
    if (status !== null) finish(status);
    return status !== null;
  };
  const onDeserted = () => finishIfOver() || say(DESERTED);
  const listener: Listener = await listen(debuggee, { ...endpoint, allowedOrigins, onDeserted });
  debuggee.listen((event) => event.kind === "halted" && !listener.hasClients && finishIfOver());
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => finish(SIGNAL_STATUSES[signal]));
  process.stderr.write(`${listener.url}\n`);
  if (!isLoopback(endpoint.host)) say(`warning: ${EXPOSED}`);
  const status = await finished;
  await listener.close();
  return status;
}

/** Holds a program before its first line for clients to debug, closes the target, and gives the exit status. */
export async function serveProgram(
  target: Target,
  file: string,
  address: string,
  allowedOrigins: readonly string[],
): Promise<number> {
  const debuggee = new Debuggee();
  echoOutput(debuggee);
  forwardInput(debuggee);
  try {
    const endpoint = endpointOf(address);
    await debuggee.adopt(target, file);
    // A program that does not compile has ended already.
    return exitStatusOf(debuggee) ?? (await serve(debuggee, endpoint, allowedOrigins));
  } catch (error) {
    throw error instanceof TargetError ? new CommandError(error.message) : error;
  } finally {
    process.stdin.destroy();
    await target.close();
  }
}
