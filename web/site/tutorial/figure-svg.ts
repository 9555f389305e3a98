import { svg } from "../../kit/dom.ts";
import { grouped, moved, svgFile } from "../../kit/svg-file.ts";

const MARGIN = 16;
/** What a figure's stylesheets set on its drawings, and a file must state. */
const INHERITED = [
  "color",
  "fill",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-linejoin",
  "paint-order",
  "font-size",
  "font-weight",
  "text-anchor",
];
/** What is there to be used, and says nothing on paper. */
const CONTROLS = "button, .choices, .slider, .hint, .run, .visually-hidden, svg";

type Place = (box: DOMRect) => [x: number, y: number];

/** A copy of a drawing that looks the same with no stylesheet. */
function drawingAt(place: Place, drawing: SVGSVGElement): Element {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll("*");
  for (const [index, shape] of [...drawing.querySelectorAll("*")].entries()) {
    const own = getComputedStyle(shape);
    const parent =
      shape.parentNode === drawing ? null : getComputedStyle(shape.parentNode as Element);
    for (const name of INHERITED) {
      const value = own.getPropertyValue(name);
      if (value === parent?.getPropertyValue(name)) copies[index]?.removeAttribute(name);
      else copies[index]?.setAttribute(name, value);
    }
  }
  return moved(...place(drawing.getBoundingClientRect()), grouped(copy));
}

/** A text node as it lies on the screen, with an element for each of its lines. */
function wordsAt(place: Place, node: Text): Element[] {
  const { color, fontSize, fontWeight } = getComputedStyle(node.parentElement as Element);
  const lines: { box: DOMRect; text: string }[] = [];
  const range = new Range();
  for (const { 0: word, index } of node.data.matchAll(/\S+\s*/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.trimEnd().length);
    const [box, last] = [range.getBoundingClientRect(), lines.at(-1)];
    if (last?.box.top === box.top) last.text += word;
    else if (box.width > 0) lines.push({ box, text: word });
  }
  return lines.map(({ box, text }) => {
    const [x, top] = place(box);
    const font = { fill: color, "font-size": fontSize, "font-weight": fontWeight };
    return svg("text", { x, y: top + 0.8 * box.height, ...font }, text.trim());
  });
}

/** A slider or a row of buttons, as its name and its value. */
function settingAt(place: Place, control: Element): Element {
  const [x, top] = place(control.getBoundingClientRect());
  const name = control.firstElementChild?.textContent;
  const value = control.querySelector(".value, [aria-pressed=true]")?.textContent ?? "other";
  return svg("text", { x, y: top + 20, "font-size": 14 }, `${name}: ${value}`);
}

function dayAt(place: Place, handle: Element): Element {
  const box = handle.getBoundingClientRect();
  const [[x, y], half] = [place(box), box.width / 2];
  return svg("circle", { cx: x + half, cy: y + half, r: 6, fill: "var(--dro-data)" });
}

function contentsOf(root: Element): Element[] {
  const origin = root.getBoundingClientRect();
  const place: Place = ({ x, y }) => [x - origin.x + MARGIN, y - origin.y + MARGIN];
  const texts = [...root.querySelectorAll("*")]
    .filter((element) => !element.closest(CONTROLS))
    .flatMap((element) => [...element.childNodes].filter((node) => node instanceof Text));
  return [
    ...[...root.querySelectorAll("svg")].map((drawing) => drawingAt(place, drawing)),
    ...[...root.querySelectorAll(".days > *")].map((handle) => dayAt(place, handle)),
    ...[...root.querySelectorAll(".slider, .choices")].map((control) => settingAt(place, control)),
    ...texts.flatMap((node) => wordsAt(place, node)),
  ];
}

/** A figure as the reader has left it, in its light colours, with its settings and readings. */
export function figureSvg(figure: Element, title: string): string {
  const root = figure.shadowRoot?.querySelector(".contents") as HTMLElement;
  root.style.colorScheme = "light";
  root.style.color = "var(--dro-text)";
  const contents = contentsOf(root);
  root.style.colorScheme = root.style.color = "";
  const [width, height] = [root.offsetWidth + 2 * MARGIN, root.offsetHeight + 2 * MARGIN];
  const description = `Made with dro-bas: ${figure.outerHTML}`;
  return svgFile({ title, description, width, height }, contents);
}
