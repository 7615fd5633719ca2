import { callSite } from "../model/call-site.ts";
import type { Chain } from "./answers.ts";
import { type Stubber, startAnswers } from "./stubber.ts";
import { failUnlessDone } from "./unfinished.ts";
import { callToStub, type OngoingStubbing, startStubbing } from "./when.ts";

/** Starts a stubbing that strict stubs leave alone. */
export interface LenientStubber extends Omit<Stubber<never>, "when"> {
  /** The same as the function `when`. */
  when<T>(call: T): OngoingStubbing<T>;
}

const STARTS = ["doReturn", "doResolve", "doThrow", "doReject", "doAnswer", "doNothing", "doCallRealMethod"];

/**
 * Starts a stubbing that may stay unused, or be missed by a call's arguments, under strict stubs.
 * @example
 * const session = mockitoSession().startMocking();
 * const store = mock<{ find(id: number): string }>("store");
 * lenient().when(store.find(1)).thenReturn("Ann");
 * session.finishMocking();
 */
export function lenient(): LenientStubber {
  const markDone = failUnlessDone(
    callSite(lenient),
    (at) => `lenient()${at} does nothing by itself. Write lenient().when(…) or lenient().doReturn(…).`,
  );
  function when(call: unknown): unknown {
    markDone();
    return startStubbing(when, "then", callToStub("when", call), "LENIENT");
  }
  const stubber: Chain = { when };
  for (const name of STARTS) {
    const start = (...args: unknown[]): unknown => {
      markDone();
      return startAnswers<Chain>(start, name, "LENIENT")[name]?.(...args);
    };
    stubber[name] = start;
  }
  return stubber as unknown as LenientStubber;
}
