// The folders in which the user's modules are looked for, the same on the VM and in a native build.

import { delimiter, resolve } from "node:path";

export function foldersFromEnvironment(environment = process.env): string[] {
  const entries = [environment.RSVPPATH, environment.LICHENPATH].flatMap((list) => list?.split(delimiter) ?? []);
  return entries.filter((entry) => entry !== "").map((entry) => resolve(entry));
}

export function searchPathFor(scriptFolder: string, environment = process.env): string[] {
  return [resolve(scriptFolder), ...foldersFromEnvironment(environment)];
}
