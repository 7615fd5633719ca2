export { type Captor, captor } from "./captor.ts";
export { type InOrder, inOrder } from "./in-order.ts";
export {
  any,
  anyArray,
  anyBigInt,
  anyBoolean,
  anyFunction,
  anyNumber,
  anyString,
  argThat,
  eq,
  isNull,
  notNull,
  same,
} from "./matchers.ts";
export { mock, mockFunction } from "./mock.ts";
export { Mock, type MockOptions } from "./mock-annotation.ts";
export { atLeast, atLeastOnce, atMost, atMostOnce, never, only, times, type VerificationMode } from "./modes.ts";
export { spy } from "./spy.ts";
export {
  doAnswer,
  doCallRealMethod,
  doNothing,
  doReject,
  doResolve,
  doReturn,
  doThrow,
  type Stubber,
} from "./stubber.ts";
export { clearInvocations, reset, verify, verifyNoInteractions, verifyNoMoreInteractions } from "./verify.ts";
export { type Stubbing, when } from "./when.ts";
