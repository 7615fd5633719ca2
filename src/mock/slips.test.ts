import { argument, correct, doubtful, failing, slip, testSlips } from "../assert/slip-test-support.ts";
import * as exported from "./mod.ts";

const mocks = { ...exported };
const { any, eq, inOrder, mock, mockStatic, never, times, verify, when, withSettings } = mocks;

class Mailer {
  static create() {}
  send(_to) {}
  async load() {}
}

/** A mock that has been sent `value`. */
function sent(value: unknown = "Ann") {
  const mailer = mock(Mailer);
  mailer.send(value);
  return mailer;
}

/** The place of a mock. */
const aMock = (call) => [
  ...correct("a mock", () => call(mock(Mailer))),
  ...failing("a real object", () => call(new Mailer())),
  ...failing("the class", () => call(Mailer)),
  ...failing("the result of a call", () => call(mock(Mailer).send("Ann"))),
  ...failing("a method", () => call(mock(Mailer).send)),
  ...failing("a mock without await", () => call(Promise.resolve(mock(Mailer)))),
];

/** The matcher `name`, which `args` make match `good`. */
const matcher = (name, good, ...args) => {
  const given = () => args.map((arg) => (arg?.make ? arg.make() : arg));
  const make = () => mocks[name](...given());
  return [
    ...correct("a match", () => verify(sent(good)).send(make())),
    ...failing("a match under never()", () => verify(sent(good), never()).send(make())),
    ...failing("no brackets under never()", () => verify(sent(good), never()).send(mocks[name])),
    ...failing("no brackets inside an object", () => verify(sent({ to: good }), never()).send({ to: mocks[name] })),
    ...failing("no brackets in a stubbing", () => when(mock(Mailer).send(mocks[name])).thenReturn(undefined)),
    ...failing("in a real call", () => mock(Mailer).send(make())),
    ...failing("as an answer", () => when(mock(Mailer).send(1)).thenReturn(make())),
    ...correct("beside a plain value", () => {
      const pair = mock();
      pair.send(good, 1);
      verify(pair).send(make(), 1);
    }),
  ];
};

/** A matcher whose one argument says what it matches. */
const matcherOf = (name, good, given) => [
  matcher(name, good, given),
  argument((each) => verify(sent(good)).send(mocks[name](each)), given),
  failing("undefined under never()", () => verify(sent(good), never()).send(mocks[name](undefined))),
];

const predicate = (name, good) => [
  ...matcherOf(name, good, () => true),
  failing("no return", () => verify(sent(good), never()).send(mocks[name](() => {}))),
  failing("an async predicate", () => verify(sent(good)).send(mocks[name](async () => false))),
];

const anyMatcher = { make: () => any() };
const combination = (name, ...operands) => [
  matcher(name, "Ann", ...operands),
  failing("an operand without brackets", () => verify(sent(), never()).send(mocks[name](mocks.anyInt, mocks.anyInt))),
  failing("a plain value", () => verify(sent(), never()).send(mocks[name]("Ann", "Ann"))),
];

/** A mode under which one call of `send` passes, unless `mailer` is given. */
const mode = (name, args = [], mailer = sent) => [
  correct("a mode", () => verify(mailer(), mocks[name](...args)).send("Ann")),
  failing("no brackets", () => verify(mailer(), mocks[name]).send("Ann")),
  failing("no call", () => verify(mailer(), mocks[name](...args)).send),
  args.length > 0 ? argument((given) => verify(mailer(), mocks[name](given)).send("Ann"), args[0]) : [],
];

const timedMode = (name) => [
  ...mode(name, [1]),
  failing("no await", () => void verify(sent(), mocks[name](1)).send("Ann")),
  failing("no await in order", () => {
    const mailer = sent();
    inOrder(mailer).verify(mailer, mocks[name](1)).send("Ann");
  }),
  failing("no await after should", () => void mocks.then(sent()).should(mocks[name](1)).send("Ann")),
  failing("a method without brackets", () => verify(sent(), mocks[name](1).atLeastOnce).send("Ann")),
];

/** A `do…` or `will…` function. */
const stubber = (name, ...args) => {
  const end = name.startsWith("do") ? "when" : "given";
  const start = () => mocks[name](...args);
  return [
    aMock((given) => start()[end](given).send(1)),
    failing("no mock", start),
    failing("no call", () => start()[end](mock(Mailer))),
    failing("a call without brackets", () => start()[end](mock(Mailer)).send),
    name.endsWith("Throw") || name.endsWith("Reject") || typeof args[0] === "function"
      ? slip("undefined from a bad import", () => mocks[name](undefined)[end](mock(Mailer)).send(1))
      : [],
  ];
};

const stubbing = (start, prefix) => [
  correct("a stubbing", () => start(mock(Mailer).send(1))[`${prefix}Return`](1)),
  failing("no answer", () => void start(mock(Mailer).send(1))),
  failing("an answer without brackets", () => start(mock(Mailer).send(1))[`${prefix}Return`]),
  failing("a method without brackets", () => start(mock(Mailer).send)[`${prefix}Return`](1)),
  failing("the mock itself", () => start(mock(Mailer))[`${prefix}Return`](1)),
  failing("a real call", () => start("real")[`${prefix}Return`](1)),
  failing("a value for an answer", () => start(mock(Mailer).send(1))[`${prefix}Answer`](1)),
  doubtful("an error from a bad import", () => start(mock(Mailer).send(1))[`${prefix}Throw`](undefined)),
];

/** `start` gives the object on which the call to verify is made. */
const verification = (start) => [
  aMock((given) => start(given, never()).send(1)),
  failing("no call", () => start(sent(), times(1))),
  failing("a call without brackets", () => start(sent(), never()).send),
  failing("a number for a mode", () => start(sent(), 0).send("Ann")),
  failing("a captor without capture()", () => start(sent(), never()).send(mocks.captor())),
  failing("capture without brackets", () => start(sent(), never()).send(mocks.captor().capture)),
  doubtful("a misspelt method of a class", () => start(sent(), never()).sned("Ann")),
  failing("a misspelt method of a spy", () => start(mocks.spy(new Mailer()), never()).sned("Ann")),
  doubtful("a misspelt method of an interface", () => {
    const mailer = mock();
    mailer.sendMessage("Ann");
    start(mailer, never()).sendMesage("Ann");
  }),
  doubtful("an argument changed after the call", () => {
    const names = [];
    const mailer = sent(names);
    names.push("Ann");
    start(mailer, times(1)).send(["Ann"]);
  }),
];

const answerOf = (name, ...args) => [
  correct("an answer", () => when(mock(Mailer).send(1)).thenAnswer(mocks[name](...args))),
  failing("no brackets", () => when(mock(Mailer).send(1)).thenAnswer(mocks[name])),
  args.length > 0 ? failing("undefined from a bad import", () => mocks[name](undefined)) : [],
];

const ofMocks = (name) => [aMock(mocks[name]), failing("no mocks", () => mocks[name]())];

const staticMock = (open) => {
  const using = (body) => () => {
    const mocked = open(Mailer);
    try {
      body(mocked);
    } finally {
      mocked.closeOnDemand();
    }
  };
  return [
    argument((type) => open(type).close(), Mailer),
    failing("an instance", () => open(new Mailer())),
    correct(
      "a verification",
      using((mocked) => mocked.verify(() => Mailer.create(), never())),
    ),
    failing(
      "a result for the function",
      using((mocked) => mocked.verify(Mailer.create(), never())),
    ),
    failing(
      "a method without brackets",
      using((mocked) => mocked.verify(() => Mailer.create, never())),
    ),
    failing(
      "another mock's call",
      using((mocked) => mocked.verify(() => mock(Mailer).send(1), never())),
    ),
    failing(
      "a mode without brackets",
      using((mocked) => mocked.verify(() => Mailer.create(), never)),
    ),
    failing(
      "no await",
      using((mocked) => mocked.verify(() => Mailer.create(), mocks.after(0).never())),
    ),
    failing(
      "no answer",
      using((mocked) => mocked.when(() => Mailer.create())),
    ),
    failing(
      "after close",
      using((mocked) => [mocked.close(), mocked.verifyNoInteractions()]),
    ),
  ];
};

const each = (names, row) => Object.fromEntries(names.split(" ").map((name) => [name, row(name)]));

testSlips("specular/mock", Object.keys(mocks), {
  ...each("any anyString notNull isNotNull", (name) => [matcher(name, "Ann")]),
  ...each("anyNumber anyInt anyLong anyShort anyByte anyDouble anyFloat", (name) => [matcher(name, 1)]),
  ...each("anyArray anyList anyCollection anyIterable", (name) => [matcher(name, [1])]),
  useFakeTimers: "checks nothing, and has its own tests of wrong arguments",
  mockModule: "checks nothing, and the loader refuses its wrong uses",
  anyBigInt: [matcher("anyBigInt", 1n)],
  anyBoolean: [matcher("anyBoolean", true)],
  anyChar: [matcher("anyChar", "A")],
  anyFunction: [matcher("anyFunction", () => {})],
  anySet: [matcher("anySet", new Set())],
  anyMap: [matcher("anyMap", new Map())],
  isNull: [matcher("isNull", null)],
  ...each("eq same refEq", (name) => [
    matcher(name, "Ann", "Ann"),
    failing("a matcher without brackets", () => verify(sent(), never()).send(mocks[name](any))),
  ]),
  ...each("isA nullable", (name) => matcherOf(name, "Ann", String)),
  ...each("contains startsWith endsWith matches find cmpEq geq leq", (name) => matcherOf(name, "Ann", "Ann")),
  gt: matcherOf("gt", "Bo", "Ann"),
  lt: matcherOf("lt", "Ann", "Bo"),
  aryEq: matcherOf("aryEq", [1], [1]),
  ...each("argThat intThat longThat shortThat byteThat doubleThat floatThat", (name) => predicate(name, 1)),
  booleanThat: predicate("booleanThat", true),
  charThat: predicate("charThat", "A"),
  assertArg: [
    ...matcherOf("assertArg", 1, () => {}),
    failing("a predicate", () => verify(sent()).send(mocks.assertArg(() => false))),
    failing("an async check", () => verify(sent()).send(mocks.assertArg(async () => {}))),
  ],
  ...each("and or", (name) => combination(name, anyMatcher, anyMatcher)),
  not: combination("not", { make: () => eq("Bo") }),

  ...each("times atLeast atMost", (name) => mode(name, [1])),
  ...each("atLeastOnce atMostOnce only", (name) => mode(name)),
  never: mode("never", [], () => mock(Mailer)),
  description: mode("description", ["why"]),
  calls: [
    argument((count) => mocks.calls(count), 1),
    failing("without inOrder", () => verify(sent(), mocks.calls(1)).send("Ann")),
  ],
  timeout: [...timedMode("timeout"), failing("never", () => verify(sent(), mocks.timeout(1).never()).send("Bo"))],
  after: timedMode("after"),

  when: stubbing(when, "then"),
  given: stubbing(mocks.given, "will"),
  lenient: [...stubbing((call) => mocks.lenient().when(call), "then"), failing("by itself", mocks.lenient)],
  ...each("doReturn doResolve willReturn willResolve", (name) => stubber(name, 1)),
  ...each("doThrow doReject willThrow willReject", (name) => stubber(name, RangeError)),
  ...each("doAnswer willAnswer will", (name) => stubber(name, () => {})),
  ...each("doNothing doCallRealMethod willDoNothing willCallRealMethod", (name) => stubber(name)),
  ...each("returnsFirstArg returnsSecondArg returnsLastArg", (name) => answerOf(name)),
  ...each("answer answerVoid", (name) => answerOf(name, () => {})),
  returnsArgAt: answerOf("returnsArgAt", 0),
  returnsElementsOf: answerOf("returnsElementsOf", [1]),
  delegatesTo: answerOf("delegatesTo", new Mailer()),
  answersWithDelay: answerOf("answersWithDelay", 1, () => {}),

  verify: verification(verify),
  inOrder: [...ofMocks("inOrder"), ...verification((given, how) => inOrder(given).verify(given, how))],
  // biome-ignore lint/suspicious/noThenProperty: the table is not awaited
  then: [
    ...verification((given, how) => mocks.then(given).should(how)),
    failing("by itself", () => mocks.then(sent())),
    failing("should without brackets", () => mocks.then(sent()).should),
    failing("a check without brackets", () => mocks.then(sent()).shouldHaveNoInteractions),
  ],
  ...each("verifyNoInteractions verifyNoMoreInteractions ignoreStubs clearInvocations reset", ofMocks),
  mockingDetails: [aMock((given) => mocks.mockingDetails(given).getInvocations())],

  mock: [
    argument(mock, Mailer),
    failing("settings without brackets", () => mock(Mailer, withSettings)),
    failing("settings without brackets or a class", () => mock(withSettings)),
  ],
  spy: [correct("an instance", () => mocks.spy(new Mailer())), failing("undefined", () => mocks.spy(undefined))],
  mockFunction: [failing("no call", () => verify(mocks.mockFunction(), never()))],
  mockStatic: staticMock(mockStatic),
  spyStatic: staticMock(mocks.spyStatic),
  withSettings: ["name", "defaultAnswer", "spiedInstance", "strictness", "invocationListeners"].map((method) =>
    failing(`${method} of undefined`, () => withSettings()[method](undefined)),
  ),
  captor: [failing("no value", () => mocks.captor().value), failing("no class", () => mocks.captor("name"))],
  ArgumentCaptor: [argument(mocks.ArgumentCaptor.forClass, String)],
  MockitoAnnotations: [failing("a class", () => mocks.MockitoAnnotations.openMocks(Mailer))],
  mockitoSession: [failing("an unknown strictness", () => mocks.mockitoSession().strictness(undefined))],
  MockitoJUnit: [failing("an unknown strictness", () => mocks.MockitoJUnit.rule().strictness(undefined))],
  validateMockitoUsage: [correct("nothing unfinished", mocks.validateMockitoUsage)],

  ...each(
    "Mockito BDDMockito ArgumentMatchers AdditionalMatchers AdditionalAnswers MockitoHamcrest",
    () => "Its members are exports with rows of their own.",
  ),
  ...each(
    "Answers CALLS_REAL_METHODS RETURNS_DEEP_STUBS RETURNS_DEFAULTS RETURNS_MOCKS RETURNS_SELF RETURNS_SMART_NULLS Strictness",
    () => "It is a constant.",
  ),
  ...each(
    "Mock Spy Captor InjectMocks MockitoSettings MockitoExtension MockitoJUnitRunner",
    () => "The reader of classes reports a misplaced or misspelt decorator.",
  ),
});
