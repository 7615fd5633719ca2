import { callSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { openMocks } from "./open-mocks.ts";
import { StubWatch } from "./strict-stubs.ts";
import { requireStrictness, type Strictness } from "./strictness.ts";
import { validateMockitoUsage } from "./unfinished.ts";

/** Holds the mocks that are made during it to a strictness. */
export interface MockitoSession {
  /** Changes the strictness from now on. */
  setStrictness(strictness: Strictness): void;
  /** Ends the session, and throws if strict stubs were not used. Given the test's error, it objects to nothing. */
  finishMocking(failure?: unknown): void;
}

/** The options of a session. Each method but the last returns the builder. */
export interface MockitoSessionBuilder {
  /** Has the session fill the decorated fields of these objects. */
  initMocks(...instances: object[]): MockitoSessionBuilder;
  /** Changes nothing, since reports name the test. */
  name(name: string): MockitoSessionBuilder;
  /** Chooses the strictness. The default is `STRICT_STUBS`. */
  strictness(strictness: Strictness): MockitoSessionBuilder;
  /** Starts the session. */
  startMocking(): MockitoSession;
}

/** The running cases that have a session. `undefined` stands for code outside any case. */
const inSession = new Set<object | undefined>();

/**
 * Gives strict stubs to a test that has neither `MockitoExtension` nor the runner, such as one in a `describe`.
 * @example
 * const session = mockitoSession().startMocking();
 * when(mock<{ size(): number }>().size()).thenReturn(3);
 * assertThrows(UsageError, () => session.finishMocking());
 */
export function mockitoSession(): MockitoSessionBuilder {
  const instances: object[] = [];
  let strictness: Strictness = "STRICT_STUBS";
  function startMocking(): MockitoSession {
    const test = currentTest();
    const site = callSite(startMocking);
    const owner = test?.runningCase;
    if (inSession.has(owner))
      throw new UsageError("A Mockito session is still open. Call its finishMocking() before you start another.");
    const watch = new StubWatch(strictness);
    const opened = instances.map(openMocks);
    let isOpen = true;
    const close = () => {
      if (isOpen) inSession.delete(owner);
      isOpen = false;
      watch.stop();
      for (const each of opened) each.close();
    };
    inSession.add(owner);
    owner?.onEnd(() => {
      if (isOpen) test?.warn("This session was not finished, so it checked nothing. Call finishMocking().", site);
      close();
    });
    return {
      setStrictness(given) {
        watch.strictness = requireStrictness(given);
      },
      finishMocking(failure) {
        const hasFailed = failure !== undefined && failure !== null;
        close();
        if (!hasFailed) validateMockitoUsage();
        watch.finish(hasFailed);
      },
    };
  }
  const builder: MockitoSessionBuilder = {
    initMocks(...given) {
      instances.push(...given);
      return builder;
    },
    name: () => builder,
    strictness(given) {
      strictness = requireStrictness(given);
      return builder;
    },
    startMocking,
  };
  return builder;
}
