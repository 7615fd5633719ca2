import { UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";

/** What to write after `expect(x).` in place of a word from Jest, Chai or AssertJ. */
const spellings = (): Readonly<Record<string, string>> => ({
  toBe: "shouldBe(y), or for the same object should(be.theSameInstanceAs(y))",
  toEqual: "shouldEqual(y)",
  toStrictEqual: "shouldEqual(y)",
  toBeCloseTo: "shouldEqual(spread(y, 0.005))",
  toBeNull: "shouldBe(null)",
  toBeUndefined: "shouldBe(undefined)",
  toBeDefined: "shouldNot(be(undefined))",
  toBeNaN: "shouldBe(NaN)",
  toBeTruthy: "shouldBe(true), or assert(x)",
  toBeFalsy: "shouldBe(false), or assert(!x)",
  toBeGreaterThan: "should(be.greaterThan(y))",
  toBeGreaterThanOrEqual: "should(be.greaterThanOrEqualTo(y))",
  toBeLessThan: "should(be.lessThan(y))",
  toBeLessThanOrEqual: "should(be.lessThanOrEqualTo(y))",
  toBeInstanceOf: "should(be.a(Type))",
  toContain: "should(contain(y))",
  toContainEqual: "should(contain(y))",
  toHaveLength: "should(have.length(n))",
  toHaveProperty: 'should(have.property("name", y))',
  toMatch: "should(include(/pattern/))",
  toMatchObject: "should(matchPattern({ … }))",
  toThrow: "should(throwA(Type))",
  toThrowError: "should(throwA(Type))",
  not: "shouldNot(equal(y)), or shouldNot with any other matcher",
  resolves: "resolved.shouldEqual(y), and await it",
  rejects: "rejected.should(be.a(Type)), and await it",
  to: "shouldEqual(y), or should with a matcher",
  isEqualTo: "shouldEqual(y)",
});

function adviceOn(word: string, verbs: readonly string[]): string | undefined {
  const known = spellings();
  if (Object.hasOwn(known, word)) return `Write expect(x).${known[word]}.`;
  if (/^to(HaveBeen|BeCalled|Have\w*Returned)/.test(word))
    return 'Write verify(theMock).method(…), with verify from "specular/mock".';
  if (/^to(Be|Have|Match|Throw|Contain|Satisfy)/.test(word)) return "Write expect(x).should(…) with a matcher.";
  return /^(should|must)/.test(word) ? `Write expect(x).should(…).${didYouMean(word, verbs)}` : undefined;
}

/**
 * Makes the instances of a class answer another library's word with specular's. Only a name that the class lacks
 * reaches the proxy, so correct code pays nothing.
 */
export function answerHabits(prototype: object): void {
  const answer = new Proxy(Object.getPrototypeOf(prototype), {
    get(target, key, receiver) {
      const advice =
        typeof key === "string" && !(key in target) && adviceOn(key, Object.getOwnPropertyNames(prototype));
      if (advice) throw new UsageError(`specular's expect(…) has no "${key}". ${advice}`);
      return Reflect.get(target, key, receiver);
    },
  });
  Object.setPrototypeOf(prototype, answer);
}
