export const JUNIT = "specular/junit";
export const JUPITER = "specular/jupiter";
export const TESTNG = "specular/testng";
export const ASSERTJ = "specular/assertj";
export const HAMCREST = "specular/hamcrest";
export const MOCK = "specular/mock";
/** These two have no entry point. Their calls are rewritten. */
export const TRUTH = "truth";
export const AWAITILITY = "awaitility";

/** The entry point for each package or class. The first that fits is taken. */
export const LIBRARY_PACKAGES: readonly (readonly [string, string])[] = [
  ["org.junit.jupiter", JUPITER],
  ["org.opentest4j", JUPITER],
  ["org.junit.matchers", HAMCREST],
  ["org.junit", JUNIT],
  ["junit.framework", JUNIT],
  ["org.testng.AssertJUnit", JUNIT],
  ["org.testng", TESTNG],
  ["org.assertj.core", ASSERTJ],
  ["org.hamcrest", HAMCREST],
  ["org.mockito", MOCK],
  ["com.google.common.truth", TRUTH],
  ["org.awaitility", AWAITILITY],
  ["com.jayway.awaitility", AWAITILITY],
];

/** Classes of static methods. A test imports the methods themselves. */
export const STATIC_HOLDERS: RegExp =
  /^(?:Assert|AssertJUnit|Assume|Assertions|Assumptions|AssertionsFor\w+Types|Java6Assertions|MatcherAssert|Matchers|CoreMatchers|JUnitMatchers|Is[A-Z]?\w*|StringContains|StringStartsWith|StringEndsWith|AllOf|AnyOf|Mockito|BDDMockito|ArgumentMatchers|MockitoHamcrest|TestCase|Truth8?|Awaitility)$/;

/** Classes that have another name in specular. */
export const RENAMED_TYPES: Readonly<Record<string, string>> = {
  "org.mockito.stubbing.OngoingStubbing": "Stubbing",
};

/** The libraries' functional interfaces, as the JDK's that have the same shape. */
export const FUNCTIONAL_TYPES: Readonly<Record<string, string>> = {
  Executable: "Runnable",
  ThrowingRunnable: "Runnable",
  ThrowingCallable: "Runnable",
  ThrowingSupplier: "Supplier",
  ThrowingConsumer: "Consumer",
};

/** The libraries' exceptions that are one of the JDK's in specular. */
export const ASSERTION_ERRORS: RegExp =
  /^(?:AssertionFailedError|ComparisonFailure|MultipleFailuresError|MockitoAssertionError|WantedButNotInvoked)$/;

/** Methods whose last parameter has variable arity, so that Java spreads an array that is passed there. */
export const VARIADIC_METHODS: RegExp =
  /^(?:of|arguments|contains(?:Exactly(?:InAnyOrder)?|Only(?:Once|Keys)?|Sequence|Subsequence|AnyOf|Keys|Values|InAnyOrder|InRelativeOrder)?|doesNotContain(?:Keys)?|startsWith|endsWith|isIn|isNotIn|hasItems|arrayContaining(?:InAnyOrder)?|oneOf|isOneOf|allOf|anyOf|assertAll|tuple|verifyNo\w*Interactions|reset|inOrder)$/;

/** Methods that take a block with no parameters. The others give a lambda the value under test, or one of its elements. */
export const BLOCK_METHODS: RegExp =
  /^(?:assert(?!Softly|ThatList)\w+|assum\w+|expectThrows|fail|dynamicTest|catch\w+|isThrownBy|thenThrownBy|thenCode|checkSucceeds|checkThrows|as|describedAs|withFailMessage|when|verify|until\w*)$/;

/** AssertJ's methods whose lambda or whose arguments concern the elements of the value under test. */
export const ELEMENT_METHODS: RegExp =
  /^(?:(?:all|any|none)(?:Match|Satisfy)|extracting|flatExtracting|map|flatMap|filteredOn\w*|satisfiesExactly\w*|hasValueSatisfying|isSortedAccordingTo|usingElementComparator)$/;

/** AssertJ's methods after which the value under test is one of the elements, or something else again. */
export const ELEMENT_STEPS: RegExp = /^(?:first|last|element|singleElement|get)$/;
export const OTHER_STEPS: RegExp =
  /^(?:extracting\w*|flatExtracting|map|flatMap|cause|getCause|rootCause|getRootCause|message|size|as[A-Z]\w+|having\w+)$/;

/** Truth's methods that have another name in AssertJ. The others are listed as having the same. */
export const TRUTH_METHODS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    `isEqualTo isNotEqualTo isNull isNotNull isTrue isFalse isInstanceOf isNotInstanceOf isEmpty isNotEmpty hasSize contains doesNotContain
     startsWith endsWith matches doesNotMatch containsKey doesNotContainKey containsEntry doesNotContainEntry isGreaterThan isLessThan isIn isNotIn
     isNaN isNotNaN isZero isFinite isPresent hasValue containsAnyOf`
      .split(/\s+/)
      .map((name) => [name, name]),
  ),
  isSameInstanceAs: "isSameAs",
  isNotSameInstanceAs: "isNotSameAs",
  hasLength: "hasSize",
  isAtLeast: "isGreaterThanOrEqualTo",
  isAtMost: "isLessThanOrEqualTo",
  isAnyOf: "isIn",
  isNoneOf: "isNotIn",
  isNonZero: "isNotZero",
  containsMatch: "containsPattern",
  doesNotContainMatch: "doesNotContainPattern",
  containsNoneOf: "doesNotContain",
  containsNoneIn: "doesNotContainAnyElementsOf",
  containsAnyIn: "containsAnyElementsOf",
  containsNoDuplicates: "doesNotHaveDuplicates",
  isInOrder: "isSorted",
  isEquivalentAccordingToCompareTo: "isEqualByComparingTo",
  containsExactly: "containsExactlyInAnyOrder",
  "containsExactly inOrder": "containsExactly",
  containsExactlyElementsIn: "containsExactlyInAnyOrderElementsOf",
  "containsExactlyElementsIn inOrder": "containsExactlyElementsOf",
  containsExactlyEntriesIn: "containsExactlyInAnyOrderEntriesOf",
  "containsExactlyEntriesIn inOrder": "containsExactlyEntriesOf",
  containsAtLeast: "contains",
  "containsAtLeast inOrder": "containsSubsequence",
  containsAtLeastElementsIn: "containsAll",
};

/** The framework that a file uses, by what it mentions. */
export const FRAMEWORK_MODULES: readonly (readonly [string, string])[] = [
  ["org.junit.jupiter", JUPITER],
  ["org.testng", TESTNG],
  ["junit.", JUNIT],
];

export const TEST_ANNOTATIONS: RegExp = /^(?:Test|ParameterizedTest|RepeatedTest|TestFactory|TestTemplate|Theory)$/;
export const HOOK_ANNOTATIONS: RegExp =
  /^(?:Before|After)(?:Each|All|Class|Method|Test|Suite|Groups)?$|^(?:Class)?Rule$|^Parameters$/;
