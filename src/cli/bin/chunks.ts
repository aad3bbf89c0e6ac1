// Loads the chunks into which the build cuts the commands, each with the bytecode that V8 made of it in a trial run.
//
// Node cannot keep the bytecode of an ES module, so `scripts/build/chunks.ts` has made each chunk into a function.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

type Load = (name: string) => unknown;
/** Its parameters are named in `scripts/build/chunks.ts`. It gives its exports. */
type Chunk = (require: Load, loadChunk: Load, importMeta: object) => unknown;

/** V8 refuses the bytecode of another release or of other flags, but does not look at the patches that Node adds. */
const BYTECODE_FOLDER = `${__dirname}/bytecode-${process.versions.v8}-${process.arch}`;

const scripts = new Map<string, Script>();
const loaded = new Map<string, unknown>();

/** Bytecode that is missing or refused only costs the time to compile. */
function savedBytecode(name: string): Buffer | undefined {
  try {
    return readFileSync(`${BYTECODE_FOLDER}/${name}.bin`);
  } catch {
    return undefined;
  }
}

function compileChunk(name: string): Script {
  const filename = `${__dirname}/${name}`;
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData: savedBytecode(name) });
  scripts.set(name, script);
  return script;
}

/** Chunks ask for the same few of Node's modules dozens of times, and `require` is slow even the second time. */
function requireOnce(name: string): unknown {
  if (!loaded.has(name)) loaded.set(name, require(name));
  return loaded.get(name);
}

export function loadChunk(name: string): unknown {
  if (!loaded.has(name)) {
    const chunk: Chunk = compileChunk(name).runInThisContext();
    const importMeta = {
      dirname: __dirname,
      get url() {
        return pathToFileURL(`${__dirname}/${name}`).href;
      },
    };
    loaded.set(name, chunk(requireOnce, loadChunk, importMeta));
  }
  return loaded.get(name);
}

/** Only the build calls this, so an installation is never written to. What was saved before is saved again. */
export function saveBytecode(): void {
  mkdirSync(BYTECODE_FOLDER, { recursive: true });
  for (const [name, script] of scripts) writeFileSync(`${BYTECODE_FOLDER}/${name}.bin`, script.createCachedData());
}
