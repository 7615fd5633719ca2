import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { CallPattern, FUNCTION_KEY, formatMember, type MemberAccess } from "./calls.ts";
import { type MockState, takeLastCall } from "./mock-state.ts";
import { failUnlessDone } from "./unfinished.ts";

/**
 * Makes the object that `verify(m)` and `do…().when(m)` return. It has `onPattern` answer each call on it, and fails
 * the test if it gets no call.
 * @param expression How messages show the user's code, as in "verify(store)".
 */
export function recorder<T>(
  state: MockState,
  expression: string,
  site: Site,
  onPattern: (pattern: CallPattern, args: readonly unknown[]) => unknown,
): T {
  let memberRead: string | symbol | undefined;
  const markDone = failUnlessDone(site, (at) =>
    memberRead === undefined
      ? `${expression}${at} was not followed by a call, so it did nothing. Write ${expression}.method(…).`
      : `${formatMember(expression, memberRead)}${at} was not called, so it did nothing. Add the arguments in brackets. ` +
        "A field counts as a property only once it has been stubbed.",
  );
  const deliver = (access: MemberAccess, args: readonly unknown[]) => {
    markDone();
    takeLastCall();
    const pattern = new CallPattern(state.name, access, args);
    if (!state.records(access))
      throw new UsageError(`${pattern} is not something that ${state.name} records. ${WHAT_IS_RECORDED}`);
    return onPattern(pattern, args);
  };
  return new Proxy(() => {}, {
    apply: (_, __, args) => deliver({ key: FUNCTION_KEY, kind: "call" }, args),
    get(_, key) {
      if (key === "then") return undefined;
      if (state.isProperty(key)) return deliver({ key, kind: "get" }, []);
      memberRead = key;
      return (...args: unknown[]) => deliver({ key, kind: "call" }, args);
    },
    set(_, key, value) {
      deliver({ key, kind: "set" }, [value]);
      return true;
    },
  }) as T;
}

const WHAT_IS_RECORDED =
  "A spy records its methods and accessors, but not its fields, and only a function can be called itself.";
