// Writes the files that commands make, so that a failure part of the way through loses nothing.

import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { reasonOf } from "../text/wording.ts";
import { CommandFailure, required, unquoted } from "./command.ts";

const FORCE = /^!\s*|(^|\s+)(-f|--force|--overwrite)(\s+|$)/;

export const expandHome = (path: string): string => path.replace(/^~(?=\/|$)/, homedir);

function replaceFile(path: string, contents: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing !== undefined && !existing.isFile()) throw new Error("it is not an ordinary file");
  const destination = existing === undefined ? path : realpathSync(path);
  const temporary = `${destination}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, contents, { flag: "wx", mode: existing?.mode });
    renameSync(temporary, destination);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
}

/** `argument` is a path, with `--force` if a file there may be replaced. Returns the path. */
export function saveFile(argument: string, contents: string): string {
  const name = required(unquoted(argument.replace(FORCE, "")));
  const path = expandHome(name);
  if (!FORCE.test(argument) && existsSync(path)) {
    throw new CommandFailure(`${name} already exists. Add --force to overwrite it.`);
  }
  try {
    replaceFile(path, contents);
  } catch (error) {
    throw new CommandFailure(`Cannot write ${name}: ${reasonOf(error as Error)}.`);
  }
  return name;
}
