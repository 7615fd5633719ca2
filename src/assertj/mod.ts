/** AssertJ's fluent assertions, under their own names. */
export { AbstractAssert, AbstractAssert as AbstractObjectAssert } from "./abstract-assert.ts";
export {
  Assertions,
  Assertions as AssertionsForClassTypes,
  Assertions as AssertionsForInterfaceTypes,
  BDDAssertions,
  Fail,
  InstanceOfAssertFactories,
} from "./assertions.ts";
export type { ThrowableTypeAssert } from "./block-types.ts";
export * from "./catching.ts";
export * from "./factories.ts";
export * from "./helpers.ts";
export { AutoCloseableSoftAssertions, assertSoftly, BDDSoftAssertions, SoftAssertions, thenSoftly } from "./soft.ts";
export {
  InjectSoftAssertions,
  JUnitBDDSoftAssertions,
  JUnitSoftAssertions,
  SoftAssertionsExtension,
} from "./soft-junit.ts";
export {
  Assumptions,
  assumeThat,
  assumeThatCode,
  assumeThatExceptionOfType,
  assumeThatObject,
  assumeThatThrownBy,
  BDDAssumptions,
  given,
  givenCode,
  givenObject,
  thenCode,
  thenException,
  thenExceptionOfType,
  thenIllegalArgumentException,
  thenIllegalStateException,
  thenIndexOutOfBoundsException,
  thenIOException,
  thenNoException,
  thenNullPointerException,
  thenObject,
  thenRuntimeException,
  thenThrownBy,
} from "./spellings.ts";
export * from "./starts.ts";
export type {
  AssertFor,
  BooleanAssert,
  DateAssert,
  IterableAssert,
  MapAssert,
  NumberAssert,
  ObjectAssert,
  PromiseAssert,
  RecursiveComparisonAssert,
  StringAssert,
  ThrowableAssert,
  ThrowableAssertAlternative,
  UrlAssert,
} from "./types.ts";
export { Condition, HamcrestCondition, mappedCondition, matching } from "./values/condition.ts";
export { Index } from "./values/data.ts";
export { InstanceOfAssertFactory } from "./values/factory.ts";
export { ChronoUnit, Offset, Percentage } from "./values/offset.ts";
