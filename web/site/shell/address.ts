/** Stands for the site in a listing, since only the browser knows where the site is. */
const PLACEHOLDER = "https://example.org/dro-bas/";

/** Writes this site's own address into the page's listings, so that they work as copied. */
export function fillInAddress(): void {
  const home = document.querySelector(".wordmark") as HTMLAnchorElement;
  const root = new URL(".", home.href);
  for (const code of document.querySelectorAll("pre code, pre code *")) {
    for (const node of code.childNodes) {
      if (node instanceof Text)
        node.data = node.data.replaceAll(PLACEHOLDER, root.origin + root.pathname);
    }
  }
}
