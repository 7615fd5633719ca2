// What Java's class `Mockito` has, beside the matchers that it inherits.
export * from "./default-answers.ts";
export { mockingDetails } from "./details.ts";
export { inOrder } from "./in-order.ts";
export { lenient } from "./lenient.ts";
export { mock } from "./mock.ts";
export {
  after,
  atLeast,
  atLeastOnce,
  atMost,
  atMostOnce,
  calls,
  description,
  never,
  only,
  timeout,
  times,
} from "./modes.ts";
export { mockitoSession } from "./session.ts";
export { withSettings } from "./settings.ts";
export { spy } from "./spy.ts";
export { mockStatic, spyStatic } from "./static-mock.ts";
export { doAnswer, doCallRealMethod, doNothing, doReject, doResolve, doReturn, doThrow } from "./stubber.ts";
export { validateMockitoUsage } from "./unfinished.ts";
export {
  clearInvocations,
  ignoreStubs,
  reset,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
} from "./verify.ts";
export { when } from "./when.ts";
