import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Plugin } from "vite";

/** The site's pages, in the order of the navigation. Each is the page.html of its folder. */
export const pages = [
  { file: "index.html", folder: "experiments", title: "Experiments" },
  { file: "data.html", folder: "planner", title: "Your data" },
  { file: "tutorial.html", folder: "tutorial", title: "Tutorial" },
];

/** An ambiguity set around its centre. */
const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><g fill="#3b82d9"><circle cx="16" cy="16" r="13.5" fill-opacity=".2" stroke="#3b82d9" stroke-width="3"/><circle cx="16" cy="18" r="4.5"/></g></svg>`;
const iconUrl = `data:image/svg+xml,${encodeURIComponent(icon)}`;

const head = `
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="${iconUrl}">
<link rel="stylesheet" href="/shell/site.css">`;

function header(currentFile: string): string {
  const links = pages.map(({ file, title }) => {
    const current = file === currentFile ? ' aria-current="page"' : "";
    return `<a href="./${file}"${current}>${title}</a>`;
  });
  const mark = icon.replace("<svg", '<svg width="20" height="20" aria-hidden="true"');
  return `
<header class="site-header">
  <div>
    <a class="wordmark" href="./index.html">${mark}dro-bas</a>
    <nav aria-label="Site">${links.join("")}</nav>
  </div>
</header>
<noscript><p class="notice">This site computes in your browser, so it needs JavaScript.</p></noscript>`;
}

const footer = `
<footer class="site-footer">
  <div>
    <p class="prose">
      The method is from Charita Dellaporta, Patrick O’Hara and Theodoros Damoulas,
      <a href="https://arxiv.org/abs/2409.03492"><cite>Distributionally Robust Optimisation with
      Bayesian Ambiguity Sets</cite></a> (arXiv:2409.03492, CC BY). dro-bas is an independent
      implementation under the MIT licence. Everything is computed in your browser, and nothing is
      sent anywhere.
    </p>
  </div>
</footer>`;

/** The source of the page that has this path in the site's root, if there is one. */
function sourceOf(path: string): string | undefined {
  const page = pages.find(({ file }) => file === basename(path));
  return page && readFileSync(join(dirname(path), page.folder, "page.html"), "utf8");
}

/** Puts every page at its address, with the shared head, header and footer. */
export function siteShell(): Plugin {
  return {
    name: "site-shell",
    enforce: "pre",
    resolveId: (id) => (pages.some(({ file }) => file === basename(id)) ? id : null),
    load: sourceOf,
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const path = (request.url ?? "/").replace(/\?.*/, "").replace(/\/$/, "/index.html");
        const source = sourceOf(join(server.config.root, basename(path)));
        if (source === undefined) return next();
        response.setHeader("Content-Type", "text/html");
        server.transformIndexHtml(path, source).then((html) => response.end(html), next);
      });
    },
    transformIndexHtml: {
      // Before Vite reads the page, so that it bundles the stylesheet.
      order: "pre",
      handler: (html, { filename }) =>
        html
          .replace("<head>", (tag) => tag + head)
          .replace(/<body[^>]*>/, (tag) => tag + header(basename(filename)))
          .replace("</body>", (tag) => footer + tag),
    },
  };
}
