// Compiles lib/ into the image that ships with the package.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CompileError, compile } from "../../src/compiler/index.ts";
import { CORE_MODULE, type Unit } from "../../src/isa/code.ts";
import {
  decodeRecords,
  encodeRecord,
  IMAGE_VERSION,
  type ImageIndex,
  INDEX_FILE,
  moduleFileName,
  type UnitRecord,
} from "../../src/isa/image.ts";
import { writeKernelStub } from "../kernel-stub.ts";
import { filesUnder, type LibraryModule, libraryModules, PROJECT_ROOT } from "./library-sources.ts";

function hashOf(parts: readonly (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256"))
    .digest("base64url")
    .slice(0, 16);
}

function compilerHash(): string {
  const files = ["src/compiler", "src/isa"].flatMap((folder) => filesUnder(PROJECT_ROOT, folder, ".ts"));
  return hashOf(files.map((file) => readFileSync(join(PROJECT_ROOT, file))));
}

/** What an earlier build left. Anything unreadable is simply compiled again. */
function earlierRecords(name: string, path: string): UnitRecord[] {
  try {
    return decodeRecords(name, readFileSync(path));
  } catch {
    return [];
  }
}

export function compileLibraryFile({ name, isPackage }: LibraryModule, file: string, source: Uint8Array): Unit {
  const packageName = isPackage ? name : name.split(".").slice(0, -1).join(".");
  return compile(source, { file, name, mode: "module", library: true, packageName });
}

/** The core's files share one namespace, so a name defined in two would silently replace the first. */
function duplicateNames(units: readonly Unit[]): string[] {
  const definers = new Map<string, { file: string; line: number }>();
  return units.flatMap(({ file, codes }) =>
    codes[0].body.instructions.flatMap((instruction) => {
      if (instruction.op !== "StoreAddress") return [];
      const { name, span } = instruction;
      const first = definers.get(name) ?? { file, line: span.line };
      definers.set(name, first);
      return first.file === file
        ? []
        : [`${file}:${span.line}: '${name}' is already defined at ${first.file}:${first.line}`];
    }),
  );
}

/** Writes a module's file, and returns the faults found in its sources. */
function buildModule(module: LibraryModule, root: string, outDir: string, compiler: string): string[] {
  const path = join(outDir, moduleFileName(module.name));
  const earlier = earlierRecords(module.name, path);
  const faults: string[] = [];
  const records = module.files.flatMap((file): UnitRecord[] => {
    const source = readFileSync(join(root, file));
    const stamp = hashOf([compiler, file, source]);
    const unchanged = earlier.find((record) => record.stamp === stamp);
    if (unchanged !== undefined) return [unchanged];
    try {
      const unit = compileLibraryFile(module, file, source);
      return [{ stamp, unit, bytes: encodeRecord(unit, stamp) }];
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      faults.push(`${file}:${error.span.line}: ${error.message}`);
      return [];
    }
  });
  writeFileSync(path, Buffer.concat(records.map((record) => record.bytes)));
  return module.name === CORE_MODULE ? [...faults, ...duplicateNames(records.map((record) => record.unit))] : faults;
}

/** Compiles the files that have changed since `outDir` was last built. Throws an Error that lists every fault. */
export function buildLibrary(outDir: string, root = PROJECT_ROOT): void {
  mkdirSync(outDir, { recursive: true });
  writeKernelStub(root);
  const modules = libraryModules(root);
  const compiler = compilerHash();
  const faults = modules.flatMap((module) => buildModule(module, root, outDir, compiler));
  const index: ImageIndex = {
    version: IMAGE_VERSION,
    modules: modules.map(({ name }) => name),
    packages: modules.filter(({ isPackage }) => isPackage).map(({ name }) => name),
  };
  writeFileSync(join(outDir, INDEX_FILE), JSON.stringify(index));
  const current = new Set(index.modules.map(moduleFileName));
  for (const file of readdirSync(outDir)) {
    if (file.endsWith(moduleFileName("")) && !current.has(file)) rmSync(join(outDir, file));
  }
  if (faults.length > 0) throw new Error(`The library does not compile:\n${faults.join("\n")}`);
}
