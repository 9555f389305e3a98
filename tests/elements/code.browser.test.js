import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { accessibilityViolations, overflow } from "../site/checks.js";
import { launchChromium } from "../support/browser.js";
import { cors, serve } from "../support/server.js";
import { latest, openRecorded, screenX } from "./support.js";

let browser;
let library;
let page;
let errors;
let requests;
let host;

/** A page with no charset, whose one script comes from another origin. */
function servePage(workers) {
  const policy = `default-src 'none'; script-src ${library.url} 'wasm-unsafe-eval'; worker-src ${workers}`;
  const html = `<!doctype html><html lang="en"><title>Notes</title>
    <script type="module" src="${library.url}elements.js"></script><main></main>`;
  return serve(null, {
    files: { "index.html": html },
    headers: { "Content-Security-Policy": policy },
  });
}

beforeAll(async () => {
  [browser, library] = await Promise.all([
    launchChromium(),
    serve(fromRoot("dist"), { headers: cors }),
  ]);
  host = await servePage("blob:");
  const phone = { viewport: { width: 390, height: 844 }, hasTouch: true };
  ({ page, errors, requests } = await openRecorded(browser, host.url, phone));
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), library?.close(), host?.close()]));

async function show(html, on = page) {
  await on.locator("main").evaluate((main, contents) => {
    main.innerHTML = `<h1>Notes</h1>${contents}`;
    window.events.length = 0;
  }, html);
  return on.locator("dro-code").last();
}

const tag = (code, attributes = "") =>
  `<dro-code ${attributes}><script type="text/plain">${code}</script></dro-code>`;
const runOf = (element) => element.evaluate((own) => own.run());
const run = async (code) => runOf(await show(tag(code)));
const press = (name) => page.getByRole("button", { name, exact: true }).last();
const codeOf = (element) => element.evaluate((own) => own.code);
const fetched = (name) => requests.some((url) => url.endsWith(`elements-${name}.js`));

test("it is highlighted text until entered, and then an editor that loses no key", async () => {
  const element = await show(tag('\n    const a = "é";\n      console.log(a);\n  '));
  expect(await element.locator(".hljs-keyword").textContent()).toBe("const");
  expect(await codeOf(element)).toBe('const a = "é";\n  console.log(a);');
  expect(fetched("index-source")).toBe(false);
  await press("Run").tap();
  expect(await latest(page, "dro-code")).toEqual({ output: ["é"] });
  expect(fetched("editor")).toBe(false);
  expect(await accessibilityViolations(page)).toEqual([]);

  let deliver;
  const held = new Promise((resolve) => {
    deliver = resolve;
  });
  await page.route("**/elements-editor.js", (route) => held.then(() => route.continue()), {
    times: 1,
  });
  await element.getByRole("textbox").tap();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(" console.log(1");
  deliver();
  await element.locator(".cm-focused").waitFor();
  await page.keyboard.type("2);");
  await page.keyboard.press("Control+Enter");
  await expect
    .poll(() => latest(page, "dro-code"), { timeout: 60_000 })
    .toEqual({ output: ["é", "12"] });
  expect(await accessibilityViolations(page)).toEqual([]);

  // Tab leaves the editor, for Run and then Reset.
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  expect(await codeOf(element)).toBe('const a = "é";\n  console.log(a);');
  expect(await element.locator(".output").textContent()).toBe("");
});

test("its code imports each entry point by name", async () => {
  const { output, error } = await run(`
    import { experiments, load } from "dro-bas";
    import * as data from 'dro-bas/data';
    import "dro-bas/elements";
    const { DroError } = await import("dro-bas/plan");
    const dro = await load();
    const cost = { type: "newsvendor", holding: 3, backorder: 8 };
    console.log(dro.solve({ nominal: { type: "normal", mean: 25, sd: 10 }, radius: 0.5, cost }).x.toFixed(5));
    console.log((await data.readDemand(new Blob(["date,Brötchen\\n2024-03-01,12\\n2024-03-02,7"]))).series[0].name);
    console.log((await dro.runExperiment({ ...experiments.normal, seeds: 2 }, { workers: 1 })).timings.workers);
    console.log(DroError.name, 'import "dro-bas"', typeof document);`);
  expect(error).toBeNull();
  expect(output).toEqual(["34.64017", "Brötchen", "1", 'DroError import "dro-bas" undefined']);
});

test("output stays text, and inside a phone's width", async () => {
  const markup = `<img src=x onerror=alert(1)>${"x".repeat(300)}`;
  const element = await show(tag(`console.log("${markup}"); throw new Error("${markup}");`));
  await runOf(element);
  expect(await element.locator(".output").textContent()).toBe(markup);
  expect(await element.getByRole("alert").textContent()).toBe(`Line 1: Error: ${markup}`);
  expect(await element.locator("img").count()).toBe(0);
  expect(await overflow(page)).toBe(0);
});

test.each([
  ["\n1;\nnull.x;", 2, /^TypeError/],
  ["1;\nlet a = ;", 2, /^SyntaxError: Unexpected token$/],
  ["let a;\n\nlet a;", 3, /'a' has already been declared/],
  ['1;\nimport { lod } from "dro-bas";', 2, /no export named lod\. It has .*load/],
  ['import dro from "dro-bas";', 1, /no export named default/],
  ['1;\nimport "node:fs";', 2, /"node:fs" cannot be imported here.*dro-bas\/plan/],
  [
    "async function main() {\n  await 1;\n  throw new RangeError('late');\n}\nmain();",
    3,
    /^RangeError: late$/,
  ],
  ["if (true) Promise.resolve().then(() => {\n  null.x;\n});", 2, /^TypeError/],
  ["const dro = {};\ndro.then(console.log);", 2, /^TypeError: dro.then is not a function$/],
  ["setTimeout(() => {\n  nothing();\n}, 20);", 2, /nothing is not defined/],
  ['import { readDemand } from "dro-bas/data";\n\nawait readDemand(new Blob([]));', 3, /^DroError/],
  ["1;\nplot({ x: [1, 2], y: [1, NaN] });", 2, /y\[1\] is NaN/],
])("%j fails at line %i", async (code, line, message) => {
  const { error } = await run(code);
  expect(error).toMatchObject({ line, message: expect.stringMatching(message) });
  expect(await page.getByRole("alert").textContent()).toBe(`Line ${line}: ${error.message}`);
});

test("a failed run ends in one dro-error, with the library's code and what was logged", async () => {
  await run(
    'import { load } from "dro-bas";\nconsole.log(1);\n(await load()).fit([1, 2], { family: "x" });',
  );
  expect(await page.evaluate(() => window.events)).toMatchObject([
    {
      type: "dro-error",
      detail: { code: "INVALID_ARGUMENT", field: "family", line: 3, output: ["1"] },
    },
  ]);
});

test("a run waits for its timers, and for promises that it left", async () => {
  const { output } = await run(`
    import { load } from "dro-bas";
    clearTimeout(setTimeout(() => console.log("never"), 1e6));
    load().then(() => {
      let left = 2;
      const timer = setInterval(() => (left-- ? console.log(left) : clearInterval(timer)), 10);
    });`);
  expect(output).toEqual(["1", "0"]);
});

test.each([
  "[1].forEach(async (n) => console.log((await(0, load())).summarise([n]).mean));",
  "const later = load().then(() => console.log(1));",
  "if (load) (async () => { try { await load({ bad: 1 }); } catch { console.log(1); } })();",
  "const none = undefined; none?.then().then(); console.log(await 1);",
])("a run waits for %s", async (code) => {
  expect(await run(`import { load } from "dro-bas";\n${code}`)).toEqual({
    output: ["1"],
    error: null,
  });
});

test("the console counts and times", async () => {
  const { output } = await run(
    'console.time("t"); console.count(); console.count(); console.timeEnd("t");',
  );
  expect(output).toEqual(["default: 1", "default: 2", expect.stringMatching(/^t: \d+\.\d ms$/)]);
});

describe("an endless loop", () => {
  test("is cut when it floods, and ended by Stop", async () => {
    const element = await show(tag("for (let i = 0; ; i++) console.log(i);"));
    await press("Run").press("Enter");
    await element.getByText("the rest is cut").waitFor({ state: "attached" });
    await press("Stop").press("Enter");
    const { code, output } = await latest(page, "dro-code", "dro-error");
    expect([code, output.length, output[999]]).toEqual(["STOPPED", 1001, "999"]);
    expect(await element.locator(":focus").textContent()).toBe("Run");
    expect(await element.getByRole("status").textContent()).toBe("Stopped.");
  });

  test("is ended by another run, and by leaving the page", async () => {
    // The loop holds a lock, which comes free only when its thread has ended.
    const loop = 'await navigator.locks.request("loop", () => { console.log("in"); for (;;); });';
    const element = await show(tag(loop));
    const codes = await element.evaluate(async (own) => {
      // The first run is replaced before it starts, and the second while it loops.
      const runs = [own.run()];
      for (let count = 0; count < 2; count++) {
        runs.push(own.run());
        do await new Promise(requestAnimationFrame);
        while (!own.shadowRoot.querySelector(".line"));
      }
      own.remove();
      await navigator.locks.request("loop", () => {});
      return (await Promise.all(runs)).map(({ error }) => error.code);
    });
    expect(codes).toEqual(["STOPPED", "STOPPED", "STOPPED"]);
  });
});

test("one vast line is cut too", async () => {
  const { output } = await run('console.log("x".repeat(1e7)); console.log("after");');
  expect(output.map(({ length }) => length)).toEqual([100_000, output[1].length]);
  expect(output[1]).toContain("the rest is cut");
});

test("plot draws each column against the first", async () => {
  const element = await show(
    tag("plot({ day: [0, 4, 10], sold: [-3, 5, 2], left: [1, null, 0] }, { dots: true });"),
  );
  expect(await runOf(element)).toEqual({ output: [], error: null });
  expect(await element.getByRole("img").getAttribute("aria-label")).toContain(
    "sold, left against day",
  );
  const dots = await element.locator(".front circle").all();
  expect(dots).toHaveLength(5);
  const { x, width } = await dots[1].boundingBox();
  expect(Math.abs(x + width / 2 - (await screenX(element, 4)))).toBeLessThan(1.5);
});

test("code that continues earlier code sees its names, and keeps its own output and lines", async () => {
  const first = tag('const a = 2;\nconsole.log("first");', 'id="one"');
  const second = tag("const b = 3; // Two", 'id="two" continues="one"');
  const element = await show(first + second + tag("console.log(a * b);\nc;", 'continues="two"'));
  expect(await runOf(element)).toMatchObject({ output: ["6"], error: { line: 2 } });

  await page.locator("#one").evaluate((own) => own.replaceChildren("null.a;"));
  expect((await runOf(element)).error).toMatchObject({
    line: null,
    message: expect.stringMatching(/^In the code that this continues/),
  });
  await page.locator("#one").evaluate((own) => own.setAttribute("continues", "two"));
  expect((await runOf(element)).error.field).toBe("continues");
});

test("it says so where the page's policy forbids its worker", async () => {
  const strict = await servePage("'none'");
  const other = await openRecorded(browser, strict.url);
  onTestFinished(() => Promise.all([other.page.close(), strict.close()]));
  const element = await show(tag("console.log(1);"), other.page);
  expect((await runOf(element)).error.code).toBe("UNSUPPORTED");
  expect(await element.getByRole("alert").textContent()).toMatch(
    /Content-Security-Policy.*worker-src blob:/,
  );
});

test("it runs on a page that is opened from disk, and so has no origin", async () => {
  const folder = mkdtempSync(join(tmpdir(), "dro-code-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "notes.html");
  writeFileSync(
    file,
    `<script type="module" src="${library.url}elements.js"></script><main></main>`,
  );
  const other = await openRecorded(browser, pathToFileURL(file).href);
  onTestFinished(() => other.page.close());
  const code =
    'import { load } from "dro-bas";\nconsole.log((await load()).summarise([1, 5]).mean);\nnull.x;';
  expect(await runOf(await show(tag(code), other.page))).toMatchObject({
    output: ["3"],
    error: { line: 3 },
  });
  expect(other.errors).toEqual([]);
});

test("the files that it loads late are pure ASCII", () => {
  const late = readdirSync(fromRoot("dist")).filter((name) => name.startsWith("elements-"));
  expect(late).toContain("elements-editor.js");
  expect(
    late.filter((name) => /\P{ASCII}/u.test(readFileSync(fromRoot(`dist/${name}`), "utf8"))),
  ).toEqual([]);
});
