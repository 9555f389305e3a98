import { type PlotOptions, plot } from "@observablehq/plot";

export type Drawing = ReturnType<typeof plot>;

/**
 * Observable Plot, fit for a strict Content-Security-Policy and for screen readers: its inline
 * stylesheet is dropped, and the drawing is one image described by `description`.
 */
export function draw(description: string, options: PlotOptions): Drawing {
  const drawing = plot({ className: "plot", ...options });
  for (const sheet of drawing.querySelectorAll("style")) sheet.remove();
  for (const mark of drawing.querySelectorAll("[aria-label]")) {
    mark.setAttribute("data-mark", mark.getAttribute("aria-label") ?? "");
    mark.removeAttribute("aria-label");
  }
  drawing.removeAttribute("font-family");
  drawing.removeAttribute("font-size");
  drawing.setAttribute("role", "img");
  drawing.setAttribute("aria-label", description);
  return drawing;
}
