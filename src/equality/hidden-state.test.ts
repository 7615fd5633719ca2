import assert from "node:assert/strict";
import { describe, it } from "specular";
import { warningsOf } from "../model/test-support.ts";
import { areEqual } from "./are-equal.ts";
import { firstDifference } from "./difference.ts";
import { matchElements } from "./elements.ts";
import { pretty, prettyLines } from "./pretty.ts";

/** "equal" or "different", followed by the warnings. */
function verdict(a, b) {
  let isEqual = false;
  const warnings = warningsOf(() => {
    isEqual = areEqual(a, b);
  });
  return [isEqual ? "equal" : "different", ...warnings].join(": ");
}

class Account {
  #cents;
  owner = "Ann";
  constructor(cents) {
    this.#cents = cents;
  }
  balance() {
    return this.#cents;
  }
}

const secrets = new WeakMap();
const hide = (owner, key, value) => Object.defineProperty(owner, key, { value });

describe("Hidden state beside a visible field", () => {
  class Savings extends Account {}
  class Shadowing extends Account {
    #cents = 0;
    own() {
      return this.#cents;
    }
  }
  class Partial extends Account {
    get isOverdrawn() {
      return this.balance() < 0;
    }
    toString() {
      return this.owner;
    }
  }
  class Vault {
    name = "vault";
    constructor(secret) {
      secrets.set(this, secret);
    }
  }
  class Registry extends Map {
    #version;
    constructor(version) {
      super();
      this.#version = version;
    }
    isAt(version) {
      return this.#version === version;
    }
  }
  // As tsc compiles a private field for ES2020.
  const Lowered = new Function(`
    const __classPrivateFieldSet = (owner, store, value) => store.set(owner, value), _Lowered_pin = new WeakMap();
    return class Lowered { constructor(pin) { this.name = "card"; __classPrivateFieldSet(this, _Lowered_pin, pin, "f"); } }`)();

  const builders = {
    "Account.*#cents": (n) => new Account(n),
    "Savings.*#cents": (n) => new Savings({ amounts: [n] }),
    "Shadowing.*#cents": (n) => new Shadowing(BigInt(n)),
    "Partial.*#cents": (n) => ({ accounts: new Set([new Partial(n), new Partial(7)]) }),
    "Registry.*#version": (n) => new Registry(n),
    "Vault.*secrets": (n) => new Vault([n]),
    "Lowered.*_Lowered_pin": (n) => new Lowered(n),
    "Two objects.*field secret": (n) => [hide({ kind: "api" }, "secret", n)],
    "Account.*_secret": (n) => hide(new Account(0), "_secret", n),
    "Account.*Symbol.pin": (n) => hide(new Account(0), Symbol.for("pin"), n),
    "Two objects.*field pin": (n) => Object.defineProperty({ kind: "card" }, "pin", { get: () => n }),
  };
  for (const [warning, build] of Object.entries(builders))
    it(`gets a warning only if it differs: ${warning}`, () => {
      assert.equal(verdict(build(1), build(1)), "equal");
      assert.match(verdict(build(1), build(2)), new RegExp(`^equal: .*${warning}.*equals method`));
    });

  it("gets a warning where elements are paired", () => {
    const accounts = (n) => [new Account(0), new Account(n)];
    assert.match(warningsOf(() => matchElements(accounts(1), accounts(2))).join(), /#cents/);
  });

  it("gets a warning if it cannot be read", () => {
    assert.match(verdict(new Proxy(new Account(1), {}), new Account(1)), /^equal: .*#cents could not be read/);
  });

  it("gets none when the values differ anyway", () => {
    assert.equal(verdict([new Account(1), 1], [new Account(2), 2]), "different");
    assert.equal(firstDifference([new Account(1), 1], [new Account(2), 2]).path, "[1]");
  });

  it("still differs if the getter of an outer object shows it", () => {
    class Customer {
      constructor(account) {
        this.account = account;
      }
      get balance() {
        return this.account.balance();
      }
    }
    assert.equal(verdict(new Customer(new Account(1)), new Customer(new Account(2))), "different");
  });

  it("still differs if a getter shows an order or an identity that the fields do not", () => {
    const NONE = {};
    class Holder {
      #held;
      constructor(held) {
        this.#held = held;
      }
      get first() {
        return [...(this.#held.keys?.() ?? Object.keys(this.#held))][0];
      }
    }
    class Slot {
      constructor(value) {
        this.value = value;
      }
      get isEmpty() {
        return this.value === NONE;
      }
    }
    class Tagged extends Array {
      name = "list";
      get tag() {
        return this.label;
      }
    }
    assert.equal(verdict(new Holder(new Set([1, 2])), new Holder(new Set([2, 1]))), "different");
    assert.equal(verdict(new Holder({ a: 1, b: 1 }), new Holder({ b: 1, a: 1 })), "different");
    assert.equal(verdict(new Slot(NONE), new Slot({})), "different");
    assert.equal(verdict(hide(new Tagged(), "label", 1), hide(new Tagged(), "label", 2)), "different");
  });

  it("is read without running a queued job or leaving a global", async () => {
    const globals = Reflect.ownKeys(globalThis);
    const job = { ran: false };
    const queued = Promise.resolve().then(() => Object.assign(job, { ran: true }));
    areEqual(new Account([1]), new Account([1]));
    assert.deepEqual([job.ran, Reflect.ownKeys(globalThis)], [false, globals]);
    await queued;
  });
});

describe("An ordinary comparison gets no warning for", () => {
  class Report {
    rows = [1, 2];
    #cache = new Map();
    #sum;
    #mean;
    #widest;
    #onChange = () => this.rows;
    #ready = Promise.resolve();
    use() {
      this.#cache.set(1, [this.#onChange, this.#ready]);
      this.#sum ??= 3;
      if (this.#mean === undefined) this.#mean = 1.5;
      return this.widest && this;
    }
    get widest() {
      this.#widest = Math.max(...this.rows);
      return this.#widest;
    }
  }
  class Ring {
    name = "ring";
    #slots;
    #start;
    constructor(slots, start) {
      [this.#slots, this.#start] = [slots, start];
    }
    *[Symbol.iterator]() {
      yield* [...this.#slots.slice(this.#start), ...this.#slots.slice(0, this.#start)];
    }
  }
  class Entity extends Account {
    equals(other) {
      return this.owner === other.owner;
    }
  }
  class Colour {
    css = "a.#fff";
  }
  const noted = (n) =>
    ["__ob__", "$$id", Symbol.for("mobx administration")].reduce((o, key) => hide(o, key, n), { a: 1 });

  it.each([
    ["caches, callbacks and promises", new Report(), new Report().use()],
    ["fields that an iterator shows in another order", new Ring([1, 2], 0), new Ring([2, 1], 1)],
    ["a class with equals", new Entity(1), new Entity(2)],
    ["text that looks like a private name", new Colour(), new Colour()],
    ["a library's notes", noted(1), noted(2)],
    ["a property that only one has", { a: 1 }, hide({ a: 1 }, "meta", 1)],
    ["bound methods", hide({ a: 1 }, "run", () => 1), hide({ a: 1 }, "run", () => 1)],
  ])("%s", (_, a, b) => assert.deepEqual([verdict(a, b), verdict(b, a)], ["equal", "equal"]));
});

describe("Comparing and printing leave alone", () => {
  class Ids {
    last = 0;
    get next() {
      return ++this.last;
    }
  }
  class Reader {
    source = { lines: ["a", "b"] };
    get line() {
      return advance(this.source);
    }
  }
  const advance = (source) => source.lines.shift();
  class PrivateIds {
    #last = 0;
    #step() {
      return ++this.#last;
    }
    get next() {
      return this.#step();
    }
  }
  class Queue {
    #jobs;
    name = "mail";
    constructor(...jobs) {
      this.#jobs = jobs;
    }
    *[Symbol.iterator]() {
      while (this.#jobs.length > 0) yield this.#jobs.shift();
    }
  }
  const literal = () => ({
    last: 0,
    get next() {
      return ++this.last;
    },
  });

  it.each([
    ["a getter that counts", () => new Ids(), (ids) => ids.next, 1],
    ["a getter that takes from a field", () => new Reader(), (reader) => reader.line, "a"],
    ["a getter that counts in private", () => new PrivateIds(), (ids) => ids.next, 1],
    ["a getter of a literal", literal, (ids) => ids.next, 1],
    ["an iterator that drains", () => new Queue("a", "b"), (queue) => [...queue].join(), "a,b"],
  ])("%s", (name, build, read, expected) => {
    const value = build();
    assert.equal(verdict(value, build()), "equal", name);
    assert.equal(verdict(new Set([value, [1]]), new Set([[1], build()])), "equal");
    pretty(value);
    prettyLines(value);
    assert.equal(read(value), expected);
  });

  it("an iterator that drains, and still tell what it would give", () => {
    const queue = new Queue("a", "b");
    assert.equal(firstDifference(queue, new Queue("a", "c")).path, "#jobs[1]");
    assert.deepEqual([...queue], ["a", "b"]);
  });

  it("or else say that they did not", () => {
    const bound = (target) => new Proxy(target, { get: (_, key) => target[key] });
    assert.match(
      verdict(bound(new PrivateIds()), bound(new PrivateIds())),
      /Comparing ran the next of PrivateIds, which changed/,
    );
  });
});
