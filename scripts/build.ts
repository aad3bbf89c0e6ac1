// Builds dist/: the bundles with their licence notices and types, the library's image and the C runtime's sources.
//
// The executables and the bundle behind `rsvp run` are CommonJS, which Node starts sooner and V8 can precompile.
// Everything else is one split bundle of modules, loaded on demand.

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { createSystem } from "../src/cli/system.ts";
import { LibraryImage } from "../src/isa/image.ts";
import { CORE_HEAP_FILE } from "../src/vm/core-heap/format.ts";
import { storeCoreHeap } from "../src/vm/core-heap/store.ts";
import { buildMachine } from "../src/vm/tasks.ts";
import { buildLibrary } from "./library.ts";
import { licenceNotices } from "./licence-notices.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const EXECUTABLES = ["rsvp", "lplc"];

const common: BuildOptions = {
  absWorkingDir: root,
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

const runBundle: BuildOptions = {
  entryPoints: { run: "src/cli/bin/run-entry.ts" },
  format: "cjs",
  minifyWhitespace: true,
  define: { "import.meta.url": "bundleUrl" },
  banner: {
    js: '(function (module, require, filename) { "use strict"; const bundleUrl = require("node:url").pathToFileURL(filename).href;',
  },
  footer: { js: "})" },
};

/** Ink loads React's developer tools when `DEV` is set, which a user may well have done for something else. */
const withoutDeveloperTools: Plugin = {
  name: "without-developer-tools",
  setup: ({ onLoad }) => onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" })),
};

const modules: BuildOptions = {
  entryPoints: {
    api: "src/api/index.ts",
    main: "src/cli/main.ts",
    "lplc-main": "src/cli/bin/lplc-main.ts",
    "compare-vm": "src/cli/bin/compare-vm.ts",
  },
  format: "esm",
  splitting: true,
  outExtension: { ".js": ".mjs" },
  define: { "process.env.NODE_ENV": '"production"', "process.env.DEV": '"false"' },
  plugins: [withoutDeveloperTools],
  // Packages written as CommonJS ask for Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
};

async function bundle(): Promise<void> {
  mkdirSync(dist, { recursive: true });
  for (const name of readdirSync(dist)) if (name !== "lib") rmSync(join(dist, name), { recursive: true });
  const results = await Promise.all([executables, runBundle, modules].map((each) => build({ ...common, ...each })));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})).map((path) => join(root, path));
  writeFileSync(join(dist, "NOTICES.txt"), licenceNotices(inputs));
  cpSync(join(root, "src/api/declarations.d.ts"), join(dist, "api.d.mts"));
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  for (const name of EXECUTABLES) chmodSync(join(dist, `${name}.js`), 0o755);
}

function buildCoreHeap(folder: string): void {
  const machine = buildMachine(
    createSystem({ argv: [], scriptFolder: "", classic: false, library: new LibraryImage(folder) }),
  );
  writeFileSync(join(folder, CORE_HEAP_FILE), JSON.stringify(storeCoreHeap(machine)));
}

function precompile(): void {
  const script = join(dist, "precompile.js");
  execFileSync(process.execPath, [script, join(root, "scripts/warm-up.py")], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  rmSync(script);
}

try {
  await bundle();
  cpSync(join(root, "src/c-backend/runtime"), join(dist, "runtime"), { recursive: true, preserveTimestamps: true });
  await buildLibrary(join(dist, "lib"));
  buildCoreHeap(join(dist, "lib"));
  precompile();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
