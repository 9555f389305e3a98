import { experiments, load } from "dro-bas";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { launchChromium } from "../support/browser.js";
import { serve } from "../support/server.js";
import record from "./public-elements.json";
import { crowdedText, headers, latest, openRecorded, started } from "./support.js";

const SCRIPT = '<script type="module" src="elements.js"></script>';
const PHONE = { viewport: { width: 390, height: 844 } };
const DESKTOP = { width: 1280, height: 720 };
const files = {};

let browser;
let server;
let page;
let errors;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serve(fromRoot("dist"), { files, headers });
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/**
 * A plain page of someone else's, with the built script. A new page takes longer than most tests,
 * so the last one is filled afresh, unless the test loads the script itself.
 */
async function open(
  body,
  { css = "", script = SCRIPT, viewport = DESKTOP, colorScheme = "light" } = {},
) {
  if (!page || !script) {
    await page?.close();
    files["index.html"] = `<!doctype html>${script}`;
    ({ page, errors } = await openRecorded(browser, server.url));
  }
  await Promise.all([page.setViewportSize(viewport), page.emulateMedia({ colorScheme })]);
  await page.evaluate(
    async ([html, rules]) => {
      document.body.replaceChildren();
      document.adoptedStyleSheets = [await new CSSStyleSheet().replace(rules)];
      scrollTo(0, 0);
      window.events.length = 0;
      document.body.innerHTML = html;
    },
    [body, css],
  );
}

const eventCount = () => page.evaluate(() => window.events.length);
const frames = (count) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);
/** The phone's width, less the page's margins and the element's padding. */
const fittedToPhone = () =>
  page
    .locator(`svg[width="${390 - 16 - 24}"]`)
    .first()
    .waitFor();
const styleOf = (locator, property) =>
  locator.evaluate((element, name) => getComputedStyle(element)[name], property);

describe("attributes and properties", () => {
  test("are live, mirror each other, and draw once for a batch of changes", async () => {
    await open('<dro-newsvendor data="10,20" order="10"></dro-newsvendor>');
    const figure = await started(page, "dro-newsvendor");
    expect((await latest(page, "dro-newsvendor")).cost).toBe((10 * 8) / 2);

    const before = await eventCount();
    await figure.evaluate((element) => {
      element.setAttribute("backorder", "2");
      element.data = Float64Array.of(10, 40);
    });
    expect((await latest(page, "dro-newsvendor")).cost).toBe((30 * 2) / 2);
    expect(await eventCount()).toBe(before + 1);
    expect(await figure.getAttribute("data")).toBe("10,40");
    expect(await figure.evaluate((element) => element.backorder)).toBe(2);

    await figure.evaluate((element) => Object.assign(element, { backorder: null }));
    expect((await latest(page, "dro-newsvendor")).cost).toBe((30 * 8) / 2);
  });

  test("set before the script has loaded are kept, and a second load does no harm", async () => {
    await open("<dro-newsvendor></dro-newsvendor>", { script: "" });
    const figure = page.locator("dro-newsvendor");
    await figure.evaluate((element) => Object.assign(element, { data: [5, 5], order: 6 }));
    await page.addScriptTag({ type: "module", url: "elements.js" });
    await page.addScriptTag({ type: "module", url: "elements.js?again" });
    expect((await latest(page, "dro-newsvendor")).cost).toBe(3);
    await figure.evaluate((element) => Object.assign(element, { order: 7 }));
    expect((await latest(page, "dro-newsvendor")).cost).toBe(6);
  });

  test.each([
    ["dro-newsvendor", "data", "1,<b>x</b>", 'data item 2 must be a number, not "<b>x</b>"'],
    ["dro-newsvendor", "holding", "-1", "holding must be at least"],
    ["dro-optimism", "histories", "1e9", "histories must be at most 1000"],
    ["dro-ambiguity-set", "data", "4,4,4", "data needs at least two different values"],
    ["dro-solver", "epsilon", "lots", 'epsilon must be a number, not "lots"'],
    ["dro-worst-case", "epsilon", "0.001", "0.05"],
    ["dro-solver", "batch-size", "2.5", "batch-size must be a whole number"],
    ["dro-sets", "ball", "cube", 'ball must be one of "kl"'],
    ["dro-week", "start", "2025-02-30", "start must be a day such as"],
    ["dro-pitfalls", "scenario", "flood", 'scenario must be one of "large-epsilon"'],
  ])("%s shows a bad %s in place, until it is mended", async (tag, name, text, message) => {
    await open(`<${tag} ${name}="${text}"></${tag}>`);
    const figure = page.locator(tag);
    const error = await latest(page, tag, "dro-error");
    expect(error).toMatchObject({ field: name, message: expect.stringContaining(message) });
    expect(await figure.getByRole("alert").textContent()).toBe(`<${tag}>: ${error.message}`);
    expect(await figure.locator(".contents").isVisible()).toBe(false);

    await figure.evaluate((element, attribute) => element.removeAttribute(attribute), name);
    await latest(page, tag);
    expect(await figure.getByRole("alert").textContent()).toBe("");
    expect(await figure.getByRole("img").first().isVisible()).toBe(true);
  });
});

test("a page's own data is enough: ε suits it, and no truth is made up", async () => {
  const tags = ["dro-ambiguity-set", "dro-worst-case", "dro-solver"];
  await open(tags.map((tag) => `<${tag} data="3,8"></${tag}>`).join(""));
  for (const tag of tags) await started(page, tag);
  const set = await latest(page, "dro-ambiguity-set");
  expect(set).toMatchObject({ epsilonStar: null, holdsTruth: null });
  expect(set.radius).toBeGreaterThan(0);

  await page.locator(tags[0]).evaluate((element) => element.setAttribute("true-mean", "5"));
  expect((await latest(page, tags[0], "dro-error")).field).toBe("true-sd");
});

describe("an element's life", () => {
  test("it starts for a printer, which does not scroll", async () => {
    await open("<hr><dro-worst-case></dro-worst-case>", { css: "hr { height: 4000px }" });
    await page.pdf();
    expect((await latest(page, "dro-worst-case")).epsilon).toBe(0.5);
  });

  test("it starts only when scrolled to, and all share one instance of the library", async () => {
    const body = "<dro-newsvendor></dro-newsvendor><hr><dro-worst-case></dro-worst-case>";
    await open(body, { css: "hr { height: 4000px }", script: "" });
    await page.evaluate(() => {
      window.instances = 0;
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct: (Instance, inputs) => ++window.instances && new Instance(...inputs),
      });
    });
    await page.addScriptTag({ type: "module", url: "elements.js" });
    await started(page, "dro-newsvendor");
    await frames(3);
    expect(await page.locator("dro-worst-case svg").count()).toBe(0);
    await started(page, "dro-worst-case");
    expect(await page.evaluate(() => window.instances)).toBe(1);
  });

  test("it stops when removed, and carries on from its attributes when put back", async () => {
    await open("<dro-solver></dro-solver>");
    const figure = await (await started(page, "dro-solver")).elementHandle();
    await page.getByRole("button", { name: "Play" }).click();
    const step = await figure.evaluate(async (element) => {
      while (!(element.step > 0)) await new Promise(requestAnimationFrame);
      element.remove();
      window.events.length = 0;
      return element.step;
    });
    await frames(20);
    expect(await figure.evaluate((element) => element.step)).toBe(step);

    await figure.evaluate((element) => document.body.append(element));
    expect((await latest(page, "dro-solver")).step).toBe(step);
    expect(await page.locator(".chart").count()).toBe(1);
  });

  test("it shows only the last of two quick changes, though it works on both", async () => {
    await open('<dro-week weekday="Tue"></dro-week>');
    await (await started(page, "dro-week")).evaluate(async (own) => {
      window.events.length = 0;
      for (const start of ["2025-03-05", "2025-03-04"]) await Object.assign(own, { start });
    });
    // The day after the last of 42 figures is a Tuesday only from the second start.
    expect((await latest(page, "dro-week")).date).toBe("2025-04-15");
    await frames(3);
    expect(await eventCount()).toBe(1);
  });

  test("it fits a width that changed while it showed an error", async () => {
    await open("<dro-newsvendor></dro-newsvendor>");
    const figure = await started(page, "dro-newsvendor");
    await figure.evaluate((element) => element.setAttribute("holding", "x"));
    await page.setViewportSize(PHONE.viewport);
    await frames(3);
    await figure.evaluate((element) => element.removeAttribute("holding"));
    await fittedToPhone();
  });

  test("it redraws at a new width without announcing a change", async () => {
    await open("<dro-newsvendor></dro-newsvendor>");
    await started(page, "dro-newsvendor");
    await page.setViewportSize(PHONE.viewport);
    await fittedToPhone();
    expect(await eventCount()).toBe(1);
  });
});

describe("styles", () => {
  const body = '<button class="primary">Theirs</button><dro-optimism></dro-optimism>';

  test("leak neither in nor out", async () => {
    // Out of the flow, so that the figure stands at the same place in both pages.
    const aside = "body > button { position: fixed; right: 0; opacity: 0 }";
    await open(body, { css: aside });
    const plain = await (await started(page, "dro-optimism")).screenshot();
    expect(await styleOf(page.getByText("Theirs"), "borderRadius")).toBe("0px");

    const hostile = `html { font-size: 62.5% } ${aside}
      * { color: red !important; font: italic 30px/3 cursive; letter-spacing: 3px; text-align: right }
      svg, dl, button { border: 9px solid lime; text-transform: uppercase }`;
    await open(body, { css: hostile });
    const styled = await (await started(page, "dro-optimism")).screenshot();
    expect(styled.equals(plain)).toBe(true);
  });

  test("colours and the font come from custom properties on any ancestor", async () => {
    await open(body, { css: "body { --dro-truth: rgb(1, 2, 3); --dro-font: serif }" });
    const label = (await started(page, "dro-optimism")).getByText("true demand", { exact: true });
    expect(await styleOf(label, "fill")).toBe("rgb(1, 2, 3)");
    expect(await styleOf(label, "fontFamily")).toBe("serif");
  });

  test.each([
    ["", "rgb(255, 255, 255)"],
    [":root { color-scheme: light dark }", "rgb(20, 23, 28)"],
  ])("for a reader who prefers dark, a page with %j gets the ground %s", async (css, ground) => {
    await open(body, { css, colorScheme: "dark" });
    const figure = await started(page, "dro-optimism");
    expect(await styleOf(figure.locator(".frame"), "backgroundColor")).toBe(ground);
  });
});

test("every recorded event is still emitted, with every recorded field", async () => {
  const tags = Object.keys(record);
  await open(tags.map((tag) => `<${tag} seeds="4" samples="25"></${tag}>`).join(""));
  for (const tag of tags) {
    await started(page, tag);
    for (const [type, fields] of Object.entries(record[tag].events)) {
      expect(Object.keys(await latest(page, tag, type))).toEqual(expect.arrayContaining(fields));
    }
  }
});

test.each([
  { data: "23,31,18,27,35", "true-mean": 25, "true-sd": 7 },
  { data: "0,1", epsilon: 3, "true-mean": 0.5, "true-sd": 1 },
  {
    data: "0.012,0.02,0.017,0.031",
    epsilon: 1,
    holding: 0.3,
    backorder: 0.05,
    "true-mean": 0.02,
    "true-sd": 0.01,
  },
  {
    data: "1200000,1350000,990000,1500000,1100000",
    holding: 1,
    backorder: 200,
    "true-mean": 1.2e6,
    "true-sd": 2e5,
  },
  { data: "0,0,0,0,0,0,0,0,2,90", order: 1000, epsilon: 20, "prior-mean": 1e12 },
  { data: "1e-9,2e-9,4e-9", backorder: 1e12, "true-mean": 1e6, "true-sd": 1e-6 },
])("figures stay legible on a phone with %j", async (attributes) => {
  const tags = Object.keys(record).filter((tag) => tag !== "dro-experiment");
  const written = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
  await open(tags.map((tag) => `<${tag} ${written.join(" ")}></${tag}>`).join(""), PHONE);
  for (const tag of tags) {
    const figure = await started(page, tag);
    expect(await crowdedText(figure), tag).toEqual([]);
    expect(await figure.locator(".contents").innerHTML(), tag).not.toMatch(
      /NaN|Infinity|undefined/,
    );
  }
});

describe("<dro-experiment>", () => {
  async function firstEvent(type, attributes) {
    const written = Object.entries(attributes).map(([name, value]) => `${name}='${value}'`);
    await open(`<dro-experiment ${written.join(" ")}></dro-experiment>`);
    return latest(page, "dro-experiment", type);
  }

  test("puts its attributes over `config`, and that over the preset", async () => {
    const dro = await load();
    const { config, result } = await firstEvent("dro-change", {
      preset: "exponential",
      config: JSON.stringify({ seeds: 99, bounds: [0, 40] }),
      seeds: "3",
      "train-size": "12",
      samples: "16, exact",
      methods: "bas bayes",
      epsilons: "0.2,1",
    });
    expect(config).toEqual({
      ...experiments.exponential,
      bounds: [0, 40],
      seeds: 3,
      trainSize: 12,
      samples: [16, "exact"],
      methods: ["bas", "bayes"],
      epsilons: [0.2, 1],
    });
    const expected = await dro.runExperiment({ ...config, perSeed: true }, { workers: 0 });
    expect(result.rows).toEqual(expected.rows);
  });

  test.each([
    [{ methods: "bas,best" }, "INVALID_ARGUMENT", "methods"],
    [{ samples: "2.5" }, "INVALID_ARGUMENT", "samples"],
    [{ config: '{"sedes": 3}' }, "INVALID_ARGUMENT", "sedes"],
    [{ seeds: "1e9" }, "LIMIT_EXCEEDED", "seeds"],
  ])("shows what is wrong with %j in place", async (attributes, code, field) => {
    const error = await firstEvent("dro-error", attributes);
    expect(error).toMatchObject({ code, field });
    expect(await page.locator("dro-experiment .message").textContent()).toContain(error.message);
  });
});
