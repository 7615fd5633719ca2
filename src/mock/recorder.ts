import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { CallPattern, ITSELF, spellMember, type Use } from "./calls.ts";
import { type MockState, takeLastCall } from "./mock-state.ts";
import { oweUntilDone } from "./unfinished.ts";

/**
 * A stand-in for a mock that hands each use of it to `onPattern`, and fails the test if it gets none.
 * @param spelling How the user got it: "verify(store)".
 */
export function recorder<T>(
  state: MockState,
  spelling: string,
  site: Site,
  onPattern: (pattern: CallPattern) => void,
): T {
  let touched: string | symbol | undefined;
  const settle = oweUntilDone(site, (at) =>
    touched === undefined
      ? `${spelling}${at} was not followed by a call, so it did nothing. Write ${spelling}.method(…).`
      : `${spellMember(spelling, touched)}${at} was not called, so it did nothing. Add the arguments in brackets. ` +
        "A field counts as a property only once it has been stubbed.",
  );
  const deliver = (use: Use, args: readonly unknown[]) => {
    settle();
    takeLastCall();
    const pattern = new CallPattern(state.name, use, args);
    if (!state.records(use)) throw new UsageError(`${pattern} is not something that ${state.name} records. ${FIXES}`);
    onPattern(pattern);
  };
  return new Proxy(() => {}, {
    apply: (_, __, args) => deliver({ key: ITSELF, kind: "call" }, args),
    get(_, key) {
      if (key === "then") return undefined;
      if (state.isProperty(key)) return deliver({ key, kind: "get" }, []);
      touched = key;
      return (...args: unknown[]) => deliver({ key, kind: "call" }, args);
    },
    set(_, key, value) {
      deliver({ key, kind: "set" }, [value]);
      return true;
    },
  }) as T;
}

const FIXES = "A spy records its methods and accessors, but not its fields, and only a function can be called itself.";
