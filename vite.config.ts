import { defineConfig } from "vite";
import { sources } from "./scripts/package/sources.js";
import { entryAliases, fromRoot } from "./scripts/paths.js";
import { manualPages, manualPassages } from "./web/site/manual/generate/pages.ts";
import { siteRoot, siteShell, templateOf } from "./web/site/shell/plugin.ts";
import { tutorialPage } from "./web/site/tutorial/page.ts";

const pages = {
  "index.html": () => templateOf("experiments"),
  "data.html": () => templateOf("planner"),
  "tutorial.html": tutorialPage,
  ...manualPages(),
};

export default defineConfig({
  root: siteRoot,
  base: "./",
  appType: "mpa",
  resolve: { alias: entryAliases },
  plugins: [siteShell(pages), manualPassages(), sources()],
  worker: { format: "es" },
  // So that the embed snippet works from `npm start`, as from a host that is set up for it.
  preview: { cors: true },
  build: {
    target: "es2022",
    // The first with light-dark(), which must reach the browser as written.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    outDir: fromRoot("build/site"),
    emptyOutDir: true,
  },
});
