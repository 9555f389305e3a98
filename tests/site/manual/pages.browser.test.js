import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { launchChromium, openPage } from "../../support/browser.js";
import { createProject } from "../../support/tarball.js";
import { accessibilityViolations, overflow, serveUnderPolicy } from "../checks.js";
import { expectLiveCodeToRun } from "../live-code.js";

const docs = readdirSync(fromRoot("docs")).flatMap((file) => file.match(/(.+)\.md$/)?.[1] ?? []);
const names = ["index", ...docs];

let browser;
let site;
let page;
let errors;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveUnderPolicy()]);
  const phone = { viewport: { width: 390, height: 844 } };
  ({ page, errors } = await openPage(browser, "about:blank", phone));
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const open = (name) => page.goto(`${site.url}manual/${name}.html`);

test.each(names)("%s runs its examples, fits a phone and is accessible", async (name) => {
  await open(name);
  const runs = await expectLiveCodeToRun(page);
  const blocks =
    name === "index"
      ? ["The README's"]
      : readFileSync(fromRoot(`docs/${name}.md`), "utf8").match(/^ *```js( live)?$/gm);
  const inNode = await page.getByText("This example runs in Node.").count();
  expect(runs).toHaveLength((blocks?.length ?? 0) - inNode);
  expect(await overflow(page)).toBe(0);
  // Every page has the same colours, which the shell's tests check in both schemes.
  expect(await accessibilityViolations(page, { contrast: false })).toEqual([]);
});

test("every link within the site leads to a file, and to an id in it", async () => {
  const texts = new Map();
  const textAt = async (address) => {
    if (!texts.has(address))
      texts.set(address, await fetch(address).then((reply) => reply.ok && reply.text()));
    return texts.get(address);
  };
  const broken = [];
  const files = [
    "index.html",
    "data.html",
    "tutorial.html",
    ...names.map((name) => `manual/${name}.html`),
  ];
  for (const file of files) {
    for (const [, href] of (await textAt(site.url + file)).matchAll(
      /<a [^>]*?href="(?!https:)([^"]*)"/g,
    )) {
      const [address, id] = new URL(href, site.url + file).href.split("#");
      const text = await textAt(address);
      if (!text || (id && !text.includes(` id="${decodeURIComponent(id)}"`)))
        broken.push(`${file}: ${href}`);
    }
  }
  expect(broken).toEqual([]);
  expect(texts.size).toBeGreaterThan(files.length);
});

test("the search and the contents lead to a page, by keyboard", async () => {
  await open("index");
  await page.getByRole("searchbox").fill("zzzz <b>");
  await page.getByText("Nothing found").waitFor();
  await page.getByRole("searchbox").fill("choosing epsilon");
  await page.locator("search li").first().waitFor();
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.keyboard.press("Enter");
  await page.waitForURL(/method\.html#choosing-/);

  await page.getByText("Contents", { exact: true }).press("Enter");
  await page
    .getByRole("navigation", { name: "Manual" })
    .getByRole("link", { name: "Deploying" })
    .press("Enter");
  await page.waitForURL(/deploying\.html/);
  expect(await page.locator("#contents [aria-current]").textContent()).toBe("Deploying");
});

test("the package installs by the command that the front page shows", async () => {
  await open("index");
  const command = await page.locator("pre", { hasText: "npm install" }).textContent();
  const address = await page
    .getByRole("link", { name: "Download the package" })
    .evaluate((link) => link.href);
  expect(command).toBe(`npm install ${address}`);

  const project = await createProject();
  onTestFinished(project.remove);
  // Fetched here, since npm may be set up to send every request through a proxy.
  writeFileSync(
    join(project.folder, "got.tgz"),
    Buffer.from(await (await fetch(address)).arrayBuffer()),
  );
  await project.run("npm", ["install", "--offline", "--no-audit", "./got.tgz"]);
  const program =
    'require("dro-bas").load().then((dro) => console.log(String(dro.summarise([1, 5]).mean)))';
  expect((await project.run(process.execPath, ["--eval", program])).trim()).toBe("3");
});
