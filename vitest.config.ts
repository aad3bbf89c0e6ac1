// Where the tests are, and how many run at once.

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxConcurrency: 2,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
  },
});
