import { pretty } from "../equality/pretty.ts";
import { argumentsOf } from "../model/rows.ts";
import { counted } from "../util/counted.ts";

/** Finds the rows of one `each` that give its body other values than the table seems to list. */
export class RowSlips {
  readonly #parameters: number;
  #hasPlainRow = false;
  /** The first array that was spread, unless it only wrapped another. */
  #spread: unknown;
  #isMixed = false;

  /** `supplied` counts the arguments that the body gets besides the row's. */
  constructor(body: { readonly length: number } | undefined, supplied = 0) {
    this.#parameters = (body?.length ?? 0) - supplied;
  }

  /** The warning for the next row, if it deserves one. */
  of(row: unknown): string | undefined {
    if (!Array.isArray(row)) this.#hasPlainRow = true;
    else if (row.length !== 1 || !Array.isArray(row[0])) this.#spread ??= row;
    if (this.#hasPlainRow && this.#spread && !this.#isMixed) {
      this.#isMixed = true;
      const shown = pretty(this.#spread);
      return (
        `These rows mix arrays with plain values, and each array is spread over the parameters. To pass ${shown} as ` +
        `one value, write [${shown}]. To spread it, make every row an array.`
      );
    }
    const { length } = argumentsOf(row);
    if (length >= this.#parameters) return undefined;
    return (
      `The row ${pretty(row)} has ${counted(length, "value")} for ${counted(this.#parameters, "parameter")}, so the ` +
      "body gets undefined. Complete the row, or give the parameter a default value."
    );
  }
}
