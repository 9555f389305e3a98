let ruler: CanvasRenderingContext2D | null | undefined;

/** In pixels, for a CSS `font`. A canvas measures without the layout that `getBBox` would force. */
export function textWidth(text: string, font: string): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return 8 * text.length;
  ruler.font = font;
  return ruler.measureText(text).width;
}
