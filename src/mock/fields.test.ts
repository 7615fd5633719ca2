import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Dice, type Mailer, Shop, type Stall, type Stock } from "../../fixtures/mockito/shop.ts";
import * as junit from "../annotations/junit/mod.ts";
import { BeforeEach, ExtendWith, Nested, Test, TestInstance } from "../annotations/jupiter/mod.ts";
import { runClasses } from "../annotations/test-support.ts";
import {
  type ArgumentCaptor,
  Captor,
  InjectMocks,
  Mock,
  MockitoAnnotations,
  MockitoExtension,
  MockitoJUnit,
  MockitoJUnitRunner,
  MockitoSettings,
  mockitoSession,
  Spy,
  verify,
  verifyNoInteractions,
  when,
} from "./mod.ts";

function opened(type) {
  const instance = new type();
  MockitoAnnotations.openMocks(instance);
  return instance;
}

describe("@InjectMocks", () => {
  it("tells type arguments, aliases, parts of a type and written-out types apart", () => {
    interface Repository<T> {
      find(): T;
    }
    type Goods = Stock;
    class Service {
      args: unknown[];
      constructor(
        a: Repository<Dice>,
        b: Repository<Shop>,
        c: Pick<Goods, "count"> | null,
        d: { now(): number },
        size = 3,
      ) {
        this.args = [a, b, c, d, size];
      }
    }
    class Sample {
      @Mock clock!: { now(): number };
      @Mock shops!: Repository<Shop>;
      @Mock #dice!: Repository<Dice>;
      @Mock stock!: Stock;
      @InjectMocks service!: Service;
      expected = () => [this.#dice, this.shops, this.stock, this.clock, 3];
    }
    const { service, expected } = opened(Sample);
    assert.deepEqual(service.args.map(String), expected().map(String));
  });

  it("goes by names where the class's declaration is unknown", () => {
    const Made = (() =>
      class {
        constructor(
          readonly mailer,
          readonly _stock,
        ) {}
      })();
    class Sample {
      @Mock stock!: Stock;
      @Mock mailer!: Mailer;
      @InjectMocks(Made) made!: InstanceType<typeof Made>;
    }
    const { made, stock, mailer } = opened(Sample);
    assert.deepEqual([made.mailer === mailer, made._stock === stock], [true, true]);
  });

  it("takes the mocks of a base class, and a class that is imported only as a type", () => {
    class Base {
      @Mock goods!: Stock;
    }
    class Sample extends Base {
      @InjectMocks shop!: Shop;
    }
    class TypeOnly {
      @InjectMocks stall!: Stall;
    }
    class Interface {
      @InjectMocks stock!: Stock;
    }
    assert.equal(String(opened(Sample).shop.stock), "goods");
    assert.equal(opened(TypeOnly).stall.constructor.name, "Stall");
    assert.throws(() => opened(Interface), /cannot make stock.*@InjectMocks\(TheClass\)/);
  });

  it("starts afresh when tests share an instance", async () => {
    @TestInstance("PER_CLASS")
    class Sample {
      @Mock stock!: Stock;
      @Spy dice: Dice = new Dice();
      @Captor id!: ArgumentCaptor<string>;
      @InjectMocks shop!: Shop;
      @Test a() {
        verifyNoInteractions(this.dice);
        this.dice.roll();
        this.shop.count("tea");
        verify(this.stock).count(this.id.capture());
        assert.deepEqual(this.id.getAllValues(), ["tea"]);
      }
      @Test b() {
        this.a();
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["a: succeeded", "b: succeeded"]);
  });
});

class Stubbed {
  @Mock stock!: Stock;
  stub() {
    when(this.stock.count("a")).thenReturn(1);
  }
}

describe("MockitoExtension", () => {
  it("names an unused stubbing and a mismatch, but adds nothing to another failure", async () => {
    @ExtendWith(MockitoExtension)
    class Sample extends Stubbed {
      @BeforeEach up() {
        this.stub();
      }
      @Test a() {}
      @Test b() {
        new Shop(this.stock).count("b");
      }
      @Test c() {
        throw new Error("own");
      }
      @Test d() {
        assert.throws(() => this.b());
      }
    }
    const { messages, warnings } = await runClasses([Sample]);
    assert.equal(messages.length, 3);
    assert.match(messages[0], /did not use 1 stubbing.*\n {2}stock\.count\("a"\) at fields\.test\.ts:\d+$/);
    assert.match(messages[1], /mismatch: stock\.count\("b"\) at shop\.ts:\d+ .*\n {2}stock\.count\("a"\)/);
    assert.match(warnings.join(), /^The code under test caught this error/);
  });

  it("takes its strictness from the nearest @MockitoSettings, and from the mock", async () => {
    @MockitoSettings({ strictness: "WARN" })
    class Sample extends Stubbed {
      @Mock({ strictness: Mock.Strictness.LENIENT }) loose!: Stock;
      @Test a() {
        this.stub();
      }
      @Test @MockitoSettings b() {
        this.stub();
      }
      @Test @MockitoSettings c() {
        when(this.loose.count("a")).thenReturn(1);
      }
    }
    @Nested(Sample)
    class Inner {
      @Mock own!: Stock;
      @Test d() {
        when(this.own.count("a")).thenReturn(1);
      }
    }
    const { results, warnings } = await runClasses([Sample], { unexported: [Inner] });
    assert.deepEqual(
      results.map(({ outcome }) => outcome),
      ["succeeded", "failed", "succeeded", "succeeded"],
    );
    assert.deepEqual(
      warnings.map((text) => /of (\w+)\.count/.exec(text)?.[1]),
      ["stock", "own"],
    );
  });
});

describe("In JUnit 4", () => {
  it("the runner says nothing of a stubbing that a filtered test might use", async () => {
    @junit.RunWith(MockitoJUnitRunner)
    class Sample extends Stubbed {
      @junit.Test @junit.Category("fast") a() {
        this.stub();
      }
      @junit.Test b() {}
    }
    assert.match((await runClasses([Sample])).messages.join(), /the tests of Sample did not use 1 stubbing/);
    assert.deepEqual((await runClasses([Sample], { includeGroups: ["fast"] })).outcomes, ["a: succeeded"]);
  });

  it("the collector reports every failed verification", async () => {
    class Sample extends Stubbed {
      @junit.Rule collector = MockitoJUnit.collector();
      @junit.Test a() {
        verify(this.stock).clear();
        verify(this.stock).put(1);
      }
    }
    const { messages } = await runClasses([Sample]);
    assert.deepEqual(
      messages.map((text) => /stock\.(\w+)/.exec(text)?.[1]),
      ["clear", "put"],
    );
  });

  it("a session that is not finished warns, and does not reach the next test", async () => {
    class Sample extends Stubbed {
      @junit.Test a() {
        mockitoSession().initMocks(this).startMocking();
      }
      @junit.Test b() {
        const session = mockitoSession().initMocks(this).startMocking();
        this.stub();
        session.finishMocking();
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual([outcomes, warnings.length], [["a: succeeded", "b: failed"], 1]);
  });
});
