// Builds dist/: the bundles with their licence notices and types, the library's image and the C runtime's sources.
//
// The executables are small CommonJS files, which Node starts sooner, and load the rest as precompiled chunks. The
// package's exports are ordinary modules.

import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { buildChunks, onDemand } from "./chunks.ts";
import { buildLibrary } from "./library.ts";
import { PROJECT_ROOT } from "./library-sources.ts";
import { licenceNotices } from "./licence-notices.ts";
import { buildStoredHeaps } from "./stored-heaps.ts";
import { precompile } from "./warm-up/precompile.ts";

const dist = join(PROJECT_ROOT, "dist");

const EXECUTABLES = ["rsvp", "lplc"];

const common: BuildOptions = {
  absWorkingDir: PROJECT_ROOT,
  outdir: dist,
  bundle: true,
  metafile: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};

const executables: BuildOptions = {
  entryPoints: [...EXECUTABLES, "precompile"].map((name) => `src/cli/bin/${name}.ts`),
  format: "cjs",
};

/** What a short program can do without. */
const RUN_ON_DEMAND = {
  "src/vm/translator/translate.ts": ["translate"],
  "src/compiler/syntax/lexical/character-names.ts": ["characterNamed"],
};

/** A chunk has a `require` already, and loading `node:module` for another takes a millisecond. */
const withOwnRequire: Plugin = {
  name: "with-own-require",
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "own-require" }));
    onLoad({ filter: /./, namespace: "own-require" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

const runChunks: BuildOptions = {
  entryPoints: { run: "src/cli/bin/run-entry.ts" },
  chunkNames: "run-shared",
  minifyWhitespace: true,
  plugins: [onDemand("src/cli/bin/run-entry.ts", RUN_ON_DEMAND), withOwnRequire],
};

/** Ink loads React's developer tools when `DEV` is set, which a user may well have done for something else. */
const withoutDeveloperTools: Plugin = {
  name: "without-developer-tools",
  setup: ({ onLoad }) => onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" })),
};

const commandChunks: BuildOptions = {
  entryPoints: { main: "src/cli/main.ts", "lplc-main": "src/cli/bin/lplc-main.ts" },
  define: { "process.env.NODE_ENV": '"production"', "process.env.DEV": '"false"' },
  plugins: [withoutDeveloperTools, withOwnRequire],
};

const modules: BuildOptions = {
  entryPoints: { api: "src/api/index.ts", "compare-vm": "src/cli/bin/compare-vm.ts" },
  format: "esm",
  splitting: true,
  outExtension: { ".js": ".mjs" },
  // Packages written as CommonJS ask for Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
};

async function bundle(): Promise<void> {
  mkdirSync(dist, { recursive: true });
  for (const name of readdirSync(dist)) if (name !== "lib") rmSync(join(dist, name), { recursive: true });
  const results = await Promise.all([
    ...[executables, modules].map((each) => build({ ...common, ...each })),
    ...[runChunks, commandChunks].map((each) => buildChunks({ ...common, ...each })),
  ]);
  const inputs = results
    .flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}))
    .map((path) => join(PROJECT_ROOT, path));
  writeFileSync(join(dist, "NOTICES.txt"), licenceNotices(inputs));
  cpSync(join(PROJECT_ROOT, "src/api/declarations.d.ts"), join(dist, "api.d.mts"));
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  for (const name of EXECUTABLES) chmodSync(join(dist, `${name}.js`), 0o755);
}

try {
  await bundle();
  cpSync(join(PROJECT_ROOT, "src/c-backend/runtime"), join(dist, "runtime"), {
    recursive: true,
    preserveTimestamps: true,
  });
  await buildLibrary(join(dist, "lib"));
  buildStoredHeaps(join(dist, "lib"));
  precompile(dist);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
