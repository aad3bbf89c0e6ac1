// The C compiler: which it is, its flags, and running it.

import { spawn } from "node:child_process";
import { BuildError } from "./errors.ts";

const IS_LINUX = process.platform === "linux";

/** Fused multiply-adds would round differently from Python. At fixed addresses, a program starts sooner. */
export const COMMON_FLAGS = `-std=c11 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64 -ffp-contract=off -fno-math-errno -fno-strict-aliasing -pipe${IS_LINUX ? " -fno-pie" : ""}`;
const LINK_FLAGS = `-pthread${IS_LINUX ? " -no-pie" : ""}`;

/** Each kind of protection for pages would cost up to a page of padding, which is 64 KB on some processors. */
const DROP_UNUSED =
  process.platform === "darwin" ? "-Wl,-dead_strip" : "-Wl,--gc-sections,--build-id=none,-z,noseparate-code,-z,norelro";

export function linkFlagsFor({ smallest, debug }: { readonly smallest?: boolean; readonly debug?: boolean }): string {
  return smallest ? `${LINK_FLAGS} ${DROP_UNUSED}${debug ? "" : " -s"}` : LINK_FLAGS;
}

const HOW_TO_INSTALL =
  process.platform === "darwin"
    ? "Install the command line tools with `xcode-select --install`."
    : "Install gcc or clang, and make: for example `sudo apt install build-essential` or `sudo dnf install gcc make`.";

const COMMAND_NOT_RUNNABLE = 126;
const COMMAND_NOT_FOUND = 127;
const LONGEST_OUTPUT = 4000;

/** The variables that choose the compiler and add to its flags. They are shell text, as they are for make. */
export type Settings = Readonly<Record<"ARCH" | "CC" | "CFLAGS" | "LDFLAGS", string>>;

export function settingsOf({ ARCH = "", CC = "", CFLAGS = "", LDFLAGS = "" }: NodeJS.ProcessEnv): Settings {
  return { ARCH, CC, CFLAGS, LDFLAGS };
}

export interface Toolchain {
  readonly compiler: string;
  readonly compileFlags: (own: string) => string;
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
  // The command replaces the shell, so that a signal reaches it. It may start by setting variables, as under make.
  const launcher = /^\w+=/.test(command) ? "exec env" : "exec";
  return new Promise((resolve, reject) => {
    const child = spawn("/bin/sh", ["-c", `${launcher} ${command} "$@"`, "sh", ...args], {
      cwd: folder,
      signal,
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

export function failure(what: string, { output, status }: Outcome): BuildError {
  const lacksHeaders = /\b(stdint|stdio|signal|stdlib)\.h\b.*(No such file|not found)|cannot find (crt|-lc)/.test(
    output,
  );
  return new BuildError(
    [`${what}${output === "" ? `, with exit status ${status}` : ":"}`, output, lacksHeaders ? HOW_TO_INSTALL : ""]
      .filter((part) => part !== "")
      .join("\n"),
  );
}

/** The compiler runs in the working folder, where a path from the user's own would lead nowhere. */
function anchored(command: string): string {
  const isRelative = /^[\w.][\w.+-]*\//.test(command);
  return isRelative ? `'${process.cwd().replaceAll("'", "'\\''")}'/${command}` : command;
}

/** Throws a BuildError that says what to install if the compiler cannot be run. */
export async function checkedToolchain({ ARCH, CC, CFLAGS }: Settings, signal?: AbortSignal): Promise<Toolchain> {
  const compiler = anchored(CC || (ARCH ? `${ARCH}-gcc` : "cc"));
  const { status, output } = await run(compiler, ["--version"], { signal });
  if (status === COMMAND_NOT_FOUND || status === COMMAND_NOT_RUNNABLE) {
    const advice = ARCH && !CC ? `Install a cross-compiler for ARCH=${ARCH}, or unset ARCH.` : HOW_TO_INSTALL;
    throw new BuildError(`a native build needs a C compiler, and \`${compiler}\` was not found. ${advice}`);
  }
  return { compiler, compileFlags: (own) => `${COMMON_FLAGS} ${own} ${CFLAGS}`.trim(), version: output };
}
