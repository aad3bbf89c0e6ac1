// Bundles the commands as chunks that `src/cli/bin/chunks.ts` can load with saved bytecode.
//
// esbuild splits only ES modules, so each is then rewritten as a function that takes its imports as constants and
// returns its exports. Its own conversion to CommonJS would put a getter behind every use of an import.

import { writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Script } from "node:vm";
import { type BuildOptions, build, type Metafile, type Plugin, transform } from "esbuild";

const IMPORT = /^import (?:([\w$\s,*{}]+?) from )?"([^"\n]+)";$/gm;
const DYNAMIC_IMPORT = /\bimport\("([^"\n]+)"\)/g;
const EXPORT = /^export \{([\w$\s,]*)\};$/m;

function loading(specifier: string): string {
  return specifier.startsWith(".") ? `loadChunk("${basename(specifier)}")` : `require("${specifier}")`;
}

/** Only Node's own modules are imported whole or by default, and for those the two are the same. */
function declarations(clause: string | undefined, specifier: string): string {
  const patterns = clause?.replace("* as ", "").match(/\{[^}]*\}|[\w$]+/g) ?? [];
  const statements = patterns.map((pattern) => `const ${pattern.replaceAll(" as ", ": ")} = ${loading(specifier)};`);
  return statements.join(" ") || `${loading(specifier)};`;
}

/** A static block is the one place in a script where `await` cannot be taken for a name. */
function awaitsAtTopLevel(body: string): boolean {
  try {
    new Script(`(class { static {\n${body}\n} })`);
    return false;
  } catch {
    return true;
  }
}

/** A module that awaits at its top level, as Ink does, gives a promise. Only `import()` can use that. */
export function asFunction(module: string): string {
  const exported = EXPORT.exec(module)?.[1].replace(/([\w$]+) as ([\w$]+)/g, "$2: $1") ?? "";
  const body = module
    .replace(IMPORT, (_, clause, specifier) => declarations(clause, specifier))
    .replace(DYNAMIC_IMPORT, (_, specifier) => `(async () => ${loading(specifier)})()`)
    .replace(EXPORT, "");
  const text = `function (require, loadChunk, importMeta) {\n"use strict";\n${body}\nreturn {${exported}};\n}`;
  return awaitsAtTopLevel(body) ? `(async ${text})` : `(${text})`;
}

/**
 * Makes modules into chunks that load when one of their functions is first called. Each is given as its file and the
 * functions that others import. They all import the entry point, so that whatever they share with it is one chunk.
 */
export function onDemand(entryPoint: string, modules: Readonly<Record<string, readonly string[]>>): Plugin {
  const chunkOf = (file: string) => `run-${basename(file, ".ts")}`;
  const standIn = (file: string) => [
    "let loaded;",
    ...modules[file].map(
      (name) => `export const ${name} = (...args) => (loaded ??= loadChunk("${chunkOf(file)}.js")).${name}(...args);`,
    ),
  ];
  const entry = (file: string) => [`import "./${entryPoint}";`, `export { ${modules[file]} } from "./${file}";`];
  return {
    name: "on-demand",
    setup({ initialOptions, onLoad, onResolve }) {
      const root = initialOptions.absWorkingDir as string;
      const files = Object.keys(modules);
      const entryPoints = Object.fromEntries(files.map((file) => [chunkOf(file), `entry:${file}`]));
      Object.assign(initialOptions.entryPoints as object, entryPoints);
      onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.replace("entry:", ""), namespace: "entry" }));
      const filter = new RegExp(`/(${files.map((file) => basename(file)).join("|")})$`);
      onResolve({ filter, namespace: "file" }, ({ path, resolveDir }) => {
        const file = files.find((each) => join(root, each) === resolve(resolveDir, path));
        return file === undefined ? undefined : { path: file, namespace: "stand-in" };
      });
      onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: standIn(path).join("\n") }));
      onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
        contents: entry(path).join("\n"),
        resolveDir: root,
      }));
    },
  };
}

export async function buildChunks(options: BuildOptions): Promise<{ metafile?: Metafile }> {
  const define = { ...options.define, "import.meta": "importMeta" };
  const { minifyWhitespace, ...others } = options;
  const result = await build({ ...others, define, format: "esm", splitting: true, write: false });
  for (const { path, text } of result.outputFiles) {
    const chunk = asFunction(text);
    writeFileSync(path, minifyWhitespace ? (await transform(chunk, { minifyWhitespace })).code : chunk);
  }
  return result;
}
