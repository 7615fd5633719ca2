// All that "specular/mock" exports but `then`. Add new names here: this is also the type of the awaited module.
export * from "./additional-answers.ts";
export * from "./additional-matchers.ts";
export {
  type BDDMyOngoingStubbing,
  type BDDStubber,
  given,
  type Then,
  will,
  willAnswer,
  willCallRealMethod,
  willDoNothing,
  willReject,
  willResolve,
  willReturn,
  willThrow,
} from "./bdd.ts";
export { ArgumentCaptor, Captor, captor } from "./captor.ts";
export type { MockingDetails } from "./details.ts";
export { MockitoExtension, MockitoSettings } from "./extension.ts";
export type { InOrder } from "./in-order.ts";
export { InjectMocks } from "./inject-mocks.ts";
export type { Answer, Invocation, InvocationOnMock } from "./invocation.ts";
export * from "./java-classes.ts";
export * from "./java-matchers.ts";
export { MockitoJUnit, type MockitoRule, type VerificationCollector } from "./junit-rules.ts";
export { MockitoJUnitRunner } from "./junit-runner.ts";
export type { LenientStubber } from "./lenient.ts";
export * from "./matchers.ts";
export { mockFunction } from "./mock.ts";
export { Mock, type MockOptions, Spy } from "./mock-annotation.ts";
export { type ModuleFactory, mockModule } from "./mock-module.ts";
export * from "./mockito-functions.ts";
export type { VerificationAfterDelay, VerificationMode, VerificationWithTimeout } from "./modes.ts";
export { MockitoAnnotations, type OpenedMocks } from "./open-mocks.ts";
export * from "./predicate-matchers.ts";
export type { MockitoSession } from "./session.ts";
export type { InvocationListener, MethodInvocationReport, MockSettings } from "./settings.ts";
export type { MockedStatic } from "./static-mock.ts";
export { Strictness } from "./strictness.ts";
export type { Stubber } from "./stubber.ts";
export type { OngoingStubbing, Stubbing } from "./when.ts";
