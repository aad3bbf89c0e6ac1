// `rsvp attach`: the REPL, on a program that is listening in another process.

import { connect } from "../../debugger/dap/remote/remote-target.ts";
import { type Target, TargetError } from "../../debugger/target.ts";
import { CommandError, UsageError } from "../outcome.ts";
import { parseArguments, subcommand } from "./arguments.ts";
import { startRepl } from "./repl.ts";

/** The REPL starts at a prompt, so a running program is paused first. */
async function pauseIfRunning(target: Target, loss: AbortSignal): Promise<void> {
  let stopListening = () => {};
  const halted = new Promise((resolve) => {
    stopListening = target.listen((event) => event.kind === "halted" && resolve(event));
    loss.addEventListener("abort", resolve);
  });
  if ((await target.status()).halt === null) await Promise.all([target.pause(), halted]);
  stopListening();
}

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand(
    "attach",
    "Open the REPL on a program that is listening. Leaving it leaves the program where it is.",
  ).argument("<url>", "the address printed by rsvp debug --listen or :listen");
  const [url] = parseArguments(command, args).args;
  if (!/^wss?:\/\//.test(url)) throw new UsageError("attach needs an address of the form ws://HOST:PORT/TOKEN");
  const loss = new AbortController();
  try {
    const target = await connect(url, (reason) => loss.abort(reason));
    await pauseIfRunning(target, loss.signal);
    const status = await startRepl(target, { debugs: true, ending: loss.signal });
    if (loss.signal.aborted) throw new CommandError(loss.signal.reason);
    return status;
  } catch (error) {
    throw error instanceof TargetError ? new CommandError(error.message) : error;
  }
}
