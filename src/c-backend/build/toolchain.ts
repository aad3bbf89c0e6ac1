// The C compiler and make: which they are, their flags, and running them.

import { spawn } from "node:child_process";
import { BuildError } from "./errors.ts";

const IS_LINUX = process.platform === "linux";

/** Fused multiply-adds would round differently from Python. At fixed addresses, a program starts sooner. */
const C_FLAGS = `-std=c11 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64 -ffp-contract=off -fno-math-errno -fno-strict-aliasing -pipe${IS_LINUX ? " -fno-pie" : ""}`;
const LINK_FLAGS = `-pthread${IS_LINUX ? " -no-pie" : ""}`;

const HOW_TO_INSTALL =
  process.platform === "darwin"
    ? "Install the command line tools with `xcode-select --install`."
    : "Install gcc or clang, and make: for example `sudo apt install build-essential` or `sudo dnf install gcc make`.";

const COMMAND_NOT_FOUND = 127;
const LONGEST_OUTPUT = 4000;

export interface Toolchain {
  /** These three are shell text, as they are for make. */
  readonly compiler: string;
  readonly compileFlags: (optimisation: string) => string;
  readonly linkFlags: string;
  /** What the compiler says that it is. */
  readonly version: string;
}

export interface Outcome {
  readonly status: number | null;
  readonly output: string;
}

export interface RunOptions {
  readonly folder?: string;
  readonly signal?: AbortSignal;
}

/** Runs shell text, followed by arguments that the shell leaves alone. */
export function run(command: string, args: readonly string[], { folder, signal }: RunOptions): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    // The flags of a make that this was started from would otherwise reach ours.
    const env = { ...process.env, MAKEFLAGS: "" };
    const child = spawn("/bin/sh", ["-c", `exec ${command} "$@"`, "sh", ...args], {
      cwd: folder,
      signal,
      env,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if (output.length < LONGEST_OUTPUT) output += text;
      });
    }
    child.on("error", (error) =>
      reject(signal?.aborted ? error : new BuildError(`cannot run ${command}: ${error.message}`)),
    );
    child.on("close", (status) => resolve({ status, output: output.slice(0, LONGEST_OUTPUT).trimEnd() }));
  });
}

export function failure(what: string, { output }: Outcome): BuildError {
  const lacksHeaders = /\b(stdint|stdio|signal|stdlib)\.h\b.*(No such file|not found)|cannot find (crt|-lc)/.test(
    output,
  );
  return new BuildError(
    [`${what}${output === "" ? "" : ":"}`, output, lacksHeaders ? HOW_TO_INSTALL : ""]
      .filter((part) => part !== "")
      .join("\n"),
  );
}

async function versionOf(command: string, role: string, signal?: AbortSignal): Promise<string> {
  const outcome = await run(command, ["--version"], { signal });
  if (outcome.status === COMMAND_NOT_FOUND) {
    throw new BuildError(`a native build needs ${role}, and \`${command}\` was not found. ${HOW_TO_INSTALL}`);
  }
  return outcome.output;
}

/** Honours CC, CFLAGS and LDFLAGS, and ARCH as the prefix of a cross-compiler. */
export async function findToolchain(signal?: AbortSignal): Promise<Toolchain> {
  const { CC, ARCH, CFLAGS = "", LDFLAGS = "" } = process.env;
  const compiler = CC || (ARCH ? `${ARCH}-gcc` : "cc");
  const version = await versionOf(compiler, "a C compiler", signal);
  await versionOf("make", "make", signal);
  return {
    compiler,
    compileFlags: (optimisation) => `${C_FLAGS} ${optimisation} ${CFLAGS}`.trim(),
    linkFlags: `${LINK_FLAGS} ${CFLAGS} ${LDFLAGS}`.trim(),
    version,
  };
}
