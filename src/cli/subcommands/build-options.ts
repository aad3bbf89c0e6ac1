// The command line of `rsvp build` and `lplc`, which keeps the interface of Lichen's compiler.

import { type Command, Option } from "commander";
import { VERSION } from "../version.ts";
import { levelOption, parseArguments, subcommand } from "./arguments.ts";

const TOPICS = ["args", "attrs", "names", "all"] as const;

export interface BuildArguments {
  readonly file?: string;
  readonly output: string;
  readonly classic?: boolean;
  readonly compile?: boolean;
  readonly debug?: boolean;
  readonly gcSections?: boolean;
  readonly reset?: boolean;
  readonly resetAll?: boolean;
  readonly env: boolean;
  readonly showPath?: boolean;
  readonly quiet?: boolean;
  readonly timing: boolean;
  readonly verbose?: boolean;
  readonly traceback?: boolean;
  readonly O?: string;
  readonly W?: readonly (typeof TOPICS)[number][];
  readonly attrCodes?: string;
  readonly attrLocations?: string;
  readonly paramCodes?: string;
  readonly paramLocations?: string;
}

/** Spellings that do not fit the usual rules for short options. */
const ALIASES = new Map([
  ["-tb", "--traceback"],
  ["-?", "--help"],
]);

const ENVIRONMENT = `
Environment:
  RSVPPATH, LICHENPATH  more folders in which to look for modules
  ARCH                  the prefix of a cross-compiler, such as aarch64-linux-gnu
  CC, CFLAGS, LDFLAGS   the C compiler and its flags
  RSVP_CACHE            the folder that keeps the compiled library`;

function declare(name: string): Command {
  const topics = new Option("-W <topic>", "warn of likely mistakes; may be repeated");
  return subcommand("", "Compile a Python program, and the modules that it imports, to an executable.")
    .name(name)
    .argument("[file]", "the program")
    .option("-o, --output <name>", "the executable; working data goes in NAME.lplc/", "_main")
    .option("-c, --compile", "write the C and a Makefile, and do not build")
    .option("-g, --debug", "add debug information, so that gdb shows Python lines and values")
    .option("-G, --gc-sections", "make the smallest executable, without unreachable code")
    .option("-r, --reset", "do everything again, keeping codes and positions")
    .option("-R, --reset-all", "discard all of this program's working data first")
    .option("-E, --no-env", "ignore RSVPPATH and LICHENPATH")
    .option("-P, --show-path", "show the module search path, and do not build")
    .option("-q, --quiet", "show no build messages")
    .option("-t, --no-timing", "show no timings")
    .option("-v, --verbose", "show the modules and the commands")
    .option("--traceback", "show a trace for an internal error (also -tb)")
    .addOption(topics.choices(TOPICS).argParser(collector(topics)))
    .addOption(levelOption())
    .option("--attr-codes <file>", "attribute names, one a line, in the order of their codes")
    .option("--attr-locations <file>", "on line N, the attributes at position N in an instance")
    .option("--param-codes <file>", "parameter names, one a line, in the order of their codes")
    .option("--param-locations <file>", "on line N, the parameters at position N in a function's row")
    .option("--classic", "accept Python 2, as lplc always does")
    .version(`${name.split(" ")[0]} ${VERSION}`, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help (also -?)")
    .addHelpText("after", ENVIRONMENT);
}

/** Keeps an option's check of its choices, and gathers every value. */
function collector({ parseArg }: Option): (value: string, earlier?: string[]) => string[] {
  return (value, earlier = []) => [...earlier, parseArg?.(value, "") ?? value];
}

export function parseBuildArguments(name: string, args: readonly string[]): BuildArguments {
  const command = declare(name);
  const takesValue = command.options.flatMap(({ required, short, long }) => (required ? [short, long] : []));
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const isOption = (index: number) => index < end && (index === 0 || !takesValue.includes(args[index - 1]));
  parseArguments(
    command,
    args.map((arg, index) => (isOption(index) && ALIASES.get(arg)) || arg),
  );
  return { ...command.opts<BuildArguments>(), file: command.args[0] };
}
