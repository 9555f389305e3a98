import { readFile } from "node:fs/promises";
import { experiments, load } from "dro-bas";
import Papa from "papaparse";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { launchChromium, openPage } from "../../support/browser.js";
import { serveSite } from "../../support/site.js";

const dro = await load();
let browser;
let site;
let opened;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveSite()]);
});

afterEach(async () => {
  await opened.page.close();
  expect(opened.errors).toEqual([]);
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(link, options) {
  opened = await openPage(browser, link ? `${site.url}#${link}` : site.url, options);
  return opened.page;
}

/** A quick run, as a link and as a config. */
const SMALL = "v=1&preset=normal&seeds=20&samples=25&epsilons=0.1,0.5,1";
const small = { ...experiments.normal, seeds: 20, samples: [25], epsilons: [0.1, 0.5, 1] };
/** Runs for far longer than any test. */
const ENDLESS = "v=1&preset=normal&seeds=500000";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const finished = (page) => page.getByText(/seeds?, [\d,]+ solves in/).waitFor();
const rowsOf = async (config) => (await dro.runExperiment(config, { workers: 0 })).rows;

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await download.path(), "utf8");
}

async function csvOf(page, name = "Download CSV") {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  return Papa.parse(await downloaded(page, name), options).data;
}

/** The page's rows have the same bits as the package's in Node. */
async function expectRun(page, config) {
  await finished(page);
  expect(await csvOf(page)).toMatchObject(await rowsOf(config));
}

/** Within half a pixel, since another toolchain may round otherwise. `vitest -u` saves a new one. */
async function expectPicture(picture, path) {
  const [fresh, saved] = [picture, await readFile(path, "utf8")].map((text) =>
    text.split(/(\d+(?:\.\d+)?)/),
  );
  const near = (part, at) => part === saved[at] || Math.abs(part - saved[at]) <= 0.5;
  if (fresh.length === saved.length && fresh.every(near)) return;
  await expect(picture).toMatchFileSnapshot(path);
}

/** Whether `a` is lower than `b` on both counts by two standard errors, seed by seed. */
function clearlyBeats(a, b) {
  const shares = ({ mean, perSeed }) => ({
    mean: perSeed.mean,
    variance: perSeed.variance.map((each, j) => each + (perSeed.mean[j] - mean) ** 2),
  });
  return ["mean", "variance"].every((key) => {
    const theirs = shares(b)[key];
    const { sd } = dro.summarise(shares(a)[key].map((share, j) => share - theirs[j]));
    return a[key] - b[key] < (-2 * sd) / Math.sqrt(theirs.length);
  });
}

/** Does `action`, and waits until the page has put `text` in its address. */
async function change(page, text, action) {
  await action();
  await page.waitForFunction((expected) => location.hash.includes(expected), text);
}

describe("the paper's figures", () => {
  test("the page opens running Figure 2, and finishes all 200 seeds", async () => {
    const page = await open();
    await page.getByText("200 seeds, 25,200 solves in").waitFor();
    expect(await page.locator("#figure .panel .title").allTextContents()).toEqual([
      "N = 25",
      "N = 100",
      "N = 900",
    ]);
    const rows = await rowsOf(experiments.normal);
    expect(await csvOf(page)).toEqual(
      rows.map((row) => ({ ...row, seeds: 200, link: "v=1&preset=normal" })),
    );

    const captions = await page.locator("#figure figcaption").allTextContents();
    const paired = await rowsOf({ ...experiments.normal, perSeed: true });
    for (const [index, samples] of [25, 100, 900].entries()) {
      const [bas, bdro] = ["bas", "bdro"].map((method) =>
        paired.filter((row) => row.method === method && row.samples === samples),
      );
      const beaten = bdro.filter((b) => bas.some((a) => clearlyBeats(a, b))).length;
      expect(captions[index]).toContain(`beats ${beaten} of 21`);
    }
    expect(captions[2]).toContain("DRO-BAS and BDRO are too close to call");
    // A bar each way, for each of the 126 points.
    expect(await page.locator('#figure [data-mark="rule"] line').count()).toBe(252);

    // ε_min is ½(1/21 + ln 11 − ψ(11)); the others are the paper's.
    expect(await page.locator("#epsilons-table").innerText()).toMatch(
      /The paper[^*]*0.0469\s0.047/,
    );
    expect(await page.locator("#times-table").innerText()).toMatch(
      /Table 2.*5.56 s \(0.05\)\s0.23 s \(0.02\)/s,
    );
    expect(await page.locator("#paper-total").innerText()).toContain("49 minutes");

    await expectPicture(await downloaded(page, "Download SVG"), fromRoot("docs/figure-2.svg"));
  });

  test("Figure 1 takes the place of the run, and has an address of its own", async () => {
    const page = await open(SMALL);
    await change(page, "figure-1", () => button(page, "Figure 1").click());
    await page.reload();
    await page.locator("dro-ambiguity-set svg").first().waitFor();
    expect(await page.locator("#controls").isVisible()).toBe(false);
    await page.goBack();
    await expectRun(page, small);
  });

  test("one click switches to Figure 3, and Back returns", async () => {
    const page = await open(SMALL);
    await change(page, "truncatedNormal", () => button(page, "Figure 3").click());
    await expectRun(page, experiments.truncatedNormal);
    expect(await page.locator("#times-table").innerText()).toMatch(/Table 3.*5.54 s/s);
    await page.goBack();
    await page.getByText("Figure 2, but with seeds = 20").waitFor();
    await expectRun(page, small);
  });

  test.each(["exponential", "studentT", "contaminated", "fiveProducts", "ambiguitySets"])(
    "the %s preset runs, without the paper's numbers beside it",
    async (preset) => {
      const page = await open(`v=1&preset=${preset}&seeds=4`);
      await expectRun(page, { ...experiments[preset], seeds: 4 });
      expect(await page.locator(".tables").innerText()).not.toMatch(/paper/i);
    },
  );
});

describe("a long run", () => {
  test("fills in on workers, and Stop ends them and keeps what was done", async () => {
    const page = await open(ENDLESS);
    await page.locator(".panel").first().waitFor();
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBeGreaterThan(0);
    await button(page, "Stop").click();
    const status = await page.getByText(/^Stopped after/).textContent();
    const done = Number(status.match(/after ([\d,]+) of 500,000/)[1].replaceAll(",", ""));
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
    expect((await csvOf(page))[0].seeds).toBe(done);
    expect(await page.locator(".status").textContent()).toBe(status);

    await button(page, "Run again").click();
    await button(page, "Stop").waitFor();
  });

  test("gives way to a change of settings", async () => {
    const page = await open(`${ENDLESS}&samples=25&epsilons=0.1,0.5,1`);
    await page.locator(".panel").first().waitFor();
    await change(page, "seeds=20", () => box(page, "Seeds").fill("20"));
    await expectRun(page, small);
  });

  test("ends when the element is removed", async () => {
    const page = await open(ENDLESS);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBeGreaterThan(0);
    await page.locator("dro-experiment").evaluate((element) => element.remove());
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  });
});

describe("reading a point", () => {
  async function expectTip(page, name, { mean, meanError, variance, varianceError }) {
    const [title, ...cells] = await page.locator(".tip:visible > *").allTextContents();
    expect(title).toBe(name);
    const shown = [1, 3, 5, 7].map((at) => Number(cells[at].replaceAll(",", "")));
    // Whole digits are all shown.
    const round = (value, digits) => value.toPrecision(Math.max(digits, value.toFixed(0).length));
    const rounded = [
      round(mean, 4),
      round(meanError, 2),
      round(variance, 4),
      round(varianceError, 2),
    ];
    expect(shown).toEqual(rounded.map(Number));
  }

  test("by pointer", async () => {
    const page = await open(SMALL);
    await finished(page);
    await page.locator('.chart [data-mark="dot"] circle').nth(1).hover({ force: true });
    await expectTip(page, "DRO-BAS, ε = 0.5", (await rowsOf(small))[1]);
    await page.mouse.move(0, 0);
    expect(await page.locator(".tip").isVisible()).toBe(false);
  });

  test("by keyboard", async () => {
    const page = await open(SMALL);
    await finished(page);
    await button(page, "Run again").focus();
    for (const key of ["Tab", "ArrowRight", "ArrowRight", "ArrowDown"]) {
      await page.keyboard.press(key);
    }
    await expectTip(page, "BDRO, ε = 1", (await rowsOf(small))[5]);
    expect(await page.locator(".cursor").getAttribute("aria-valuetext")).toMatch(
      /^BDRO, ε = 1. Mean/,
    );
    await page.keyboard.press("Escape");
    expect(await page.locator(".tip").isVisible()).toBe(false);
  });
});

describe("settings", () => {
  test("each kind of control reruns the figure, and the link reproduces the run", async () => {
    const page = await open(SMALL);
    await page.getByRole("slider", { name: "Training days" }).press("ArrowRight");
    await page.getByLabel("Distribution").selectOption("student-t");
    for (const name of ["BAS bound", "Predictive", "Empirical", "Bayes"]) {
      await page.getByRole("checkbox", { name }).check();
    }
    expect(await page.getByLabel("Prior").isVisible()).toBe(false);
    await page.getByText("Advanced settings").click();
    await page.getByLabel("Prior").selectOption("default");
    await change(page, "cost.backorder=5", () => box(page, "Backorder cost b").fill("5"));
    const config = {
      ...small,
      trainSize: 21,
      truth: { type: "student-t", mean: 25, scale: 10, df: 5 },
      model: { family: "normal" },
      cost: { ...small.cost, backorder: 5 },
      methods: ["bas", "bdro", "bas-bound", "predictive", "empirical", "bayes"],
    };
    await expectRun(page, config);
    await page.reload();
    await expectRun(page, config);
    expect(await page.locator("#paper-differs").isVisible()).toBe(true);
  });

  test("the link can be copied, the points listed, and the preset restored", async () => {
    const page = await open(SMALL, { permissions: ["clipboard-read", "clipboard-write"] });
    await finished(page);
    await button(page, "Copy link").click();
    await page.getByText("Copied.").waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${site.url}#${SMALL}`);

    await page.getByText("Every point, as a table").click();
    const means = page.locator("#rows-table td:nth-child(4)");
    await means.first().waitFor();
    expect((await means.allTextContents()).map(Number)).toEqual(
      (await rowsOf(small)).map(({ mean }) => Number(mean.toPrecision(5))),
    );

    await button(page, "Reset").click();
    expect(await box(page, "Seeds").inputValue()).toBe("200");
    expect(await page.evaluate(() => location.hash)).toBe("#v=1&preset=normal");
  });

  test("a dragged slider reruns the figure before it is let go", async () => {
    const page = await open(SMALL);
    await finished(page);
    await page.evaluate(() =>
      addEventListener("dro-change", ({ detail }) => Object.assign(window, { last: detail })),
    );
    const slider = page.getByRole("slider", { name: "Backorder cost b" });
    const { x, y, width, height } = await slider.boundingBox();
    await slider.hover();
    await page.mouse.down();
    for (const [share, backorder] of [
      [1, 20],
      [0, 0.5],
    ]) {
      await page.mouse.move(x + share * width, y + height / 2, { steps: 5 });
      await page.waitForFunction((b) => window.last?.config.cost.backorder === b, backorder);
    }
    await page.mouse.up();
    await expectRun(page, { ...small, cost: { ...small.cost, backorder: 0.5 } });
  });

  test("on a phone a preview stays in view, and a control keeps its place as the figure grows", async () => {
    const page = await open(SMALL, { viewport: { width: 390, height: 750 } });
    await finished(page);
    const checkbox = page.getByRole("checkbox", { name: "Empirical" });
    await checkbox.evaluate((element) => element.scrollIntoView({ block: "end" }));
    const [before, sheet] = [await checkbox.boundingBox(), page.locator("#sheet")];
    const { height } = await sheet.boundingBox();
    await change(page, "empirical", () => checkbox.check());
    await page.getByText("20 seeds, 180 solves in").waitFor();
    expect((await sheet.boundingBox()).height).toBeGreaterThan(height + 20);
    await expect
      .poll(async () => Math.abs((await checkbox.boundingBox()).y - before.y), { timeout: 60_000 })
      .toBeLessThan(3);
    expect((await page.locator("#preview").boundingBox()).y).toBe(0);
    expect(await page.locator('#preview [data-mark="line"]').count()).toBe(3);
  });

  test("demand beyond the largest order is explained", async () => {
    const page = await open(`${SMALL}&truth.mean=45`);
    await finished(page);
    expect(await page.locator(".notes").innerText()).toMatch(/\d+% of the orders sit on a bound/);
  });

  test("pasted numbers are the truth, and each seed can be downloaded", async () => {
    const page = await open(SMALL);
    await page.getByLabel("Distribution").selectOption("discrete");
    await change(page, "values=4", () => box(page, "Demands").fill("4\n9.5\n12\n"));
    const config = { ...small, truth: { type: "discrete", values: [4, 9.5, 12] } };
    await expectRun(page, config);
    const rows = await rowsOf({ ...config, perSeed: true });
    const lines = await csvOf(page, "Download seeds");
    for (const key of ["x", "mean", "variance"]) {
      expect(lines.map((line) => line[key])).toEqual(rows.flatMap((row) => row.perSeed[key]));
    }
    await box(page, "Demands").fill("4,5\n9,5");
    await page.locator('[id="truth.values-error"]', { hasText: "5 9" }).waitFor();
  });

  test("a family that does not fit is explained beside its choice, and in the tables", async () => {
    const page = await open(SMALL);
    await finished(page);
    await page.getByLabel("Model family").selectOption("poisson");
    await page.locator('[id="model.family-error"]', { hasText: /whole/ }).waitFor();
    expect(await page.locator("#epsilons-table").innerText()).toMatch(/cannot run.*whole/s);
  });

  test("the stochastic-gradient solver can be chosen", async () => {
    const page = await open(SMALL.replace("seeds=20", "seeds=2"));
    await change(page, "solver=sgd", () => page.getByLabel("Solver").selectOption("sgd"));
    await expectRun(page, { ...small, seeds: 2, solver: "sgd" });
  });

  test("an empty ambiguity set is explained, also when no point is left", async () => {
    const page = await open(SMALL.replace("0.1,", "0.01,"));
    await expectRun(page, { ...small, epsilons: [0.01, 0.5, 1] });
    expect(await page.locator(".notes").innerText()).toMatch(
      /No DRO-BAS point at ε ≤ 0.01.*0.0469/,
    );
    await page.goto(`${site.url}#v=1&seeds=2&samples=25&methods=bas&epsilons=0.01`);
    await page.getByText("No point to show").waitFor();
  });

  test("a bad value is refused beside its field, and mending it runs again", async () => {
    const page = await open(SMALL);
    await finished(page);
    await box(page, "Sd").fill("-1");
    await page.locator('[id="truth.sd-error"]', { hasText: "truth.sd" }).waitFor();
    expect(await box(page, "Sd").getAttribute("aria-invalid")).toBe("true");
    expect(await button(page, "Download CSV").isDisabled()).toBe(true);
    await change(page, "truth.sd=4", () => box(page, "Sd").fill("4"));
    await expectRun(page, { ...small, truth: { ...small.truth, sd: 4 } });
    expect(await page.locator(".error:visible").count()).toBe(0);
  });
});

describe("a bad link", () => {
  test.each([
    ["seeds=1000000000", "seeds", /1,?000,?000/],
    ["model.prior.kappa=<img src=x>", "model.prior.kappa", /<img src=x>/],
    [`samples=${Array.from({ length: 10 }, (_, at) => at + 1)}`, "samples", /at most 9/],
    ["methods=", "methods", /methods/],
  ])("%s is refused beside its field", async (pair, path, message) => {
    const page = await open(`v=1&${pair}`);
    const note = page.locator(`[id="${path}-error"]`);
    await note.waitFor();
    expect(await note.textContent()).toMatch(message);
    expect(await page.locator("#run-problem").textContent()).toMatch(message);
    expect(page.workers()).toEqual([]);
  });

  test("from a later version says so, and stays in the address bar", async () => {
    const page = await open("v=2&seeds=3");
    expect(await page.locator("#link-problem").innerText()).toMatch(
      /version “2”.*Figure 2 instead/,
    );
    await page.getByText("200 seeds, 25,200 solves in").waitFor();
    expect(page.url()).toMatch(/#v=2&seeds=3$/);
  });
});

test("the SVG download stands alone, with every point and its settings", async () => {
  const page = await open(SMALL);
  await page.emulateMedia({ colorScheme: "dark" });
  await finished(page);
  const text = await downloaded(page, "Download SVG");
  expect(text).not.toMatch(/var\(|NaN|undefined/);
  const file = await page.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    return {
      ground: root.querySelector("rect").getAttribute("fill"),
      circles: root.querySelectorAll("circle").length,
      words: root.textContent,
    };
  }, text);
  // Three values of ε, and the legend's.
  expect(file).toMatchObject({ ground: "rgb(255, 255, 255)", circles: 4 });
  for (const words of [SMALL, "N = 25", "BDRO", "20 seeds"]) expect(file.words).toContain(words);
});
