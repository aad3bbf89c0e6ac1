// Where the tests are, and how they are run.

import { defineConfig } from "vitest/config";

/** These spend their time running whole programs on a machine inside the test's own process. */
const LONG_RUNS = ["test/vm/agreement.test.ts", "test/analysis/soundness.test.ts"];

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxConcurrency: 2,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    // No test uses TLS, and reading extra certificates can take a third of each command's time.
    env: { NODE_EXTRA_CA_CERTS: "" },
    projects: [
      { extends: true, test: { name: "usual", include: ["test/**/*.test.ts"], exclude: LONG_RUNS } },
      {
        extends: true,
        test: {
          name: "long runs",
          include: LONG_RUNS,
          // Vitest's loader starts sooner than tsx, but reads each import through a getter, which slows the machine.
          execArgv: ["--import", "tsx"],
          server: { deps: { external: [/(?<!\.test)\.ts$/] } },
        },
      },
    ],
  },
});
