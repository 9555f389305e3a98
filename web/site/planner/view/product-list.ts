import { button, html } from "../../../kit/dom.ts";
import { fixed } from "../../../kit/format.ts";
import { fold } from "../words/phrases.ts";
import { hint } from "./controls.ts";

/** A list this short is shown whole, with no search box. */
const SHORT_LIST = 15;
const PAGE = 30;
const LONGEST_FIRST_PAGE = 100;

interface Options<Item> {
  searchLabel: string;
  /** Where `draw` puts the items. */
  body: HTMLElement;
  draw(items: Item[]): void;
  describeRest?(rest: Item[]): string;
}

/** Shows thousands of products a page at a time, under a search box. */
export class ProductList<Item extends { name: string }> {
  readonly element: HTMLElement;
  readonly #options: Options<Item>;
  readonly #search: HTMLInputElement;
  readonly #count = hint();
  readonly #more = button("Show more", () => {
    this.#morePages += 1;
    this.#render();
  });
  #items: readonly Item[] = [];
  #firstPage = PAGE;
  #morePages = 0;

  constructor(options: Options<Item>) {
    this.#options = options;
    this.#search = html("input", {
      type: "search",
      placeholder: options.searchLabel,
      "aria-label": options.searchLabel,
    });
    this.#search.addEventListener("input", () => this.#render());
    const foot = html("div", { class: "row more" }, this.#more, this.#count);
    this.element = html("div", { class: "product-list" }, this.#search, options.body, foot);
  }

  /** At first the `leading` items are shown, unless they are too many for one page. */
  show(items: readonly Item[], leading = PAGE): void {
    this.#items = items;
    this.#firstPage = leading > LONGEST_FIRST_PAGE ? PAGE : Math.max(SHORT_LIST, leading);
    this.#search.hidden = items.length <= SHORT_LIST;
    this.#render();
  }

  reset(): void {
    this.#search.value = "";
    this.#morePages = 0;
  }

  #render(): void {
    const query = fold(this.#search.value);
    const found = this.#items.filter(({ name }) => !query || fold(name).includes(query));
    const shown = found.slice(0, this.#firstPage + this.#morePages * PAGE);
    const rest = found.slice(shown.length);
    this.#options.draw(shown);
    this.#more.hidden = rest.length === 0;
    this.#count.hidden = rest.length === 0 && found.length > 0;
    this.#count.textContent =
      found.length > 0
        ? `${fixed(shown.length)} of ${fixed(found.length)} shown. ${this.#options.describeRest?.(rest) ?? ""}`
        : "Nothing has that name.";
  }
}
