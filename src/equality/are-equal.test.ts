import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { firstDifference } from "./difference.ts";
import { hashOf } from "./hash.ts";
import { spread } from "./spread.ts";

function same(a, b) {
  assert.deepEqual([areEqual(a, b), areEqual(b, a), firstDifference(a, b)], [true, true, undefined]);
  assert.equal(hashOf(a), hashOf(b));
}

function different(a, b) {
  assert.deepEqual([areEqual(a, b), areEqual(b, a)], [false, false]);
  assert.notEqual(firstDifference(a, b), undefined);
}

const key = Symbol("key");
const bytes = (...values) => Uint8Array.from(values).buffer;
const withHole = (n) => Object.assign([], { 0: 1, 2: n });

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

class Shown extends Secret {
  get value() {
    return this.reveal();
  }
}

describe("default equality", () => {
  const builders = {
    "an object": (n) => ({ a: { b: n } }),
    "a symbol key": (n) => ({ [key]: n }),
    "an object without a prototype": (n) => Object.assign(Object.create(null), { n }),
    "an array's length": (n) => new Array(n).fill(0),
    "an array's property": (n) => Object.assign([0], { n }),
    "a sparse array": withHole,
    "a vast sparse array": (n) => Object.assign([], { 4000000000: n }),
    "a Date": (n) => new Date(n),
    "a Date's property": (n) => Object.assign(new Date(0), { n }),
    "a RegExp's source": (n) => new RegExp(`${n}`),
    "a RegExp's flags": (n) => (n === 1 ? /a/g : /a/i),
    "a RegExp's position": (n) => Object.assign(/a/g, { lastIndex: n }),
    "an Error's message": (n) => new Error(`${n}`),
    "an Error's name": (n) => Object.assign(new Error("x"), { name: `E${n}` }),
    "an Error's cause": (n) => new Error("x", { cause: new Error(`${n}`) }),
    "an Error's property": (n) => Object.assign(new Error("x"), { code: n }),
    "an AggregateError": (n) => new AggregateError([n], "x"),
    "a DOMException": (n) => new DOMException("x", n === 1 ? "AbortError" : "TimeoutError"),
    "a URL": (n) => new URL(`https://example.com/#${n}`),
    URLSearchParams: (n) => new URLSearchParams({ n }),
    Headers: (n) => new Headers({ n }),
    FormData: (n) => {
      const form = new FormData();
      form.append("n", n);
      return form;
    },
    "an ArrayBuffer": (n) => bytes(0, n),
    "a SharedArrayBuffer": (n) => new Uint8Array(new SharedArrayBuffer(1)).fill(n).buffer,
    "a DataView": (n) => new DataView(bytes(0, n), 1),
    "a typed array": (n) => Float64Array.of(Number.NaN, n),
    "a large typed array": (n) => new Uint8Array(10_000).fill(n, -1),
    "a boxed number": (n) => Object(n),
    "a boxed string": (n) => Object(`${n}`),
    "a boxed bigint": (n) => Object(BigInt(n)),
    "a Set's primitives": (n) => new Set([0, n]),
    "a Set's objects": (n) => new Set([{ n: 0 }, { n }]),
    "a Set's repeated objects": (n) => new Set([{ n: 1 }, { n }, { n: 2 }]),
    "a Set's size": (n) => new Set(Array.from({ length: n }, () => ({}))),
    "a Map's keys": (n) => new Map([[n, undefined]]),
    "a Map's values": (n) => new Map([["n", [n]]]),
    "a Map's object keys": (n) => new Map([[{ n }, 0]]),
    "the values of a Map's equal keys": (n) => new Map([1, n].map((value) => [{}, value])),
    "a getter of private state": (n) => new Shown([n]),
    "a getter beside a field": (n) => Object.assign(new Shown(n), { field: 0 }),
    "another realm's Map": runInNewContext("(n) => new Map([[0, new Date(n)]])"),
  };
  for (const [name, build] of Object.entries(builders))
    it(`sees ${name}`, () => {
      same(build(1), build(1));
      different(build(1), build(2));
    });

  it("equates NaN with NaN, 0 with -0, and invalid dates", () => {
    same([Number.NaN, 0, new Set([{ n: -0 }])], [Number.NaN, -0, new Set([{ n: 0 }])]);
    same(new Date(Number.NaN), new Date("never"));
  });

  it("keeps apart values that only resemble one another", () => {
    const values = [
      ...[undefined, null, 0, 0n, "", "0", false, Number.NaN, Object(0), Object(""), Symbol("s"), Symbol("s")],
      ...[{}, { a: undefined }, { b: undefined }, Object.create(null), Math, JSON, [], [undefined], new Array(1)],
      ...[new Set(), new Map(), new Uint8Array(), new Int8Array(), bytes(), new DataView(bytes()), new Date(0)],
      ...[new Error(), new TypeError(), new Error("", { cause: undefined }), new Headers(), new URLSearchParams()],
      ...[Object.assign(new Array(1), { extra: 1 }), [1], { 0: 1, length: 1 }, runInNewContext("[1]")],
    ];
    for (const [index, a] of values.entries()) for (const b of values.slice(index + 1)) different(a, b);
  });

  it("ignores the order of keys, members and headers, but not of a query", () => {
    same({ a: 1, b: 2 }, { b: 2, a: 1 });
    same(new Set([1, [2], [3]]), new Set([[3], [2], 1]));
    const entries = () => [1, {}, [2]].map((each) => [each, [each]]);
    same(new Map(entries()), new Map(entries().reverse()));
    same(new Headers({ A: "1", b: "2" }), new Headers({ b: "2", a: "1" }));
    different(new URLSearchParams("a=1&b=2"), new URLSearchParams("b=2&a=1"));
  });

  it("sees only the bytes in a view", () => {
    same(new DataView(bytes(1, 2), 1), new DataView(bytes(2)));
    same(new Uint8Array(bytes(1, 2), 1), Uint8Array.of(2));
  });

  it("equates what hides its state only with itself", () => {
    const revoked = () => {
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      return proxy;
    };
    const makers = [
      ...[() => Promise.resolve(1), () => () => 1, () => new WeakMap(), () => new WeakSet()],
      ...[() => new Secret(1), () => [1].values(), () => new ReadableStream(), revoked],
      ...[() => Object.create(Date.prototype), () => ({ [Symbol.for("specular.mock")]: true })],
    ];
    for (const make of makers) {
      const value = make();
      same([value], [value]);
      different([value], [make()]);
    }
  });

  it("takes a spread on either side", () => {
    assert.ok(areEqual(0.1 + 0.2, spread(0.3, 0.001)) && areEqual(spread(10n, 1n), 11n));
    assert.ok(!areEqual(0.302, spread(0.3, 0.001)) && !areEqual("1", spread(1, 1)));
  });
});

describe("getters", () => {
  it("may build objects without end", () => {
    class Vector extends Shown {
      get negated() {
        return new Vector(-this.value);
      }
      get neighbours() {
        return [new Vector(this.value - 1), new Vector(this.value + 1)];
      }
    }
    same(new Set([new Vector(1), new Vector(2)]), new Set([new Vector(2), new Vector(1)]));
    different(new Vector(1), new Vector(2));
  });

  it("are followed through a chain of fresh views", () => {
    class View extends Secret {
      get head() {
        return this.reveal()[0];
      }
      get rest() {
        return this.reveal().length > 1 ? new View(this.reveal().slice(1)) : undefined;
      }
    }
    different(new View([..."abcdefghij"]), new View([..."abcdefghiJ"]));
  });

  it("include the iterator of a collection that shows nothing else", () => {
    class Stack extends Secret {
      get size() {
        return this.reveal().length;
      }
      [Symbol.iterator]() {
        return this.reveal().values();
      }
    }
    same(new Stack([1, [2]]), new Stack([1, [2]]));
    assert.equal(firstDifference(new Stack([1, 2]), new Stack([1, 3])).path, "[Symbol.iterator]()[1]");
  });

  it("count for nothing when they throw or change on each reading", () => {
    let ticks = 0;
    class Restless extends Secret {
      get now() {
        return ticks++;
      }
      get handlers() {
        return { click: () => 0 };
      }
      get later() {
        return Promise.reject(new Error("unasked"));
      }
      get broken() {
        throw new Error("broken");
      }
    }
    same(Object.assign(new Restless(1), { id: 1 }), Object.assign(new Restless(1), { id: 1 }));
    different(new Restless(1), new Restless(2));
  });

  it("count when they build a value that has an equals method", () => {
    class Token extends Secret {
      equals(other) {
        return this.reveal() === other.reveal();
      }
    }
    class Holder extends Secret {
      id = 0;
      get token() {
        return new Token(this.reveal());
      }
    }
    same(new Holder(1), new Holder(1));
    different(new Holder(1), new Holder(2));
  });

  it("are not read where they might call a mock", () => {
    let calls = 0;
    const engine = { [Symbol.for("specular.mock")]: true, speed: () => calls++ };
    class Car {
      engine = engine;
      get speed() {
        return this.engine.speed();
      }
    }
    same(new Set([new Car(), new Car()]), new Set([new Car(), new Car()]));
    assert.equal(calls, 0);
  });
});

describe("private state beside a visible field", () => {
  for (const method of ["toString", "toJSON", "valueOf"]) {
    it(`is compared through ${method}`, () => {
      class Price extends Secret {
        currency = "EUR";
        [method]() {
          return `${this.reveal()}`;
        }
      }
      same(new Price(1), new Price(1));
      different(new Price(1), new Price(2));
      different(new Set([new Price(1), new Price(2)]), new Set([new Price(1), new Price(3)]));
      assert.equal(firstDifference([new Price(1)], [new Price(2)]).path, `[0].${method}()`);
    });
  }

  it("is compared through an iterator", () => {
    class Stack extends Secret {
      name = "undo";
      *[Symbol.iterator]() {
        yield* this.reveal();
      }
    }
    same(new Stack([1, 2]), new Stack([1, 2]));
    different(new Stack([1, 2]), new Stack([1, 3]));
  });

  it("is compared when the class reads it through another name than this", () => {
    // Built from text, so that no compiler rewrites the private name.
    const Price = new Function(`return class {
      currency = "EUR";
      #cents;
      constructor(cents) { const self = this; self.#cents = cents; }
      toString() { const self = this; return String(self.#cents); }
    }`)();
    same(new Price(1), new Price(1));
    different(new Price(1), new Price(2));
  });

  it("is not looked for in a class that has none", () => {
    let calls = 0;
    class Open {
      id = 1;
      toString() {
        return `${++calls}`;
      }
    }
    assert.deepEqual([areEqual(new Open(), new Open()), calls], [true, 0]);
  });
});

describe("an equals method", () => {
  class Money {
    constructor(cents, note) {
      Object.assign(this, { cents, note });
    }
    equals(other) {
      return this.cents === other.cents;
    }
  }

  it("decides, at any depth", () => {
    same({ all: new Set([new Money(1, "a"), new Money(2, "b")]) }, { all: new Set([new Money(2), new Money(1)]) });
    different(new Money(1), new Money(2));
  });

  it("decides across classes only if both agree", () => {
    class Coin extends Money {}
    class Voucher extends Money {
      equals(other) {
        return other instanceof Voucher;
      }
    }
    same(new Money(1), new Coin(1));
    for (const other of [new Voucher(1), { cents: 1 }, null, 1]) different(new Money(1), other);
  });

  it("is data on an object literal", () => {
    const equals = () => true;
    different({ n: 1, equals }, { n: 2, equals });
  });

  it("may itself call areEqual", () => {
    class Point {
      constructor(x) {
        this.x = x;
      }
      equals(other) {
        return areEqual(this, other);
      }
    }
    same(new Point(1), new Point(1));
    different(new Point(1), new Point(2));
  });
});
