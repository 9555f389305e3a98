/** Calls back once, when the element nears the viewport or the page is about to be printed. */
export function whenNeeded(element: Element, signal: AbortSignal, callback: () => void): void {
  const watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && begin(),
    { rootMargin: "200px" },
  );
  function stopWaiting() {
    watcher.disconnect();
    removeEventListener("beforeprint", begin);
  }
  function begin() {
    stopWaiting();
    callback();
  }
  watcher.observe(element);
  addEventListener("beforeprint", begin);
  signal.addEventListener("abort", stopWaiting);
}

/** Calls back when the element is shown at a new width. */
export function watchWidth(element: Element, signal: AbortSignal, callback: () => void): void {
  let width = element.clientWidth;
  const respond = () => {
    if (signal.aborted || element.clientWidth === width) return;
    width = element.clientWidth;
    if (width > 0) callback();
  };
  // A frame later: a redraw changes the height, which an observer may not do to its target.
  const watcher = new ResizeObserver(() => requestAnimationFrame(respond));
  watcher.observe(element);
  signal.addEventListener("abort", () => watcher.disconnect());
}
