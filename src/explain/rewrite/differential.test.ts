import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { describe, it } from "specular";
import { assert } from "../../assert/assert.ts";
import { evaluate, rewrite } from "./test-support.ts";

// Each generated condition runs as written and as rewritten, in a world that logs everything it can observe.

const listOf = (text: string) => text.split(";").map((item) => item.trim());

const LEAVES = listOf(`
  0 ; 1 ; 2 ; "" ; "ab" ; null ; undefined ; NaN ; n ; n++ ; (n = 2) ; text ; list ; none ; box ; box.seen ;
  box.inner ; this.own ; this.#secret ; super.base ; arguments[0] ; new.target ; typeof missing ; missing ; [] ;
  list.length ; text.length ; none?.length ; box.self() ; boom() ; (#secret in this) ; (() => this.own)() ;
  (function () {}).name ; (class {}).name ; delete box.spare ; box.valued ; eval("n")
`);

const OPERATORS = "=== !== == != < <= > >= && || && || ?? + - & ** ,".split(" ");

/** `$` stands for a smaller expression. */
const FORMS = listOf(`
  !$ ; !$ ; !!$ ; -$ ; void $ ; typeof $ ; await $ ; (yield $) ; ($ ? $ : $) ; log($) ; log($, $) ;
  log(...[$, $]) ; new Box($) ; $ instanceof Box ; $ in box ; list.includes($) ; text.startsWith($) ;
  text.endsWith($) ; ($).includes($) ; ($)?.includes($) ; list.includes?.($) ; list.includes($, $) ;
  list.includes(...[$]) ; ($).length === $ ; ($)?.length !== $ ; ($)?.inner.seen ; ($)?.inner!.self($) ;
  (($)?.inner).seen ; box.inner?.self($).seen ; none?.a.b($).length === $ ; none?.a.includes($) ; box[$] ;
  box.self($) ; (box.self)($) ; (box?.self)($) ; (box.self as any)($) ; box.self!($) ; super.method($) ;
  box.absent?.($) ; ($ as any) ; ($ satisfies unknown) ; (<any>$) ; ($)! ; log<number>($) ; \`a\${$}\` ;
  box.self\`\${$}\` ; [$, $] ; ({ key: $ }).key ; (assert($), $) ; [$].every((x) => (assert(x || n), true)) ;
  (\n$ /* ) */ // ,\n)
`);

function generator(seed: number) {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const expression = (depth: number): string => {
    if (depth === 0 || below(8) === 0) return LEAVES[below(LEAVES.length)];
    const smaller = () => (below(5) === 0 ? expression(0) : `(${expression(depth - 1)})`);
    if (below(5) >= 2) return FORMS[below(FORMS.length)].replace(/\$(?!\{)/g, smaller);
    const operator = OPERATORS[below(OPERATORS.length)];
    if (operator === "**" || operator === ",") return `((${smaller()}) ${operator} ${smaller()})`;
    return `${smaller()} ${operator} ${smaller()}`;
  };
  return () => expression(1 + below(4));
}

function program(conditions: string[]): string {
  const methods = conditions.map((condition, index) => `async *case${index}() { assert(${condition}, log("clue")); }`);
  return `import { assert, record } from "specular";
    let n, list;
    const text = "ab", none = undefined;
    const log = (...values) => (record("log", ...values), values[0]);
    const boom = () => { throw new RangeError(); };
    class Box {
      constructor(value) { record("new", value); }
      get seen() { return record("seen") ? n++ : n; }
      get inner() { record("inner"); return this; }
      get valued() { return { valueOf: () => log(1) }; }
      self(value) { record("self", this === box, value); return this; }
    }
    const box = new Box();
    class Base { get base() { return log(2); } method(value) { return log(this.own, value); } }
    export class Cases extends Base {
      own = 1;
      #secret = 0;
      constructor() { super(); n = 0; list = [1, "ab"]; }
      ${methods.join("\n")}
    }`;
}

const show = (value: unknown) => (Object(value) === value ? Object.prototype.toString.call(value) : value);

/** What each case did, and the message of each failure. Two runs of a case take turns, to show shared state. */
async function observe(source: string, count: number) {
  let events: unknown[] = [];
  const messages: string[] = [];
  let isExplaining = false;
  // Printing an operand after a failure may read its getters, which is no part of evaluating the condition.
  const record = (...values: unknown[]) => !isExplaining && events.push(values.map(show));
  const spy = (condition: unknown, ...rest: unknown[]) => {
    // The first value that a rewritten call records is that of its whole condition.
    record("assert", condition, rest.length < 2 ? condition : rest.at(-1)[0]);
    isExplaining = true;
    try {
      Reflect.apply(assert, undefined, [condition, ...rest]);
    } catch (error) {
      messages.push(error.message);
      throw error;
    } finally {
      isExplaining = false;
    }
  };
  const { Cases } = await evaluate(source, { assert: spy, record });
  const drive = async (steps: AsyncGenerator) => {
    try {
      for (let step = await steps.next(); !step.done; step = await steps.next(step.value)) record("yield", step.value);
    } catch (error) {
      record("threw", error.name);
    }
  };
  const cases: unknown[][] = [];
  for (let index = 0; index < count; index++) {
    events = [];
    const instance = new Cases();
    await Promise.all([1, 0].map((argument) => drive(instance[`case${index}`](argument))));
    cases.push(events);
  }
  return { cases, messages };
}

describe("A rewritten condition", () => {
  it.each([
    [1, true],
    [2, false],
  ])("does what the original does (seed %i)", async (seed, preserveParens) => {
    const conditions = Array.from({ length: 600 }, generator(seed));
    const source = program(conditions);
    const rewritten = rewrite(source, { preserveParens });
    const before = await observe(source, conditions.length);
    const after = await observe(rewritten, conditions.length);

    conditions.forEach((condition, index) => {
      deepStrictEqual({ condition, events: after.cases[index] }, { condition, events: before.cases[index] });
    });
    const lineOfLast = (text: string) => text.slice(0, text.indexOf("*case599")).split("\n").length;
    equal(lineOfLast(rewritten), lineOfLast(source));
    ok(after.messages.length > 300);
    ok(before.messages.every((message) => message.startsWith("Assertion failed")));
    ok(after.messages.every((message) => !message.startsWith("Assertion failed")));
  });
});
