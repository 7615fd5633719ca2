import { type Eventual, observe, requireBlock } from "../../assert/block.ts";
import { blockHolds } from "../../assert/block-result.ts";
import { isFailure } from "../../assert/failure-log.ts";
import { siteOf } from "../../assert/failure-site.ts";
import { isWrongKindFailure } from "../../assert/kinds.ts";
import { reasonOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { peek } from "../../model/errors.ts";
import { type ElementFailure, runInspection } from "./inspection.ts";
import type { Quantifier } from "./quantifiers.ts";

/**
 * Turns the error of an element's check into that element's failure, or rethrows it. Failing elements can make an
 * inspector such as `forNone` pass, so there a mistake in the check itself is rethrown.
 */
export function elementFailureOf(quantifier: Quantifier, error: unknown): ElementFailure {
  const name = peek(error, "name");
  const isMistake = name === "TypeError" || name === "ReferenceError" || isWrongKindFailure(error);
  if (!isFailure(error) || name === "UsageError" || (isMistake && quantifier.reports === "count")) throw error;
  return { error, reason: () => reasonOf(error) };
}

/** Inspects with a user's block, which fails an element by throwing or by returning `false`. */
export function inspectBlock<T, Part, Result>(
  quantifier: Quantifier,
  collection: Iterable<T>,
  block: (part: Part) => Result,
  select: (element: T) => Part,
): Eventual<Result, void> {
  const { label } = quantifier;
  requireBlock(label, block);
  const pending = runInspection(quantifier, label, collection, (element) =>
    observe<ElementFailure | undefined>(
      () => block(select(element)),
      (value) =>
        blockHolds(label, block, value)
          ? undefined
          : { reason: () => `the block returned false for ${pretty(select(element))}` },
      (error) => ({ ...elementFailureOf(quantifier, error), site: () => siteOf(error) }),
    ),
  );
  // An async block gives a promise even when there was no element to call it with.
  const isAsync = peek(block, Symbol.toStringTag) === "AsyncFunction";
  return (pending ?? (isAsync ? Promise.resolve() : undefined)) as Eventual<Result, void>;
}
