import { test } from "specular";
import { failureOf } from "../assert/test-support.ts";
import { assertThat } from "./mod.ts";

const compare = (actual) => assertThat(actual).usingRecursiveComparison();
const differences = (block) => assertThat(failureOf(block).message.split("\n").slice(2));

test("lists every field that differs, by its path", () => {
  const order = { id: 1, lines: [{ count: 1 }], tags: new Set(["a"]), prices: new Map([["fig", 2]]) };
  const other = { id: 2, lines: [{ count: 2 }], tags: new Set(["b"]), prices: new Map([["pear", 2]]) };
  differences(() => compare(order).withErrorMessageForFields("wrong id", "id").isEqualTo(other)).containsExactly(
    "id: wrong id",
    "lines[0].count: 1 instead of 2",
    'tags: missing ["b"], unexpected ["a"]',
    'prices.get("fig"): only the actual value has it (2)',
    'prices.get("pear"): only the expected value has it (2)',
  );
});

test("a literal that lacks a field differs, unless the field is null", () => {
  differences(() => compare({}).isEqualTo({ a: 1 })).containsExactly("a: undefined instead of 1");
  differences(() => compare({ a: 1 }).isEqualTo({})).containsExactly("a: only the actual value has it (1)");
  compare({ a: undefined }).isEqualTo({ b: null });
  differences(() => assertThat({ a: 1 }).isEqualToComparingFieldByFieldRecursively({ a: 2 })).containsExactly(
    "a: 1 instead of 2",
  );
});

test("private fields are compared, and can be named", () => {
  class Account {
    #pin;
    constructor(id, pin) {
      this.id = id;
      this.#pin = pin;
    }
    accepts(pin) {
      return pin === this.#pin;
    }
  }
  differences(() => compare(new Account(1, 7)).isEqualTo(new Account(1, 8))).containsExactly("pin: 7 instead of 8");
  compare(new Account(1, 7)).ignoringFields("pin").isEqualTo(new Account(1, 8));
  assertThat(new Account(1, 7)).extracting("pin").isEqualTo(7);
});

test("values without fields are not taken for equal", () => {
  for (const make of [
    (n) => new Date(n),
    (n) => new URL(`file:///${n}`),
    (n) => RegExp(n),
    (n) => () => n,
    (n) => new Error(n),
  ])
    compare({ part: make(1) }).isNotEqualTo({ part: make(2) });
  compare({ part: [] }).isNotEqualTo({ part: {} });
  compare({ part: {} }).isNotEqualTo({ part: new Map() });
});

test("a pair that passed where a field is ignored is compared again elsewhere", () => {
  const padding = () => Array.from({ length: 100 }, () => ({}));
  const [ours, theirs] = [{ id: 1 }, { id: 2 }];
  const [actual, expected] = [ours, theirs].map((part) => ({ padding: padding(), first: part, second: part }));
  differences(() => compare(actual).ignoringFields("first.id").isEqualTo(expected)).containsExactly(
    "second.id: 1 instead of 2",
  );
});

test("a pair that was rejected as partners stays unequal", () => {
  const list = (shift) => Array.from({ length: 40 }, (_, id) => ({ inner: { id: id + shift } }));
  compare(list(0)).ignoringCollectionOrder().isEqualTo(list(0).reverse()).isNotEqualTo(list(1).reverse());
});

test("objects that all refer to each other are compared once each", () => {
  const clique = () => {
    const nodes = Array.from({ length: 30 }, (_, id) => ({ id }));
    for (const node of nodes) node.peers = nodes.slice();
    return nodes[0];
  };
  compare(clique()).isEqualTo(clique());
  compare(clique()).ignoringFieldsMatchingRegexes(".*id").isEqualTo(clique());
});
