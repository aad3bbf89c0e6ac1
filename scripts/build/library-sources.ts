// Lists the modules under lib/, and the files that make up each.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { CORE_MODULE } from "../../src/isa/code.ts";

export const PROJECT_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface LibraryModule {
  readonly name: string;
  readonly isPackage: boolean;
  /** Relative to the project, in the order in which they run. */
  readonly files: readonly string[];
}

/** The files with an ending under a folder of the project, sorted. */
export function filesUnder(root: string, folder: string, ending: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path.split(sep).join("/")}`)
    .sort();
}

export function libraryModules(root = PROJECT_ROOT): LibraryModule[] {
  const files = filesUnder(root, "lib", ".py");
  const inCore = (file: string) => file.startsWith(`lib/${CORE_MODULE}/`);
  const modules = files
    .filter((file) => !inCore(file))
    .map((file) => ({
      name: file.replace(/^lib\/|(\/__init__)?\.py$/g, "").replaceAll("/", "."),
      isPackage: file.endsWith("/__init__.py"),
      files: [file],
    }));
  return [{ name: CORE_MODULE, isPackage: false, files: inCoreOrder(root, files.filter(inCore)) }, ...modules];
}

/** Each line of ORDER names a file, or a folder whose remaining files follow alphabetically. */
function inCoreOrder(root: string, files: readonly string[]): string[] {
  const order = `lib/${CORE_MODULE}/ORDER`;
  const entries = readFileSync(join(root, order), "utf8")
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter((line) => line !== "")
    .map((line) => `lib/${CORE_MODULE}/${line.replace(/\/$/, "")}`);
  const ordered = new Set(
    entries.flatMap((entry) => files.filter((file) => file === entry || file.startsWith(`${entry}/`))),
  );
  const forgotten = files.filter((file) => !ordered.has(file));
  if (forgotten.length > 0) throw new Error(`${order} leaves out ${forgotten.join(", ")}`);
  return [...ordered];
}
