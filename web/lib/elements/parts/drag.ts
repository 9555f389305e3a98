/**
 * Follows a pointer from its press on `element` to its release. A finger counts only once it has
 * moved sideways or lifted, since it may have come down to scroll the page.
 */
export function onDrag(element: HTMLElement, move: (event: PointerEvent) => void): void {
  let press: PointerEvent | undefined;
  let following = false;
  element.classList.add("draggable");
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    press = event;
    following = event.pointerType !== "touch";
    if (following) move(event);
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerId !== press?.pointerId) return;
    following ||= Math.abs(event.clientX - press.clientX) > Math.abs(event.clientY - press.clientY);
    if (following) move(event);
  });
  element.addEventListener("pointerup", (event) => {
    if (event.pointerId === press?.pointerId) move(event);
  });
  element.addEventListener("lostpointercapture", (event) => {
    if (event.target === element) press = undefined;
  });
}
