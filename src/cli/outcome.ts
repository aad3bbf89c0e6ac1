// How a command ends: its exit status, and a message instead of a stack trace when something goes wrong.

/** The command line was wrong. */
export class UsageError extends Error {}

/** The command could not do its job, for a reason that the message gives in full. */
export class CommandError extends Error {}

/** Ends the command with a status and no further message. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`exit status ${status}`);
  }
}

/** What a shell reports for a process that each signal ended. */
export const SIGNAL_STATUSES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** From now on, output that cannot be written fails the command, unless its reader has merely left, as `head` does. */
export function watchOutput(): void {
  if (process.stdout.listenerCount("error") > 0) return;
  process.stderr.on("error", () => {});
  process.stdout.on("error", () => {});
  process.stdout.once("error", ({ code, message }: NodeJS.ErrnoException) => {
    if (code === "EPIPE") return;
    process.stderr.write(`rsvp: standard output could not be written: ${message.replace(/^\w+: |, write$/g, "")}\n`);
    process.once("exit", () => {
      process.exitCode ||= 1;
    });
  });
}

function report(error: unknown): number {
  if (error instanceof Exit) return error.status;
  if (error instanceof UsageError || error instanceof CommandError) {
    process.stderr.write(`rsvp: ${error.message}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
  const detail = error instanceof Error ? (process.env.RSVP_TRACEBACK ? error.stack : error.message) : String(error);
  process.stderr.write(`rsvp: internal error: ${detail}\n`);
  return 1;
}

export function finish(command: Promise<number>): void {
  command.catch(report).then((status) => {
    process.exitCode = status;
  });
}
