import { requireBlock } from "../../assert/block.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { InstanceChecks } from "../checks/instances.ts";
import { Checks } from "../core/checks.ts";
import type { ChainState } from "../core/state.ts";
import { readProperties } from "../java/properties.ts";
import { tuple } from "../values/data.ts";
import { InstanceOfAssertFactory } from "../values/factory.ts";

/** The name or path of a property, or a function. */
export type Extractor = string | ((value: never) => unknown);
export type Factory = InstanceOfAssertFactory<unknown, unknown>;

export function extractEach(owners: readonly unknown[], extractor: Extractor): unknown[] {
  if (typeof extractor === "string") return readProperties(owners, extractor);
  requireBlock("extracting(…)", extractor);
  return Array.from(owners, (owner) => extractor(owner as never));
}

/** Gives one tuple for each owner. */
export function extractTuples(owners: readonly unknown[], extractors: readonly Extractor[]): unknown[][] {
  if (extractors.length === 0) throw new UsageError("extracting(…) needs a name or a function.");
  const columns = extractors.map((extractor) => extractEach(owners, extractor));
  return owners.map((_, row) => tuple(...columns.map((column) => column[row])));
}

export function labelOf(extractors: readonly Extractor[]): string | undefined {
  return extractors.every((each) => typeof each === "string") ? `Extracted: ${extractors.join(", ")}` : undefined;
}

/**
 * The base of the calls that go on with another value. They return its state, which the chain wraps. Their public types
 * are in types.ts, since those refer to each other.
 */
export abstract class Navigation<T> extends Checks<T> {
  /** A factory checks the value's class, and may lead to assertions of the user's own. */
  protected to(value: unknown, label?: string, factory?: Factory): unknown {
    const next = this.state.next(value, label);
    if (factory === undefined) return next;
    if (!(factory instanceof InstanceOfAssertFactory))
      throw new UsageError(`Expected a factory, such as STRING or type(Pet), but got ${pretty(factory)}.`);
    this.state.origin.markAsserted();
    if (!(factory.isOptional && value === undefined)) new InstanceChecks(next).isInstanceOf(factory.type);
    return factory.create ? factory.create(value as never) : next;
  }

  /** Goes on with a value from which `returnToIterable` and the like lead back. */
  protected withReturn(value: unknown, label: string): ChainState {
    const next = this.state.next(value, label);
    next.previous = this.state;
    return next;
  }
}
