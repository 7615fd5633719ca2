import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Prettifier } from "./prettifier.ts";
import { pretty, prettyLines } from "./pretty.ts";

class Point {
  x = 1;
}

class Private {
  #n = 1;
  get n() {
    return this.#n;
  }
  get copy() {
    return new Private();
  }
}

function refuse() {
  throw new Error("no");
}

describe("pretty", () => {
  const cases = [
    [[undefined, null, -0, 1n, true, Symbol("s"), "1"], '[undefined, null, -0, 1n, true, Symbol(s), "1"]'],
    ['a"\\\n\t\u001b\u00a0\u200b\ud800 é😀', '"a\\"\\\\\\n\\t\\u001B\\u00A0\\u200B\\uD800 é😀"'],
    ["e\u0301", '"e\\u0301"'],
    [{ a: {}, "b c": [], [Symbol("s")]: 1 }, '{ a: {}, "b c": [], [Symbol(s)]: 1 }'],
    [Object.create(null), "[null prototype] {}"],
    [Object.assign([], { 2: "c" }), '[2: "c", length: 3]'],
    [new Map([[{ k: 1 }, new Set([1])]]), "Map { { k: 1 } => Set { 1 } }"],
    [[new Date(0), new Date(Number.NaN), /a\n/g], "[Date(1970-01-01T00:00:00.000Z), Date(invalid), /a\\n/g]"],
    [new TypeError("x", { cause: 1 }), 'TypeError("x") { cause: 1 }'],
    [new DOMException("x", "AbortError"), 'DOMException("x") { name: "AbortError" }'],
    [[new URL("https://example.com"), Object("a")], '[URL("https://example.com/"), String("a")]'],
    [[Uint8Array.of(1), new URLSearchParams("a=1")], '[Uint8Array [1], URLSearchParams [["a", "1"]]]'],
    [[refuse, Point, () => 0, Promise.resolve()], "[[Function refuse], [class Point], [Function], Promise {…}]"],
    [new Point(), "Point { x: 1 }"],
    [new Private(), "Private { n: 1, copy: Private { … } }"],
  ];
  for (const [value, text] of cases) it(`prints ${text}`, () => assert.equal(pretty(value), text));

  it("uses a class's toString, unless it fails or comes back", () => {
    const described = (describe) => Object.assign(new Point(), { toString: describe });
    assert.equal(pretty(described(() => "a\npoint")), "a\\npoint");
    assert.match(pretty(described(refuse)), /^Point \{ x: 1,/);
    const recursive = described(() => `<${pretty(recursive)}>`);
    assert.match(pretty(recursive), /^<Point \{ x: 1,.*>$/);
  });

  it("marks a cycle, but not a value that occurs twice", () => {
    const shared = [1];
    const value = { a: shared, b: shared };
    value.self = value;
    assert.equal(pretty(value), "{ a: [1], b: [1], self: [Circular] }");
  });

  it("never throws", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const hostile = new Proxy({}, { get: refuse, ownKeys: refuse, getPrototypeOf: refuse });
    const getter = Object.defineProperty({}, "a", { get: refuse, enumerable: true });
    assert.equal(pretty([proxy, hostile, getter]), "[[unreadable], [unreadable], { a: [getter threw] }]");
  });

  it("prints a mock by its name, and runs none of its methods", () => {
    let calls = 0;
    const answers = { [Symbol.for("specular.mock")]: true, [Symbol.for("specular.mockName")]: "engine" };
    const engine = new Proxy({}, { get: (_, key) => (typeof key === "symbol" ? answers[key] : () => calls++) });
    class Car {
      engine = engine;
      toString() {
        return `${this.engine.model()}`;
      }
    }
    assert.deepEqual([pretty(new Car()), calls], ["Car { engine: engine }", 0]);
  });

  it("cuts what is huge, and says so", () => {
    assert.match(pretty("x".repeat(5000)), /^"x{1000}"… 4000 more characters$/);
    assert.match(pretty(new Array(5000).fill(0)), /0, … 4900 more\]$/);
    assert.equal(
      pretty(Array.from({ length: 100_000 }).reduce((inner) => [inner], 0)),
      `${"[".repeat(11)}…${"]".repeat(11)}`,
    );
    const wide = Array.from({ length: 9 }).reduce((inner) => new Array(100).fill(inner), "x");
    assert.ok(pretty(wide).length < 3000);
  });
});

describe("prettyLines", () => {
  it("gives each element a line, and sorts what has no order", () => {
    const lines = ["{", "  a: [],", "  b: Set {", "    9,", "    10,", "  },", "}"];
    assert.deepEqual(prettyLines({ b: new Set([10, 9]), a: [] }), lines);
  });

  it("shows the fields that a toString would hide", () => {
    class Named extends Point {
      toString() {
        return "a point";
      }
    }
    assert.deepEqual(prettyLines(new Named()), ["Named {", "  x: 1,", "}"]);
  });
});

describe("Prettifier", () => {
  it("applies at any depth, and falls back on pretty", () => {
    const masked = Prettifier((value) => (value instanceof Point ? "***" : undefined));
    assert.equal(masked({ at: [new Point()], name: "a" }), '{ at: [***], name: "a" }');
    assert.equal(Prettifier.default("1"), '"1"');
  });
});
