import { launchChromium, openPage } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { formatTime, median } from "./support/timing.js";

const FRAME_MS = 1000 / 60;
const MOVES = 60;
const WARM_UP_MOVES = 15;

/**
 * Runs in the page. Each time is from the input event to the end of that frame's script, style,
 * layout and paint: a message posted from an animation frame arrives only after them.
 */
async function timeMoves(input, moves) {
  const figure = input.getRootNode().host;
  const times = [];
  for (let move = 0; move < moves; move++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    input.valueAsNumber = (input.valueAsNumber + 3) % (Number(input.max) + 1);
    await new Promise((resolve) => {
      figure.addEventListener("dro-change", resolve, { once: true });
      input.dispatchEvent(new Event("input"));
    });
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    times.push(performance.now() - start);
  }
  return times;
}

async function timeSliders(page) {
  const sliders = [];
  for (const figure of await page.locator("figure > :first-child").all()) {
    await figure.scrollIntoViewIfNeeded();
    await figure.locator(".readout dd").first().waitFor();
    const tag = await figure.evaluate((element) => element.localName);
    for (const input of await figure.locator("input[type=range]").all()) {
      const times = await input.evaluate(timeMoves, WARM_UP_MOVES + MOVES);
      sliders.push({ tag, ms: median(times.slice(WARM_UP_MOVES)) });
    }
  }
  return sliders;
}

export default async function run() {
  const [browser, site] = await Promise.all([launchChromium(), serveSite()]);
  try {
    const { page } = await openPage(browser, `${site.url}tutorial.html`);
    // Its run would compete for the processor.
    await page.locator("figure:has(dro-experiment)").evaluate((figure) => figure.remove());
    const sliders = await timeSliders(page);
    return [...new Set(sliders.map(({ tag }) => tag))].map((tag) => {
      const ms = Math.max(...sliders.filter((each) => each.tag === tag).map((each) => each.ms));
      return {
        what: `Redrawing \`${tag}\` after a move of its slowest slider`,
        measured: `${formatTime(ms)}, ${(ms / FRAME_MS).toFixed(2)} of a frame at 60 Hz`,
      };
    });
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
