import { changeMessage } from "../../assert/clues.ts";
import type { Comparison } from "../../equality/equality.ts";
import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { Type } from "../java/classes.ts";
import type { RecursiveOptions } from "../recursive/configuration.ts";

/** Orders two values, as the argument of `sort` does. */
export type Comparator<T> = (a: T, b: T) => number;

/** What becomes of a check's result. It tells plain assertions from soft ones and from assumptions. */
export interface Mode {
  onFailure(error: unknown): void;
  onSuccess?(): void;
}

export const THROWING: Mode = {
  onFailure(error) {
    throw error;
  },
};

/** The key under which an object, such as a `SoftAssertions`, gives its mode to the `assertThat` that is its method. */
export const MODE: unique symbol = Symbol("mode");

/** The key under which a chain keeps its state. */
export const STATE: unique symbol = Symbol("state");

/** What all the links of one chain share. */
export interface Origin {
  mode: Mode;
  /** Says that the chain has asserted something. */
  readonly markAsserted: () => void;
}

/** The value at one point of a chain, with the settings that earlier calls made. */
export class ChainState {
  readonly origin: Origin;
  actual: unknown;
  description: (() => string) | undefined;
  /** Replaces the message of any failure. */
  message: (() => string) | undefined;
  equals: Comparison | undefined;
  comparator: Comparator<unknown> | undefined;
  elementEquals: Comparison | undefined;
  elementComparator: Comparator<unknown> | undefined;
  charset: string | undefined;
  /** Whether a block threw `actual`, which may have been `undefined`. */
  wasThrown = false;
  /** Set by `assertThatExceptionOfType`, and to `null` by `assertThatNoException`, until `isThrownBy` follows. */
  awaitedType: Type | null | undefined;
  recursion: { readonly use: "comparison" | "assertion"; readonly options: RecursiveOptions } | undefined;
  /** Where `returnToIterable` and the like lead. */
  previous: ChainState | undefined;
  /** Set when a soft assertion found nothing to go on with, so that the rest of the chain is skipped. */
  isBroken = false;

  constructor(actual: unknown, origin: Origin) {
    this.actual = actual;
    this.origin = origin;
  }

  /** Goes on with a part of the value. `label` names that part in messages, unless the chain has a description. */
  next(actual: unknown, label?: string): ChainState {
    const next = new ChainState(actual, this.origin);
    next.description = this.description ?? (label === undefined ? undefined : () => label);
    next.message = this.message;
    return next;
  }

  /** Puts the description and the user's own message into a failure. */
  describe<E>(failure: E): E {
    const description = this.description?.();
    if (description || this.message)
      changeMessage(failure as object, (text) => (description ? `[${description}] ` : "") + (this.message?.() ?? text));
    return failure;
  }
}

/** Begins a chain, which fails its test unless it goes on to assert something. `owner` may give it a mode. */
export function begin(
  owner: unknown,
  actual: unknown,
  call = () => `assertThat(${pretty(actual)})`,
  next = "isEqualTo",
): ChainState {
  const markAsserted = currentTest()?.failUnlessDone(
    () => new UsageError(`${call()} asserts nothing. End the chain with a check, such as .${next}(…).`),
  );
  return new ChainState(actual, { mode: modeOf(owner), markAsserted: markAsserted ?? (() => {}) });
}

export function modeOf(owner: unknown): Mode {
  return (owner as { [MODE]?: Mode } | undefined)?.[MODE] ?? THROWING;
}
