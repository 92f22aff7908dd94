import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    reporters: ["default", "./test/support/skipped-reporter.ts"],
    // It loads the host, and fails a test on any warning that it does not expect.
    setupFiles: "test/support/each-file.ts",
    // A guard against hangs, and no measure of speed: that is bench/'s job.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    isolate: false,
  },
});
