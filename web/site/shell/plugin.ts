import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { normalizePath, type Plugin } from "vite";
import { tarballName } from "../../../scripts/package/tarball.js";
import { fromRoot } from "../../../scripts/paths.js";

/** The site's parts, in the order of the navigation, each with the doc that explains it. */
export const parts = [
  { file: "index.html", folder: "experiments", title: "Experiments", doc: "experiments" },
  { file: "data.html", folder: "planner", title: "Your data", doc: "your-data" },
  { file: "tutorial.html", folder: "tutorial", title: "Tutorial", doc: "method" },
  { file: "manual/index.html", folder: "manual", title: "Manual" },
];

/** A page's source, by its path on the site. */
export type Pages = Record<string, () => string>;

export const siteRoot = normalizePath(fromRoot("web/site"));

/** The page.html of a part's folder. */
export const templateOf = (folder: string) =>
  readFileSync(`${siteRoot}/${folder}/page.html`, "utf8");

/** An ambiguity set around its centre. */
const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><g fill="#3b82d9"><circle cx="16" cy="16" r="13.5" fill-opacity=".2" stroke="#3b82d9" stroke-width="3"/><circle cx="16" cy="18" r="4.5"/></g></svg>`;
const iconUrl = `data:image/svg+xml,${encodeURIComponent(icon)}`;

const head = `
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="${iconUrl}">
<link rel="stylesheet" href="/shell/site.css">`;

const linkFrom = (page: string, file: string) => `./${posix.relative(posix.dirname(page), file)}`;

function header(page: string): string {
  const links = parts.map(({ file, folder, title }) => {
    const within = page.startsWith(`${folder}/`) ? ' aria-current="true"' : "";
    const current = file === page ? ' aria-current="page"' : within;
    return `<a href="${linkFrom(page, file)}"${current}>${title}</a>`;
  });
  const mark = icon.replace("<svg", '<svg width="20" height="20" aria-hidden="true"');
  return `
<header class="site-header">
  <div>
    <a class="wordmark" href="${linkFrom(page, "index.html")}">${mark}<span>dro-bas</span></a>
    <nav aria-label="Site">${links.join("")}</nav>
  </div>
</header>
<noscript><p class="notice">This site computes in your browser, so it needs JavaScript.</p></noscript>`;
}

function footer(page: string): string {
  const doc = parts.find(({ file }) => file === page)?.doc;
  const help = doc ? `<a href="./manual/${doc}.html">More about this in the manual</a>` : "";
  return `
<footer class="site-footer">
  <div>
    <p class="row">
      ${help}
      <a href="${linkFrom(page, tarballName)}" download>Download the package</a>
      <a href="${linkFrom(page, "manual/installing.html")}">How to install it</a>
    </p>
    <p class="prose">
      The method is from Charita Dellaporta, Patrick O’Hara and Theodoros Damoulas,
      <a href="https://arxiv.org/abs/2409.03492"><cite>Distributionally Robust Optimisation with
      Bayesian Ambiguity Sets</cite></a> (arXiv:2409.03492, CC BY). dro-bas is an independent
      implementation under the MIT licence. Everything is computed in your browser, and nothing is
      sent anywhere.
    </p>
  </div>
</footer>`;
}

/** Puts every page at its address, with the shared head, header and footer. */
export function siteShell(pages: Pages): Plugin {
  const pathOf = (id: string) => posix.relative(siteRoot, normalizePath(id));
  const sourceOf = (path: string) => (Object.hasOwn(pages, path) ? pages[path]?.() : undefined);
  const input = Object.keys(pages).map((path) => `${siteRoot}/${path}`);
  return {
    name: "site-shell",
    enforce: "pre",
    config: () => ({ build: { rolldownOptions: { input } } }),
    resolveId: (id) => (input.includes(id) ? id : null),
    load: (id) => (input.includes(id) ? sourceOf(pathOf(id)) : null),
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const path = (request.url ?? "/").replace(/\?.*/, "").replace(/\/$/, "/index.html");
        const source = sourceOf(path.slice(1));
        if (source === undefined) return next();
        response.setHeader("Content-Type", "text/html");
        server.transformIndexHtml(path, source).then((html) => response.end(html), next);
      });
    },
    transformIndexHtml: {
      // Before Vite reads the page, so that it bundles the stylesheet.
      order: "pre",
      handler: (html, { path }) =>
        html
          .replace("<head>", (tag) => tag + head)
          .replace(/<body[^>]*>/, (tag) => tag + header(path.slice(1)))
          .replace("</body>", (tag) => footer(path.slice(1)) + tag),
    },
  };
}
