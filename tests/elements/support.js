import { expect } from "vitest";
import { openPage } from "../support/browser.js";

/** The policy that docs/embedding.md promises to work under: no inline style, no other host. */
export const headers = {
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src 'self' data:",
};

/** `openPage`, keeping every event of the elements in `window.events`, from the first. */
export async function openRecorded(browser, url, options) {
  const opened = await openPage(browser, "about:blank", options);
  await opened.page.addInitScript(() => {
    window.events = [];
    window.until = async (find) => {
      for (let found = find(); ; found = find()) {
        if (found) return found;
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    };
    for (const type of ["dro-change", "dro-progress", "dro-error"]) {
      addEventListener(type, ({ target, detail }) => {
        window.events.push({ type, tag: target.localName, detail });
      });
    }
  });
  await opened.page.goto(url);
  return opened;
}

/** The detail of an element's latest event of a type, once there is one. */
export function latest(page, tag, type = "dro-change") {
  return page.evaluate((wanted) => {
    const found = () => window.events.findLast((event) => `${event.tag} ${event.type}` === wanted);
    return window.until(found).then(({ detail }) => detail);
  }, `${tag} ${type}`);
}

/** Waits for an element's first result, and keeps it in view while those around it change size. */
export async function started(page, tag) {
  const message = await page.evaluate(async (wanted) => {
    const element = document.querySelector(wanted);
    await window.until(() => {
      element.scrollIntoView();
      return window.events.some(({ tag, type }) => tag === wanted && type !== "dro-progress");
    });
    return element.shadowRoot.querySelector(".message").textContent;
  }, tag);
  expect(message).toBe("");
  return page.locator(tag);
}

/** Where on the screen an axis puts a value, from the positions of its printed ticks. */
export async function screenX(chart, value) {
  const ticks = await chart.locator('[data-mark="x-axis tick label"] text').evaluateAll((texts) =>
    texts.map((text) => {
      const { x, width } = text.getBoundingClientRect();
      return [Number(text.textContent.replace("−", "-")), x + width / 2];
    }),
  );
  const [[low, left], [high, right]] = [ticks[0], ticks.at(-1)];
  return left + ((value - low) * (right - left)) / (high - low);
}

/** The centre of an element, once it is in view. */
export async function centre(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Drags sideways from the centre of `from` to the screen position `x`. */
export async function drag(from, x) {
  const start = await centre(from);
  const { mouse } = from.page();
  await mouse.move(start.x, start.y);
  await mouse.down();
  await mouse.move(x, start.y, { steps: 3 });
  await mouse.up();
}

/** The readout shows these numbers, to its three digits. */
export async function expectReadout(figure, ...values) {
  const shown = await figure.locator(".readout dd").allTextContents();
  for (const [index, value] of values.entries()) {
    const read = Number.parseFloat(shown[index].replaceAll(",", ""));
    expect(Math.abs(read - value)).toBeLessThanOrEqual(0.005 * value);
  }
}

/** Text of the charts that leaves its element or covers other text. */
export function crowdedText(figure) {
  return figure.evaluate((element) => {
    const frame = element.getBoundingClientRect();
    const texts = [...element.shadowRoot.querySelectorAll(".chart text, .notches > span")].map(
      (text) => ({ text: text.textContent, box: text.getBoundingClientRect() }),
    );
    // A text's box has two pixels of air around its letters.
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
    return texts.flatMap(({ text, box }, index) => [
      ...(box.left < frame.left - 1 || box.right > frame.right + 1 ? [`${text} is outside`] : []),
      ...texts
        .slice(0, index)
        .filter((other) => meet(box, other.box))
        .map((other) => `${text} covers ${other.text}`),
    ]);
  });
}
