import { defineConfig } from "vitest/config";

/** These mock modules or start the studio's reactions, so they cannot share them with other tests. */
const ISOLATED_TESTS = [
  "src/studio/state/defineQuery.test.ts",
  "src/studio/shell/reactions.test.ts",
  "src/studio/features/storage/autosave.test.ts",
];

export default defineConfig({
  test: {
    // Tests assert results, never speed: the timeout only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["src/**/*.test.{ts,tsx}"],
          exclude: ISOLATED_TESTS,
          setupFiles: ["src/lp/testing/loadSolver.ts"],
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED_TESTS } },
    ],
  },
});
