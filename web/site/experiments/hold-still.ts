/**
 * Scrolls by as much as `figure` grows or shrinks above `controls`, so that a note or one more
 * caption does not move a slider from under the pointer, or the text that someone is reading.
 */
export function holdStill(controls: Element, figure: Element): void {
  let inUse = false;
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      inUse = target instanceof Node && controls.contains(target);
    });
  }
  let height = figure.getBoundingClientRect().height;
  new ResizeObserver(() => {
    const box = figure.getBoundingClientRect();
    const growth = box.height - height;
    height = box.height;
    const above = box.bottom <= controls.getBoundingClientRect().top;
    if (box.bottom - growth < (inUse && above ? innerHeight : 0)) scrollBy(0, growth);
  }).observe(figure);
}
