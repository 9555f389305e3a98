/** Keeps a page's contents open where its stylesheet sets them beside the text, and folded elsewhere. */
export function unfoldContentsFrom(width: string): void {
  const contents = document.querySelector("#contents") as HTMLDetailsElement;
  const wide = matchMedia(`(min-width: ${width})`);
  const fold = () => contents.toggleAttribute("open", wide.matches);
  wide.addEventListener("change", fold);
  fold();
}
