import { factories } from "./adapter.ts";
import * as matchers from "./matchers.ts";

for (const factory of Object.values(matchers)) factories.add(factory);

/**
 * Hamcrest's class of all matchers. It alone has `in`, which is a reserved word here.
 * @example
 * assertThat(2, Matchers.in([1, 2]));
 */
export const Matchers: typeof matchers & { readonly in: typeof matchers.isIn } = { ...matchers, in: matchers.isIn };

/** Hamcrest's class of the core matchers. Here it has all of them. */
export const CoreMatchers: typeof Matchers = Matchers;
