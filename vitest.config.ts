import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { entryAliases } from "./scripts/paths.js";

const slow = ["tests/install/**/*.test.js", "tests/**/*.slow.test.js"];

/** What `npm run test:quick` and `npm run test:slow` run. `npm test` runs all but the slow. */
const suites: Record<string, { include: string[]; exclude: string[] }> = {
  quick: {
    include: ["tests/{api,data,plan}/**/*.test.js"],
    exclude: [...slow, "**/*.browser.test.js"],
  },
  slow: { include: slow, exclude: [] },
};

export default defineConfig(({ mode }) => ({
  resolve: { alias: entryAliases },
  test: {
    ...(suites[mode] ?? { include: ["tests/**/*.test.js"], exclude: slow }),
    // The default leaves a core free, and so would run one file at a time on two cores.
    maxWorkers: Math.min(availableParallelism(), 8),
    // These only catch hangs: no test asserts a time.
    testTimeout: mode === "slow" ? 600_000 : 120_000,
    hookTimeout: mode === "slow" ? 600_000 : 120_000,
    // Node loads the built package itself, so the tests see exactly what ships.
    server: { deps: { external: [/\/dist\/(index|plan)\.js$/] } },
  },
}));
