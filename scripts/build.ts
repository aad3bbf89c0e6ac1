// Builds dist/: the split bundle, the library's image and the C runtime's sources.

import { chmodSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildLibrary } from "./library.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

async function bundle(): Promise<void> {
  const stale = existsSync(dist) ? readdirSync(dist).filter((name) => name.endsWith(".js")) : [];
  for (const name of stale) rmSync(join(dist, name));
  await build({
    absWorkingDir: root,
    entryPoints: { rsvp: "src/cli/main.ts" },
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    define: { "process.env.NODE_ENV": '"production"' },
    // Packages written as CommonJS ask for Node's own modules with `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    logLevel: "warning",
  });
  chmodSync(join(dist, "rsvp.js"), 0o755);
}

try {
  await bundle();
  rmSync(join(dist, "runtime"), { recursive: true, force: true });
  cpSync(join(root, "src/c-backend/runtime"), join(dist, "runtime"), { recursive: true, preserveTimestamps: true });
  await buildLibrary(join(dist, "lib"));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
