// Replays fixtures/mockito/Record.java, whose results on Mockito 2.23 are in recorded.json.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "specular";
import {
  type Casino,
  type ColdStock,
  type Counter,
  type Depot,
  Dice,
  type Eager,
  type Fridge,
  type Kiosk,
  type Mailer,
  type Pair,
  Pet,
  Shape,
  Shop,
  Stall,
  type Stock,
  type Twins,
} from "../../fixtures/mockito/shop.ts";
import { Before, fail, Ignore, Rule, RunWith, Test } from "../annotations/junit/mod.ts";
import { runClasses } from "../annotations/test-support.ts";
import { isAssertionFailure, UsageError } from "../model/errors.ts";
import {
  AdditionalMatchers,
  Answers,
  ArgumentCaptor,
  after,
  and,
  any,
  anyChar,
  anyCollection,
  anyDouble,
  anyInt,
  anyIterable,
  anyList,
  anyMap,
  anySet,
  anyString,
  atLeast,
  atLeastOnce,
  atMost,
  CALLS_REAL_METHODS,
  calls,
  clearInvocations,
  cmpEq,
  contains,
  doReturn,
  eq,
  find,
  geq,
  given,
  gt,
  InjectMocks,
  ignoreStubs,
  inOrder,
  intThat,
  isA,
  lenient,
  leq,
  lt,
  Mock,
  MockitoAnnotations,
  MockitoJUnit,
  MockitoJUnitRunner,
  matches,
  mock,
  mockingDetails,
  mockitoSession,
  never,
  not,
  nullable,
  only,
  or,
  RETURNS_DEEP_STUBS,
  RETURNS_MOCKS,
  RETURNS_SELF,
  RETURNS_SMART_NULLS,
  refEq,
  reset,
  returnsArgAt,
  returnsElementsOf,
  returnsFirstArg,
  returnsLastArg,
  returnsSecondArg,
  Spy,
  spy,
  then,
  timeout,
  times,
  validateMockitoUsage,
  verify,
  verifyNoMoreInteractions,
  when,
  willDoNothing,
  willReturn,
  withSettings,
} from "./mod.ts";

const recorded = JSON.parse(readFileSync(new URL("../../fixtures/mockito/recorded.json", import.meta.url), "utf8"));

const list = (...values) => values;
const size = (values) => values.length;
const later = (action) => setTimeout(action, 5);
const shown = (value) => (Array.isArray(value) ? `[${value.map(shown).join(", ")}]` : String(value ?? null));

function strictly(body) {
  const session = mockitoSession().startMocking();
  try {
    body();
  } catch (error) {
    session.finishMocking(error);
    throw error;
  }
  session.finishMocking();
}

const names = (...values) =>
  values.map((value) => {
    if (mockingDetails(value).isMock()) return mockingDetails(value).getMockCreationSettings().getMockName();
    return Object(value) === value ? "real" : value;
  });

const statements = {
  "stubbing: the last answer repeats": (stock) => {
    when(stock.count("a")).thenReturn(1, 2).thenReturn(3);
    stock.count("a");
    stock.count("a");
    stock.count("a");
    return stock.count("a");
  },
  "stubbing: a later stubbing wins": (stock) => {
    when(stock.count(anyString())).thenReturn(1);
    given(stock.count("a")).willReturn(2);
    return list(stock.count("a"), stock.count("b"));
  },
  "stubbing: then takes an Answer": (stock) => {
    when(stock.label(anyString()))
      .then(returnsFirstArg())
      .then(returnsElementsOf(list("x", "y")));
    return list(stock.label("a"), stock.label("a"), stock.label("a"), stock.label("a"));
  },
  "stubbing: will chains": (stock) => {
    willReturn(1).willThrow(RangeError).given(stock).count("a");
    stock.count("a");
    stock.count("a");
  },
  "stubbing: willDoNothing comes first": (stock) => {
    willDoNothing().willThrow(RangeError).given(stock).clear();
    stock.clear();
  },
  "stubbing: getMock": (stock) => {
    const made = when(stock.count("a")).thenReturn(4).getMock();
    return made.count("a");
  },
  "stubbing: a null argument": (stock) => {
    when(stock.label(null)).thenReturn("none");
    return stock.label(undefined);
  },
  "stubbing: unfinished": (stock) => {
    when(stock.count("a"));
    validateMockitoUsage();
  },
  "stubbing: verify without a call": (stock) => {
    verify(stock);
    validateMockitoUsage();
  },
  "stubbing: a matcher outside": () => {
    anyInt();
    validateMockitoUsage();
  },
  "stubbing: no call": () => {
    when("a");
  },
  "stubbing: no mock": () => {
    doReturn(1).when(new Dice());
  },
  "stubbing: no real method": (stock) => {
    when(stock.count("a")).thenCallRealMethod();
    stock.count("a");
  },
  "stubbing: a captor": (stock) => {
    const id = ArgumentCaptor.forClass(String);
    when(stock.count(id.capture())).thenReturn(1);
    stock.count("a");
    stock.count("b");
    return id.getAllValues();
  },
  "answers: the invocation": (stock) => {
    when(stock.join("a", "b")).thenAnswer({
      answer: (call) =>
        call.getMethod().getName() + call.getArguments().length + call.getArgument(1) + (call.getMock() === stock),
    });
    return stock.join("a", "b");
  },
  "answers: the real method": () => {
    const dice = mock(Dice);
    when(dice.roll()).thenAnswer({ answer: (call) => call.callRealMethod() + 10 });
    return dice.roll();
  },
  "answers: last and second argument": (stock) => {
    when(stock.join("a", "b")).then(returnsLastArg());
    when(stock.join("c", "d")).then(returnsSecondArg());
    return list(stock.join("a", "b"), stock.join("c", "d"));
  },
  "answers: a missing argument": (stock) => {
    when(stock.label("a")).then(returnsArgAt(1));
    stock.label("a");
  },
  "answers: an index below -1": () => {
    returnsArgAt(-2);
  },
  "answers: no elements": (stock) => {
    when(stock.label("a")).thenAnswer(returnsElementsOf(list()));
    return stock.label("a");
  },
  "answers: real methods see stubbings": () => {
    const dice = mock(Dice, CALLS_REAL_METHODS);
    doReturn(4).when(dice).roll();
    return dice.twice();
  },
  "answers: real methods find fields empty": () => {
    return mock(Dice, CALLS_REAL_METHODS).colour();
  },
  "answers: useConstructor": () => {
    return mock(Dice, withSettings().useConstructor().defaultAnswer(CALLS_REAL_METHODS)).colour();
  },
  "answers: useConstructor alone runs no method": () => {
    return mock(Dice, withSettings().useConstructor()).colour();
  },
  "answers: spiedInstance alone runs no method": () => {
    return mock(Dice, withSettings().spiedInstance(new Dice())).colour();
  },
  "answers: a spy of a class": () => {
    const dice = spy(Dice);
    dice.twice();
    verify(dice).roll();
    return dice.colour();
  },
  "answers: a spy of an abstract class": () => {
    const shape = spy(Shape);
    when(shape.area()).thenReturn(3);
    return shape.describe();
  },
  "answers: self": () => {
    const depot = mock<Depot>(RETURNS_SELF);
    return depot.next("a").next("b") === depot;
  },
  "answers: mocks are new each time": () => {
    const depot = mock<Depot>(RETURNS_MOCKS);
    return list(mockingDetails(depot.stock("a")).isMock(), Object.is(depot.stock("a"), depot.stock("a")));
  },
  "answers: a smart null": () => {
    mock<Depot>(RETURNS_SMART_NULLS).stock("a").clear();
  },
  "deep: the same arguments give the same mock": () => {
    const depot = mock<Depot>(RETURNS_DEEP_STUBS);
    return list(Object.is(depot.stock("a"), depot.stock("a")), depot.stock("a") === depot.stock("b"));
  },
  "deep: matchers along the chain": () => {
    const depot = mock<Depot>(RETURNS_DEEP_STUBS);
    when(depot.next(anyString()).stock(anyString()).count("a")).thenReturn(1);
    when(depot.next(anyString()).stock(anyString()).count("b")).thenReturn(2);
    return list(depot.next("x").stock("y").count("a"), depot.next("z").stock("y").count("b"));
  },
  "deep: only the last mock is verified": () => {
    const depot = mock<Depot>(RETURNS_DEEP_STUBS);
    depot.stock("a").clear();
    verify(depot.stock("a")).clear();
  },
  "deep: stubbing calls the links": () => {
    const depot = mock<Depot>(RETURNS_DEEP_STUBS);
    when(depot.stock("a").count("a")).thenReturn(1);
    verify(depot, never()).stock("a");
  },
  "deep: a link can be stubbed over": (stock) => {
    const depot = mock<Depot>(RETURNS_DEEP_STUBS);
    when(depot.stock(anyString())).thenReturn(stock);
    return depot.stock("a") === stock;
  },
  "matchers: anyInt and null": (stock) => {
    stock.put(null);
    verify(stock).put(anyInt());
  },
  "matchers: anyInt and a fraction": (stock) => {
    stock.put(1.5);
    verify(stock).put(anyInt());
  },
  "matchers: anyDouble": (stock) => {
    stock.put(1.5);
    verify(stock).put(anyDouble());
  },
  "matchers: anyChar and a word": (stock) => {
    stock.put("ab");
    verify(stock).put(anyChar());
  },
  "matchers: anySet and a list": (stock) => {
    stock.put(list(1));
    verify(stock).put(anySet());
  },
  "matchers: a list": (stock) => {
    stock.put(list(1));
    verify(stock).put(anyCollection());
    verify(stock).put(anyIterable());
    verify(stock).put(anyList());
  },
  "matchers: anyIterable and a string": (stock) => {
    stock.put("ab");
    verify(stock).put(anyIterable());
  },
  "matchers: anyMap and a list": (stock) => {
    stock.put(list());
    verify(stock).put(anyMap());
  },
  "matchers: nullable": (stock) => {
    stock.put(null);
    stock.put("a");
    stock.put(1);
    verify(stock, times(2)).put(nullable(String));
  },
  "matchers: isA and null": (stock) => {
    stock.put(null);
    verify(stock).put(isA(Object));
  },
  "matchers: matches and a part": (stock) => {
    stock.put("abc123");
    verify(stock).put(matches("[a-z]+"));
  },
  "matchers: matches and the whole": (stock) => {
    stock.put("ab");
    verify(stock).put(matches("a|ab"));
  },
  "matchers: find and a part": (stock) => {
    stock.put("abc123");
    verify(stock).put(find("c1"));
  },
  "matchers: contains and null": (stock) => {
    stock.put(null);
    verify(stock).put(contains(""));
  },
  "matchers: refEq": (stock) => {
    stock.put(new Pet("Rex", 3));
    verify(stock).put(refEq(new Pet("Rex", 5), "age"));
  },
  "matchers: refEq and another field": (stock) => {
    stock.put(new Pet("Rex", 3));
    verify(stock).put(refEq(new Pet("Tom", 3), "age"));
  },
  "matchers: bounds": (stock) => {
    stock.put(2);
    verify(stock).put(and(geq(2), leq(2)));
    verify(stock, never()).put(or(gt(2), lt(2)));
    verify(stock).put(cmpEq(2));
  },
  "matchers: a bound and null": (stock) => {
    stock.put(null);
    verify(stock).put(lt("b"));
  },
  "matchers: a bound and another type": (stock) => {
    stock.put("3");
    verify(stock).put(gt(2));
  },
  "matchers: a delta includes its ends": (stock) => {
    stock.put(1.5);
    verify(stock).put(AdditionalMatchers.eq(1.0, 0.5));
  },
  "matchers: not and null": (stock) => {
    stock.put(null);
    verify(stock).put(not(anyString()));
  },
  "matchers: not with a value": (stock) => {
    stock.put("a");
    verify(stock).put(not("b"));
  },
  "matchers: intThat": (stock) => {
    stock.put(3);
    verify(stock).put(intThat((n) => n > 2));
  },
  "captors: no value": () => {
    const id = ArgumentCaptor.forClass(String);
    return id.getAllValues();
  },
  "captors: null": (stock) => {
    const id = ArgumentCaptor.forClass(String);
    stock.count(null);
    verify(stock).count(id.capture());
    return id.getAllValues();
  },
  "captors: only matching calls": (stock) => {
    const id = ArgumentCaptor.forClass(String);
    stock.join("a", "x");
    stock.join("b", "y");
    verify(stock).join(id.capture(), eq("y"));
    return id.getAllValues();
  },
  "captors: verified twice": (stock) => {
    const id = ArgumentCaptor.forClass(String);
    stock.count("a");
    verify(stock).count(id.capture());
    verify(stock).count(id.capture());
    return id.getAllValues();
  },
  "modes: only": (stock) => {
    stock.clear();
    stock.put(1);
    verify(stock, only()).clear();
  },
  "modes: atMost verifies": (stock) => {
    stock.clear();
    verify(stock, atMost(2)).clear();
    verifyNoMoreInteractions(stock);
  },
  "modes: atLeast(0) verifies": (stock) => {
    stock.clear();
    verify(stock, atLeast(0)).clear();
    verifyNoMoreInteractions(stock);
  },
  "modes: calls without inOrder": (stock) => {
    stock.clear();
    verify(stock, calls(1)).clear();
  },
  "modes: calls(0)": () => {
    calls(0);
  },
  "modes: a description": (stock) => {
    verify(stock, times(2).description("twice")).clear();
  },
  "modes: stubOnly": () => {
    verify(mock(Dice, withSettings().stubOnly()), never()).roll();
  },
  "modes: stubOnly answers": () => {
    const dice = mock(Dice, withSettings().stubOnly());
    when(dice.roll()).thenReturn(4);
    return dice.roll();
  },
  "waiting: timeout and a late call": async (stock) => {
    later(() => stock.clear());
    await verify(stock, timeout(4000)).clear();
  },
  "waiting: timeout and no call": async (stock) => {
    await verify(stock, timeout(20)).clear();
  },
  "waiting: timeout and too many": async (stock) => {
    stock.clear();
    stock.clear();
    await verify(stock, timeout(20)).clear();
  },
  "waiting: timeout ends at the first success": async (stock) => {
    stock.clear();
    later(() => stock.clear());
    await verify(stock, timeout(4000).times(1)).clear();
  },
  "waiting: after sees a late call": async (stock) => {
    later(() => stock.clear());
    await verify(stock, after(300).never()).clear();
  },
  "waiting: after and none": async (stock) => {
    await verify(stock, after(20).atMost(1)).clear();
  },
  "waiting: timeout in order": async (stock) => {
    stock.put(1);
    later(() => stock.clear());
    const order = inOrder(stock);
    order.verify(stock).put(1);
    await order.verify(stock, timeout(4000)).clear();
  },
  "waiting: after in order": async (stock) => {
    stock.clear();
    await inOrder(stock).verify(stock, after(1)).clear();
  },
  "waiting: a negative time": () => {
    timeout(-1);
  },
  "order: calls leaves the rest": (stock) => {
    stock.clear();
    stock.clear();
    stock.clear();
    const order = inOrder(stock);
    order.verify(stock, calls(2)).clear();
    order.verify(stock).clear();
  },
  "order: calls wants enough": (stock) => {
    stock.clear();
    inOrder(stock).verify(stock, calls(2)).clear();
  },
  "order: times is greedy": (stock) => {
    stock.clear();
    stock.clear();
    inOrder(stock).verify(stock).clear();
  },
  "order: times across a gap": (stock) => {
    stock.clear();
    stock.put(1);
    stock.clear();
    inOrder(stock).verify(stock, times(2)).clear();
  },
  "order: atLeast takes all": (stock) => {
    stock.clear();
    stock.put(1);
    stock.clear();
    const order = inOrder(stock);
    order.verify(stock, atLeastOnce()).clear();
    order.verify(stock).put(1);
  },
  "order: never looks ahead only": (stock) => {
    stock.clear();
    stock.put(1);
    const order = inOrder(stock);
    order.verify(stock).put(1);
    order.verify(stock, never()).clear();
    order.verifyNoMoreInteractions();
  },
  "order: only": (stock) => {
    stock.clear();
    inOrder(stock).verify(stock, only()).clear();
  },
  "order: a stranger": (stock) => {
    inOrder(stock).verify(mock(Dice), never()).roll();
  },
  "order: should": (stock) => {
    stock.clear();
    stock.put(1);
    const order = inOrder(stock);
    then(stock).should(order).put(1);
    then(stock).should(order, times(1)).clear();
  },
  "order: ignoreStubs": (stock) => {
    when(stock.count("a")).thenReturn(1);
    stock.clear();
    stock.count("a");
    const order = inOrder(ignoreStubs(stock));
    order.verify(stock).clear();
    order.verifyNoMoreInteractions();
  },
  "interactions: ignoreStubs keeps other calls": (stock) => {
    when(stock.count("a")).thenReturn(1);
    stock.count("b");
    verifyNoMoreInteractions(ignoreStubs(stock));
  },
  "interactions: ignoreStubs covers earlier calls only": (stock) => {
    when(stock.count("a")).thenReturn(1);
    ignoreStubs(stock);
    stock.count("a");
    then(stock).shouldHaveNoMoreInteractions();
  },
  "interactions: clearInvocations keeps stubbings": (stock) => {
    when(stock.count("a")).thenReturn(1);
    stock.clear();
    clearInvocations(stock);
    verifyNoMoreInteractions(stock);
    return stock.count("a");
  },
  "interactions: reset keeps the default answer": () => {
    const dice = mock(Dice, CALLS_REAL_METHODS);
    doReturn(4).when(dice).roll();
    reset(dice);
    return dice.roll();
  },
  "details: kinds": (stock) => {
    return list(
      mockingDetails(stock).isMock(),
      mockingDetails(stock).isSpy(),
      mockingDetails(spy(new Dice())).isSpy(),
      mockingDetails(mock(Dice, CALLS_REAL_METHODS)).isSpy(),
      mockingDetails("a").isMock(),
      mockingDetails(null).isMock(),
    );
  },
  "details: the calls of no mock": () => {
    mockingDetails("a").getInvocations();
  },
  "details: counts": (stock) => {
    when(stock.count("a")).thenReturn(1);
    stock.clear();
    stock.clear();
    return list(size(mockingDetails(stock).getInvocations()), size(mockingDetails(stock).getStubbings()));
  },
  "strict: unused": () => {
    strictly(() => {
      when(mock(Dice).roll()).thenReturn(1);
    });
  },
  "strict: a mock from before the session": (stock) => {
    strictly(() => {
      when(stock.count("a")).thenReturn(1);
    });
  },
  "strict: stubbed over with equal arguments": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      when(own.count("a")).thenReturn(2);
      own.count("a");
    });
  },
  "strict: stubbed over with doReturn": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      doReturn(2).when(own).count("a");
      own.count("a");
    });
  },
  "strict: any stubbed over": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count(any())).thenReturn(1);
      when(own.count(any())).thenReturn(2);
      own.count("a");
    });
  },
  "strict: anyString stubbed over": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count(anyString())).thenReturn(1);
      when(own.count(anyString())).thenReturn(2);
      own.count("a");
    });
  },
  "strict: eq stubbed over": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count(eq("a"))).thenReturn(1);
      when(own.count(eq("a"))).thenReturn(2);
      own.count("a");
    });
  },
  "strict: one of two answers": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1, 2);
      own.count("a");
    });
  },
  "strict: other arguments from the same file": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      own.count("b");
      own.count("a");
    });
  },
  "strict: other arguments from another file": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      new Shop(own, null).count("b");
      own.count("a");
    });
  },
  "strict: other arguments once it is used": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      own.count("a");
      new Shop(own, null).count("b");
    });
  },
  "strict: a lenient stubbing": () => {
    strictly(() => {
      const own = mock<Stock>();
      lenient().doReturn(1).when(own).count("a");
      new Shop(own, null).count("b");
    });
  },
  "strict: a lenient mock": () => {
    strictly(() => {
      const own = mock<Stock>(withSettings().lenient());
      when(own.count("a")).thenReturn(1);
      new Shop(own, null).count("b");
    });
  },
  "strict: a stubbed call is verified": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      own.count("a");
      verifyNoMoreInteractions(own);
    });
  },
  "strict: a lenient call is not verified": () => {
    strictly(() => {
      const own = mock<Stock>();
      lenient().when(own.count("a")).thenReturn(1);
      own.count("a");
      verifyNoMoreInteractions(own);
    });
  },
  "strict: reset forgets": () => {
    strictly(() => {
      const own = mock<Stock>();
      when(own.count("a")).thenReturn(1);
      reset(own);
    });
  },
  "strict: an unused deep stub": () => {
    strictly(() => {
      when(mock<Depot>(RETURNS_DEEP_STUBS).stock("a").count("a")).thenReturn(1);
    });
  },
  "strict: a used deep stub": () => {
    strictly(() => {
      const depot = mock<Depot>(RETURNS_DEEP_STUBS);
      when(depot.stock("a").count("a")).thenReturn(1);
      depot.stock("a").count("a");
    });
  },
  "strict: two sessions": () => {
    strictly(() => {
      mockitoSession().startMocking();
    });
  },
};

const injections = {
  "constructor by type": class {
    @Mock post!: Mailer;
    @Mock goods!: Stock;
    @InjectMocks it!: Shop;
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "a missing argument": class {
    @Mock goods!: Stock;
    @InjectMocks it!: Shop;
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "no fields after a constructor": class {
    @Mock stock!: Stock;
    @Mock mailer!: Mailer;
    @InjectMocks it!: Stall;
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "declared before its mocks": class {
    @InjectMocks it!: Kiosk;
    @Mock a!: Mailer;
    @Mock b!: Stock;
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "type before name": class {
    @Mock mailer!: Stock;
    @InjectMocks it!: Kiosk;
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "a subtype": class {
    @Mock cold!: ColdStock;
    @InjectMocks it!: Shop;
    seen() {
      return names(this.it.stock);
    }
  },
  "no supertype": class {
    @Mock stock!: Stock;
    @InjectMocks it!: Fridge;
    seen() {
      return names(this.it.stock);
    }
  },
  "two by name": class {
    @Mock back!: Stock;
    @Mock front!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "two and no name": class {
    @Mock x!: Stock;
    @Mock y!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "two and one name": class {
    @Mock x!: Stock;
    @Mock front!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "one for two fields": class {
    @Mock x!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "one with a field's name": class {
    @Mock front!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "one for two parameters": class {
    @Mock x!: Stock;
    @InjectMocks it!: Pair;
    seen() {
      return names(this.it.first, this.it.second);
    }
  },
  "a name in the annotation": class {
    @Mock({ name: "front" }) x!: Stock;
    @Mock({ name: "back" }) y!: Stock;
    @InjectMocks it!: Twins;
    seen() {
      return names(this.it.front, this.it.back);
    }
  },
  "an inherited field": class {
    @Mock stock!: Stock;
    @Mock mailer!: Mailer;
    @Mock dice!: Dice;
    @InjectMocks it!: Casino;
    seen() {
      return names(this.it.stock, this.it.mailer, this.it.dice);
    }
  },
  "a setter": class {
    @Mock stock!: Stock;
    @InjectMocks it!: Counter;
    seen() {
      return names(this.it.viaSetter());
    }
  },
  "a final field": class {
    @Mock dice!: Dice;
    @InjectMocks it!: Counter;
    seen() {
      return names(this.it.dice);
    }
  },
  "an instance of one's own": class {
    @Mock stock!: Stock;
    @Mock mailer!: Mailer;
    @InjectMocks it: Stall = new Stall(null);
    seen() {
      return names(this.it.stock, this.it.mailer);
    }
  },
  "a spy": class {
    @Spy dice!: Dice;
    @InjectMocks it!: Casino;
    seen() {
      return names(this.it.dice, this.it.dice.colour());
    }
  },
  "a spy of a value": class {
    @Spy dice: Dice = new Dice();
    @InjectMocks it!: Casino;
    seen() {
      return names(this.it.dice, this.it.dice.colour());
    }
  },
  "a mock without an annotation": class {
    dice: Dice = mock(Dice, "dice");
    @InjectMocks it!: Casino;
    seen() {
      return names(this.it.dice);
    }
  },
  "no real object": class {
    dice: Dice = new Dice();
    @InjectMocks it!: Casino;
    seen() {
      return names(this.it.dice);
    }
  },
  "a spy under test": class {
    @Mock stock!: Stock;
    @Spy @InjectMocks it!: Shop;
    seen() {
      return names(this.it, this.it.stock);
    }
  },
  "real methods": class {
    @Mock({ answer: Answers.CALLS_REAL_METHODS }) it!: Dice;
    seen() {
      return names(this.it.twice());
    }
  },
  "an abstract class": class {
    @Mock stock!: Stock;
    @InjectMocks it!: Shape;
    seen() {
      return names(this.it);
    }
  },
  "an interface": class {
    @Mock mailer!: Mailer;
    @InjectMocks it!: Stock;
    seen() {
      return names(this.it);
    }
  },
  "a constructor that throws": class {
    @Mock mailer!: Mailer;
    @InjectMocks it!: Eager;
    seen() {
      return names(this.it);
    }
  },
  "a spy without a plain constructor": class {
    @Spy it!: Pet;
    seen() {
      return names(this.it);
    }
  },
};

const testClasses = {
  unused: (Base) =>
    class extends Base {
      @Test t() {
        when(this.stock.count("a")).thenReturn(1);
      }
    },
  "used by one test": (Base) =>
    class extends Base {
      @Before up() {
        when(this.stock.count("a")).thenReturn(1);
      }
      @Test t() {
        this.stock.count("a");
      }
      @Test u() {}
    },
  "unused beside a failure": (Base) =>
    class extends Base {
      @Test t() {
        when(this.stock.count("a")).thenReturn(1);
      }
      @Test u() {
        fail();
      }
    },
  "unused beside an ignored test": (Base) =>
    class extends Base {
      @Test t() {
        when(this.stock.count("a")).thenReturn(1);
      }
      @Test @Ignore u() {}
    },
  "a mock from an initializer": (Base) =>
    class extends Base {
      dice = mock(Dice);
      @Test t() {
        when(this.dice.roll()).thenReturn(1);
      }
    },
  "other arguments": (Base) =>
    class extends Base {
      @Test t() {
        when(this.stock.count("a")).thenReturn(1);
        new Shop(this.stock, null).count("b");
        this.stock.count("a");
      }
    },
  "no more interactions": (Base) =>
    class extends Base {
      @Test t() {
        when(this.stock.count("a")).thenReturn(1);
        this.stock.count("a");
        verifyNoMoreInteractions(this.stock);
      }
    },
};

const noRule = () => ({ apply: (base) => base });
const ways = {
  Silent: [MockitoJUnitRunner.Silent, noRule],
  Strict: [MockitoJUnitRunner, noRule],
  StrictStubs: [MockitoJUnitRunner.StrictStubs, noRule],
  rule: [MockitoJUnitRunner.Silent, () => MockitoJUnit.rule()],
  "strict rule": [MockitoJUnitRunner.Silent, () => MockitoJUnit.rule().strictness("STRICT_STUBS")],
};

const rows = new Map();
for (const [name, statement] of Object.entries(statements)) {
  const returns = /\breturn\b/.test(String(statement));
  rows.set(name, async () => {
    const result = await statement(mock<Stock>());
    return returns ? result : "holds";
  });
}
for (const [name, type] of Object.entries(injections)) {
  rows.set(`injection: ${name}`, () => {
    const instance = new type();
    MockitoAnnotations.initMocks(instance);
    return instance.seen();
  });
}
// The reader reports such a class as soon as it is declared, so each is declared inside its row.
const withAlso = (decorator) => () => {
  class Sample {
    @Mock @decorator it!: Dice;
  }
  MockitoAnnotations.initMocks(new Sample());
};
rows.set("injection: a mock and a spy", withAlso(Spy)).set("injection: a mock under test", withAlso(InjectMocks));
for (const [name, extend] of Object.entries(testClasses)) {
  for (const [way, [runner, makeRule]] of Object.entries(ways)) {
    @RunWith(runner)
    class Base {
      @Mock stock!: Stock;
      @Rule rule = makeRule();
    }
    rows.set(`${way}: ${name}`, async () => {
      const { results } = await runClasses([extend(Base)]);
      assert.ok(results.some((result) => result.name === "t"));
      return results.filter(({ outcome }) => outcome === "failed").length;
    });
  }
}

async function resultOf(row) {
  try {
    return shown(await row());
  } catch (error) {
    return isAssertionFailure(error) ? "fails" : error instanceof UsageError ? "misuse" : "throws";
  }
}

// A later version changed this. See potentialArgMismatches in Mockito 5's DefaultStubbingLookupListener.
const inMockito5 = { "strict: other arguments from the same file": "holds" };

describe("As recorded from Mockito", () => {
  it("has a row for each recording", () => assert.deepEqual([...rows.keys()].sort(), Object.keys(recorded).sort()));
  for (const [name, row] of rows)
    it(name, async () => assert.equal(await resultOf(row), inMockito5[name] ?? recorded[name]));
});
