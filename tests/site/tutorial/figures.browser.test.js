// Each figure is driven by pointer and by keyboard, and what it reports and prints is compared
// with the package's own answer in Node. Equal inputs give equal bits, so most checks are exact.

import { load } from "dro-bas";
import { plan } from "dro-bas/plan";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { DAYS, TRUTH } from "../../../web/lib/elements/parts/inputs.ts";
import {
  centre,
  drag,
  expectReadout,
  headers,
  latest,
  openRecorded,
  screenX,
  started,
} from "../../elements/support.js";
import { launchChromium } from "../../support/browser.js";
import { serveSite } from "../../support/site.js";

const dro = await load();
const cost = { type: "newsvendor", holding: 3, backorder: 8 };
const posterior = dro.fit(DAYS, { family: "normal" });

let browser;
let site;
let page;
let errors;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveSite({ headers })]);
  ({ page, errors } = await openRecorded(browser, `${site.url}tutorial.html`, { hasTouch: true }));
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const screenValue = async (slider) => Number(await slider.getAttribute("aria-valuetext"));

/** One page serves test after test, each with its figure started again from the page's own tag. */
async function open(tag) {
  await page.locator(tag).evaluate((figure) => {
    figure.first ??= figure.cloneNode();
    const fresh = Object.assign(figure.first.cloneNode(), { first: figure.first });
    figure.replaceWith(fresh);
    window.events = window.events.filter((event) => event.tag !== figure.localName);
  });
  const figure = await started(page, tag);
  return {
    figure,
    result: () => latest(page, tag),
    slider: (name) => figure.getByRole("slider", { name, exact: true }),
    button: (name) => figure.getByRole("button", { name, exact: true }),
  };
}

test("newsvendor: the order follows the pointer and the keys", async () => {
  const { figure, result, slider } = await open("dro-newsvendor");
  const chart = figure.locator(".chart").last();
  const check = async (order, backorder) => {
    const { mean, leftover, shortfall } = dro.score({ ...cost, backorder }, order, DAYS);
    const [waste, lostSales] = [3 * leftover, backorder * shortfall];
    expect(await result()).toMatchObject({ order, waste, lostSales, cost: mean });
    await expectReadout(figure, waste, lostSales, mean);
  };
  await drag(chart, await screenX(chart, 55));
  await check(55, 8);
  expect((await result()).bestOrder).toBeGreaterThan(dro.summarise(DAYS).mean);

  await slider("Order").press("Home");
  await check(await screenValue(slider("Order")), 8);
  await drag(chart, await screenX(chart, 50));
  await slider("Cost of a lost sale").press("Home");
  await check(50, 1);
  expect((await result()).bestOrder).toBeLessThan(DAYS.toSorted((a, b) => a - b)[9]);
});

test("optimism: promises fall short on average, and less so with more days", async () => {
  const { figure, result, button } = await open("dro-optimism");
  // The first history is the days of the other steps.
  expect((await result()).data.map(Math.round)).toEqual(DAYS);
  await button("Redraw").click();
  const values = dro.sample(TRUTH, 20, { seed: 33 });
  const fitted = dro.solve({ nominal: { type: "discrete", values }, radius: 0, cost });
  const delivered = dro.evaluate({ nominal: TRUTH, radius: 0, cost }, fitted.x).value;
  expect(await result()).toMatchObject({
    data: values,
    order: fitted.x,
    promised: fitted.value,
    delivered,
  });

  await button("Redraw 100 times").press("Enter");
  const gaps = [];
  for (const days of ["5", "20", "100"]) {
    await button(days).press("Space");
    const { histories, data, meanPromised, meanDelivered } = await result();
    expect([histories, data.length]).toEqual([102, Number(days)]);
    await expectReadout(figure, meanPromised, meanDelivered);
    gaps.push(meanDelivered - meanPromised);
  }
  expect([...gaps, 0]).toEqual([...gaps, 0].sort((a, b) => b - a));
});

test("posterior: days are dragged, added and removed, and the prior pulls", async () => {
  const { figure, result, slider, button } = await open("dro-posterior");
  const chart = figure.locator(".chart");
  const check = async (data, prior) => {
    const { nominal, epsilonMin, params } = dro.fit(data, { family: "normal", prior });
    expect(await result()).toEqual({ data, params, bestGuess: nominal, epsilonMin });
    await expectReadout(figure, data.length, nominal.mean, nominal.sd, epsilonMin);
    return epsilonMin;
  };
  const rest = DAYS.slice(1, 5);
  const atFirst = await check(DAYS.slice(0, 5));
  await drag(slider("Demand on day 1"), await screenX(chart, 30));
  expect(await check([30, ...rest])).toBe(atFirst);
  await slider("Demand on day 1").press("ArrowRight");
  await check([31, ...rest]);

  await page.mouse.click(await screenX(chart, 70), (await centre(figure.locator(".days"))).y);
  expect(await check([31, ...rest, 70])).toBeLessThan(atFirst);
  await slider("Demand on day 1").dblclick();
  await check([...rest, 70]);
  await button("Add a day").press("Enter");
  await slider("Demand on day 6").press("Delete");
  await check([...rest, 70]);
  expect(await figure.locator(":focus").getAttribute("aria-label")).toBe("Demand on day 5");

  await slider("Prior’s weight, in days").press("End");
  const prior = { mu: 65, kappa: 40, alpha: 20, beta: 20 * 8 ** 2 };
  expect(await check([...rest, 70], prior)).toBeLessThan(atFirst);
});

test("posterior: days that are all alike do not trap the reader", async () => {
  const { figure, result, slider } = await open("dro-posterior");
  for (const _ of DAYS.slice(0, 5)) await slider("Demand on day 1").press("Delete");
  for (const day of [1, 2]) await slider(`Demand on day ${day}`).press("End");
  expect((await result()).bestGuess.type).toBe("discrete");
  expect(await figure.getByText("no spread to learn from").isVisible()).toBe(true);
  await slider("Demand on day 2").press("PageDown");
  expect((await result()).bestGuess.type).toBe("normal");
});

test("ambiguity set: empty below ε_min, and drawn around the truth from ε*", async () => {
  const { figure, result, slider, button } = await open("dro-ambiguity-set");
  const { epsilonMin } = posterior;
  const epsilonStar = dro.epsilonStar(posterior, TRUTH);
  const set = figure.locator(".front").last();
  const shape = set.locator('[data-mark="line"] path');
  const drawnAroundTruth = () =>
    set.evaluate((chart) => {
      const star = chart.querySelector('[data-mark="dot"]:last-of-type path');
      const { e, f } = star.transform.baseVal[0].matrix;
      return chart.querySelector('[data-mark="line"] path').isPointInFill(new DOMPoint(e, f));
    });

  // It opens as its caption says. KL between normals has a closed form.
  const first = await result();
  const divergence = ({ mean, sd }) =>
    Math.log(sd / TRUTH.sd) + (TRUTH.sd ** 2 + (TRUTH.mean - mean) ** 2) / (2 * sd ** 2) - 0.5;
  expect([first.holdsTruth, await drawnAroundTruth()]).toEqual([true, true]);
  expect(first.draws.filter((draw) => divergence(draw) > first.epsilon)).toHaveLength(2);

  await slider("Tolerance ε").press("Home");
  expect(await result()).toMatchObject({
    epsilonMin,
    epsilonStar,
    radius: null,
    holdsTruth: false,
  });
  expect(await shape.count()).toBe(0);
  await expectReadout(figure, epsilonMin, epsilonStar);

  await drag(slider("Tolerance ε"), (await centre(figure.locator(".notches > *").last())).x);
  expect(await result()).toMatchObject({ epsilon: epsilonStar, holdsTruth: true });
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  expect([(await result()).holdsTruth, await drawnAroundTruth()]).toEqual([false, false]);
  for (const key of Array(4).fill("ArrowRight")) await page.keyboard.press(key);
  expect([(await result()).holdsTruth, await drawnAroundTruth()]).toEqual([true, true]);

  const cloud = dro.samplePosterior(posterior, 150, { seed: 2 });
  const { epsilon } = await result();
  const inside = cloud.filter((draw) => dro.epsilonStar(posterior, draw) <= epsilon).length;
  expect(await figure.locator(".readout dd").last().textContent()).toBe(
    `${Math.round(inside / 1.5)}%`,
  );

  const outline = await shape.getAttribute("d");
  await button("New draws").click();
  expect((await result()).draws).toEqual(dro.samplePosterior(posterior, 3, { seed: 3 }));
  expect(await shape.getAttribute("d")).toBe(outline);
});

test("worst case: the order rises with ε, and the adversary takes the open side", async () => {
  const { figure, result, slider, button } = await open("dro-worst-case");
  const plain = dro.solve({ nominal: posterior.nominal, radius: 0, cost });
  await slider("Tolerance ε").press("Home");
  expect(await result()).toMatchObject({ epsilon: posterior.epsilonMin, order: plain.x });

  await slider("Tolerance ε").press("End");
  const problem = { posterior, epsilon: 2, cost };
  const robust = dro.solve(problem);
  expect(robust.x).toBeGreaterThan(plain.x);
  await expectReadout(figure, plain.x, robust.x, robust.value);

  // The set holds the truth at this ε, so the promise is kept.
  expect(dro.epsilonStar(posterior, TRUTH)).toBeLessThan(2);
  const delivered = dro.evaluate({ nominal: TRUTH, radius: 0, cost }, robust.x).value;
  expect(delivered).toBeLessThan((await result()).cost);

  const chart = figure.locator(".chart").last();
  for (const [order, side] of [
    [45, 1],
    [75, -1],
  ]) {
    await drag(chart, await screenX(chart, order));
    const { value, worstCase } = dro.evaluate(problem, order);
    expect(await result()).toMatchObject({ order, cost: value, worstCase, bestOrder: robust.x });
    const mean = worstCase.values.reduce(
      (sum, demand, i) => sum + demand * worstCase.weights[i],
      0,
    );
    expect(Math.sign(mean - posterior.nominal.mean)).toBe(side);
  }
  await button("Go robust").press("Enter");
  expect((await result()).order).toBe(robust.x);
});

describe("solver", () => {
  const problem = { posterior, epsilon: 0.5, cost };
  const traceOf = (batchSize) =>
    dro.solve({ ...problem, solver: { type: "sgd", iterations: 200, batchSize, trace: true } })
      .trace;
  const at = (trace, step) => ({ step, order: trace[step].x, gamma: trace[step].gamma });

  test("steps, plays and pauses along the real trace", async () => {
    const { figure, result, slider, button } = await open("dro-solver");
    const trace = traceOf(8);
    await button("Rewind").click();
    expect(await result()).toMatchObject(at(trace, 0));
    await button("Step").press("Enter");
    expect(await result()).toMatchObject(at(trace, 1));
    await slider("Steps taken").press("ArrowRight");
    expect(await result()).toMatchObject(at(trace, 2));
    await expectReadout(figure, trace[2].x, dro.solve(problem).x);

    await button("128").click();
    expect(await result()).toMatchObject(at(traceOf(128), 2));
    await button("Play").click();
    await page.waitForFunction(() => document.querySelector("dro-solver").step > 2);
    await slider("Steps taken").press("Home");
    expect(await button("Play").isVisible()).toBe(true);
    expect((await result()).step).toBe(0);
  });

  test("the contours close around the exact optimum, and a large batch gets there sooner", async () => {
    const { figure } = await open("dro-solver");
    const isAboveLevel = await figure.locator(".chart").evaluate((chart) => {
      const cross = chart.querySelector('.front [data-mark="dot"][stroke-width="2"] > *');
      const { e, f } = cross.transform.baseVal[0].matrix;
      const levels = [...chart.querySelectorAll('[data-mark="contour"] path')];
      return levels.map((level) => level.isPointInFill(new DOMPoint(e, f)));
    });
    expect(new Set(isAboveLevel)).toEqual(new Set([false]));

    const least = dro.solve(problem).value;
    const arrival = (batchSize) =>
      traceOf(batchSize).findIndex(({ x }) => dro.evaluate(problem, x).value < 1.005 * least);
    expect(arrival(128)).toBeGreaterThan(0);
    expect(arrival(128)).toBeLessThan(arrival(2));
  });

  test("does not animate for a reader who prefers reduced motion", async () => {
    const { button } = await open("dro-solver");
    await page.emulateMedia({ reducedMotion: "reduce" });
    onTestFinished(() => page.emulateMedia({ reducedMotion: null }));
    await button("Rewind").click();
    await button("Play").click();
    const steps = await page.evaluate(() =>
      window.events.filter(({ tag }) => tag === "dro-solver").map(({ detail }) => detail.step),
    );
    const last = traceOf(8).length - 1;
    expect(steps).toEqual([last, 0, last]);
  });
});

test("pitfalls: each case goes wrong as the text says", async () => {
  const { figure, result, slider, button } = await open("dro-pitfalls");
  const ends = async (title) => {
    await button(title).click();
    await slider("Tolerance ε").press("Home");
    const least = await result();
    await drag(slider("Tolerance ε"), page.viewportSize().width - 1);
    const most = await result();
    const fitted = dro.fit(most.data, { family: "normal" });
    const { x, value } = dro.solve({ posterior: fitted, epsilon: most.epsilon, cost });
    expect(most).toMatchObject({ order: x, promised: value });
    await expectReadout(figure, value, most.delivered, most.idealCost);
    return { least, most };
  };
  for (const title of ["Large ε", "Wrong model", "Trend"]) {
    const { least, most } = await ends(title);
    expect(most.order, title).toBeGreaterThan(Math.max(least.order, most.idealOrder));
    expect(most.delivered, title).toBeGreaterThan(1.2 * least.delivered);
    // Only the first is cured by a smaller ε.
    expect(least.delivered < 1.2 * least.idealCost, title).toBe(title === "Large ε");
  }
  for (const end of Object.values(await ends("Sold out"))) {
    expect(end.delivered).toBeGreaterThan(2 * end.promised);
  }
  await button("Large ε").press("Enter");
  expect((await result()).epsilon).toBe(20);
});

test("experiment: a little robustness is steadier for almost nothing, and more has a price", async () => {
  const { rows } = (await (await open("dro-experiment")).result()).result;
  const row = (method, epsilon) =>
    rows.find((each) => each.method === method && each.epsilon === epsilon);
  const [none, little, much] = [0.05, 0.2, 2].map((epsilon) => row("bas", epsilon));
  expect(little.variance).toBeLessThan(0.95 * none.variance);
  expect(little.mean).toBeLessThan(1.01 * none.mean);
  expect(much.mean).toBeGreaterThan(1.02 * little.mean);
  expect(little.mean).toBeLessThan(row("bdro", 0.2).mean);
  expect(little.variance).toBeLessThan(row("bdro", 0.2).variance);
});

test("sets: each adversary moves as the text says", async () => {
  const { figure, result, slider, button } = await open("dro-sets");
  const worstOf = async (name) => {
    await button(name).click();
    return (await result()).worstCase;
  };
  const share = 1 / DAYS.length;
  for (const name of ["KL", "χ²"])
    expect(DAYS).toEqual(expect.arrayContaining((await worstOf(name)).values));
  const moved = (await worstOf("Total variation")).weights.map((weight) =>
    Math.max(0, weight - share),
  );
  expect(moved.reduce((a, b) => a + b)).toBeCloseTo(0.3, 6);
  expect(Math.max(...(await worstOf("CVaR")).weights)).toBeCloseTo(1.3 * share, 6);
  expect(Math.max(...(await worstOf("Wasserstein")).values)).toBeGreaterThan(Math.max(...DAYS));
  expect((await worstOf("Moments")).values).toHaveLength(2);

  // At ε = 0 the order is the days' 8/11 quantile, but for the set that has no ε.
  const { moments } = (await result()).orders;
  await slider("Size ε").press("Home");
  const orders = [...Array(5).fill(DAYS.toSorted((a, b) => a - b)[14]), moments];
  expect(Object.values((await result()).orders)).toEqual(
    orders.map((order) => expect.closeTo(order, 5)),
  );
  await expectReadout(figure, ...orders);
});

test("week: the order is the plan's for the day picked, and one order for all days suits neither end", async () => {
  const { figure, result, slider, button } = await open("dro-week");
  const values = await figure.evaluate((own) => own.data);
  const dates = values.map((_, day) => new Date(Date.UTC(2025, 2, 3 + day)).toJSON().slice(0, 10));
  const check = async (date, caution) => {
    const sales = { dates, series: [{ name: "Bread", values }] };
    const { lines } = await plan(sales, { price: 11, unitCost: 3, date, caution });
    const { order, demand, effects } = lines[0];
    await expect.poll(result, { timeout: 60_000 }).toMatchObject({ date, order, demand, effects });
    const { factor } = effects.find(({ name }) => name === "weekday");
    await expectReadout(figure, demand.mean / factor, factor, demand.mean, order);
    return result();
  };
  const saturday = await check("2025-04-19", 0.5);
  await button("Tue").press("Enter");
  const tuesday = await check("2025-04-15", 0.5);
  expect(tuesday.flatOrder).toBeGreaterThan(tuesday.demand.high);
  expect(saturday.flatOrder).toBeLessThan(saturday.demand.low);
  await slider("Caution").press("End");
  expect((await check("2025-04-15", 0.99)).order).toBeGreaterThan(tuesday.order);
});

test("newsvendor: a finger drags the order, but scrolling past leaves it alone", async () => {
  await page.setViewportSize({ width: 390, height: 844 });
  const { figure, result } = await open("dro-newsvendor");
  const chart = figure.locator(".chart").last();
  const session = await page.context().newCDPSession(page);
  const swipe = async (from, to) => {
    const send = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await send("touchStart", from);
    await send("touchMove", { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    await send("touchMove", to);
    await send("touchEnd");
  };
  const start = await centre(chart);
  await swipe(start, { x: await screenX(chart, 60), y: start.y });
  await expect.poll(async () => (await result()).order, { timeout: 30_000 }).toBe(60);
  const scrolled = await page.evaluate(() => scrollY);
  await swipe(start, { x: start.x, y: start.y - 120 });
  await page.waitForFunction((before) => scrollY > before, scrolled);
  expect((await result()).order).toBe(60);
});
