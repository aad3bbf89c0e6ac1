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
