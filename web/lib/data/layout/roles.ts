import { invalid } from "../errors.ts";
import { quote } from "../report.ts";
import { type Field, findNamed, listNames } from "./fields.ts";
import { chooseProduct } from "./product-column.ts";
import { chooseQuantity } from "./quantity-column.ts";
import { chooseColumns } from "./series-columns.ts";
import type { Setting } from "./setting.ts";

// Which column holds the products and which the quantities, when periods run down the table.

export interface Roles {
  /** Set in the layout with a row for each sale. */
  product?: Field;
  /** None where each row is one item. */
  quantities: Field[];
}

export function chooseRoles(given: Setting): Roles {
  const { body } = given;
  const { options } = body;
  const chosenQuantities =
    options.quantity === undefined
      ? undefined
      : [
          ...new Set(
            [options.quantity ?? []].flat().map((name) => findNamed(body.fields, name, "quantity")),
          ),
        ];
  const chosenProduct =
    typeof options.product === "string"
      ? findNamed(body.fields, options.product, "product")
      : undefined;
  for (const field of [chosenProduct, ...(chosenQuantities ?? [])]) {
    const option = field === chosenProduct ? "product" : "quantity";
    if (
      field &&
      (given.dating?.fields.includes(field) ||
        (field === chosenProduct && chosenQuantities?.includes(field)))
    ) {
      throw invalid(
        option,
        `${quote(field.name)} cannot be both the ${option} and something else.`,
      );
    }
  }
  if (chosenProduct && options.layout === "columns") {
    throw invalid(
      "product",
      'product names a column, but layout "columns" has no column of products.',
    );
  }

  const setting = {
    ...given,
    free: given.free.filter((field) => !chosenQuantities?.includes(field)),
  };
  const guesses = options.product === undefined && options.layout !== "columns";
  const product = guesses ? chooseProduct(setting) : chosenProduct;
  if (options.layout === "rows" && !product && options.product !== null) {
    throw invalid(
      "product",
      `layout is "rows", so name the column of products: ${listNames(setting.free)}.`,
    );
  }
  if (chosenQuantities) return { product, quantities: chosenQuantities };
  return {
    product,
    quantities: product ? chooseQuantity(setting, product) : chooseColumns(setting),
  };
}
