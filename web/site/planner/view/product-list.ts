import { button, html } from "../../../kit/dom.ts";
import { fixed } from "../../../kit/format.ts";
import { hint, redraw } from "./controls.ts";

/** A list this short is shown whole, with no search box. */
export const SHORT_LIST = 15;
const PAGE = 30;

const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Shows thousands of products a page at a time, under a search box. */
export class ProductList<Item extends { name: string }> {
  readonly element: HTMLElement;
  readonly #search: HTMLInputElement;
  readonly #body = html("div");
  readonly #draw: (items: Item[]) => HTMLElement;
  readonly #describeRest: (rest: Item[]) => string | false;
  #items: Item[] = [];
  #firstPage = PAGE;
  #morePages = 0;

  constructor(
    searchLabel: string,
    draw: (items: Item[]) => HTMLElement,
    describeRest: (rest: Item[]) => string | false = () => false,
  ) {
    this.#describeRest = describeRest;
    this.#draw = draw;
    this.#search = html("input", {
      type: "search",
      placeholder: "Find a product",
      "aria-label": searchLabel,
    });
    this.#search.addEventListener("input", () => this.#render());
    this.element = html("div", { class: "product-list" }, this.#search, this.#body);
  }

  /** At first, no more than the `leading` items are shown. */
  show(items: Item[], leading = PAGE): void {
    this.#items = items;
    this.#firstPage = Math.min(PAGE, Math.max(SHORT_LIST, leading));
    this.#search.hidden = items.length <= SHORT_LIST;
    this.#render();
  }

  reset(): void {
    this.#search.value = "";
    this.#morePages = 0;
  }

  #render(): void {
    const query = fold(this.#search.value.trim());
    const found = query
      ? this.#items.filter(({ name }) => fold(name).includes(query))
      : this.#items;
    const shown = found.slice(0, this.#firstPage + this.#morePages * PAGE);
    const showMore = () => {
      this.#morePages += 1;
      this.#render();
    };
    redraw(
      this.#body,
      found.length > 0 ? this.#draw(shown) : hint("No product has that name."),
      shown.length < found.length &&
        html(
          "div",
          { class: "row more" },
          button("Show more", showMore, { name: "more" }),
          hint(
            `${fixed(shown.length)} of ${fixed(found.length)} shown. `,
            this.#describeRest(found.slice(shown.length)),
          ),
        ),
    );
  }
}
