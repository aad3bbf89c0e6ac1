// The `rsvp` command: picks a subcommand, and loads nothing that it does not need.

import { existsSync } from "node:fs";
import { didYouMean, nearest } from "../text/suggest.ts";
import { finish, UsageError, watchOutput } from "./outcome.ts";

interface Subcommand {
  readonly summary: string;
  readonly load: () => Promise<{ main(args: readonly string[]): Promise<number> }>;
}

const subcommands = new Map<string, Subcommand>([
  ["run", { summary: "run a program on the virtual machine", load: () => import("./subcommands/run.ts") }],
  [
    "debug",
    { summary: "open the REPL, stopped before a program's first line", load: () => import("./subcommands/debug.ts") },
  ],
  [
    "attach",
    { summary: "open the REPL on a program that is listening", load: () => import("./subcommands/attach.ts") },
  ],
  [
    "dap",
    { summary: "speak the Debug Adapter Protocol on standard streams", load: () => import("./subcommands/dap.ts") },
  ],
  ["dis", { summary: "show what a program compiles to", load: () => import("./subcommands/dis.ts") }],
  [
    "report",
    { summary: "write pages that show types, call targets and code", load: () => import("./subcommands/report.ts") },
  ],
  ["build", { summary: "compile a program to a native executable", load: () => import("./subcommands/build.ts") }],
  [
    "compare",
    { summary: "run programs on the VM and natively, and compare", load: () => import("./subcommands/compare.ts") },
  ],
]);

function help(): string {
  const rows = [...subcommands].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`);
  return `Usage: rsvp [--classic] [-i FILE]     open the REPL, after running FILE if given
       rsvp FILE [ARG...]             run a program; also rsvp -c CODE
       rsvp COMMAND ...

Commands:
${rows.join("\n")}

"rsvp COMMAND --help" describes a command, and "rsvp --version" gives the version.
`;
}

/** The first argument after the options that running a program and the REPL both take. */
function afterSharedOptions([first, ...rest]: readonly string[]): string | undefined {
  if (first === "-O") return afterSharedOptions(rest.slice(1));
  return first === "--classic" || first?.startsWith("-O") ? afterSharedOptions(rest) : first;
}

function noSuchCommand(word: string): UsageError {
  if (subcommands.has(word)) return new UsageError(`options go after the command: rsvp ${word} [OPTION...]`);
  return new UsageError(`there is no command or file '${word}'.${didYouMean(nearest(word, [...subcommands.keys()]))}`);
}

async function dispatch(args: readonly string[]): Promise<number> {
  const subcommand = subcommands.get(args[0]);
  if (subcommand !== undefined) return (await subcommand.load()).main(args.slice(1));
  if (["-h", "-?", "--help"].includes(args[0])) {
    process.stdout.write(help());
    return 0;
  }
  if (["-V", "--version"].includes(args[0])) {
    process.stdout.write(`rsvp ${(await import("./version.ts")).VERSION}\n`);
    return 0;
  }
  const first = afterSharedOptions(args);
  if (first === undefined || first === "-i" || first === "--interactive")
    return (await import("./subcommands/repl.ts")).main(args);
  if (/^[a-z]+$/.test(first) && !existsSync(first)) throw noSuchCommand(first);
  return (await import("./subcommands/run.ts")).main(args);
}

watchOutput();
finish(dispatch(process.argv.slice(2)));
