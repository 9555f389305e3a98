import { defineConfig } from "vite";
import { entryAliases, fromRoot } from "./scripts/paths.js";
import { pages, siteShell } from "./web/site/shell/plugin.ts";
import { tutorial } from "./web/site/tutorial/plugin.ts";

export default defineConfig({
  root: fromRoot("web/site"),
  base: "./",
  appType: "mpa",
  resolve: { alias: entryAliases },
  plugins: [siteShell(), tutorial()],
  worker: { format: "es" },
  build: {
    target: "es2022",
    // The first with light-dark(), which must reach the browser as written.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    outDir: fromRoot("build/site"),
    emptyOutDir: true,
    rolldownOptions: { input: pages.map(({ file }) => fromRoot(`web/site/${file}`)) },
  },
});
