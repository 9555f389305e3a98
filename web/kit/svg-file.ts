import { html, svg } from "./dom.ts";

interface Sheet {
  title: string;
  description: string;
  width: number;
  height: number;
}

/** Writes out each token's light colour, since a file has no stylesheet and is mostly printed. */
function withColours(text: string): string {
  const probe = document.body.appendChild(html("span", { hidden: true }));
  probe.style.colorScheme = "light";
  const coloured = text.replace(/var\(--dro-[\w-]+\)/g, (token) => {
    probe.style.color = token;
    return getComputedStyle(probe).color;
  });
  probe.remove();
  return coloured;
}

export const moved = (x: number, y: number, ...children: Element[]) =>
  svg("g", { transform: `translate(${x},${y})` }, ...children);

/** Plot's drawing as a group, since some editors mishandle an <svg> inside another. */
export const grouped = (drawing: Element) =>
  svg("g", { "text-anchor": "middle" }, ...drawing.children);

/** An SVG file that stands alone, on its own white ground and at a fixed size. */
export function svgFile({ title, description, width, height }: Sheet, contents: Element[]): string {
  const figure = svg(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": 12,
      fill: "var(--dro-text)",
    },
    svg("title", {}, title),
    svg("desc", {}, description),
    svg("rect", { width, height, rx: 8, fill: "var(--dro-background)" }),
    ...contents,
  );
  // A hundredth of a pixel is finer than any print.
  for (const shape of figure.querySelectorAll("g, path, line, circle, text")) {
    shape.removeAttribute("data-mark");
    for (const attribute of shape.attributes) {
      attribute.value = attribute.value.replace(/(\.\d\d)\d+(?![\de])/g, "$1");
    }
  }
  return `${withColours(new XMLSerializer().serializeToString(figure))}\n`;
}
