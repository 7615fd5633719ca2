import { isObject } from "../util/guards.ts";
import { areInSameOrder, type Contents, contentsOf, restOf } from "./contents.ts";
import { decideByEquals, decideByRegistration } from "./custom.ts";
import { accessorsOf } from "./getters.ts";
import { Hasher } from "./hash.ts";
import type { HiddenPolicy } from "./hidden-policy.ts";
import type { Side } from "./hidden-state.ts";
import type { Cause, Mismatch, Step } from "./mismatch.ts";
import { entryPairs, getterPairs, itemPairs, PairList, partPairs, propertyPairs } from "./pair-list.ts";
import { type ComparisonRequests, pairUp } from "./pairing.ts";
import { currentEqualities, registeredFor } from "./registry.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { VisitedPairs } from "./visited-pairs.ts";

/**
 * A search for equal partners among unordered elements. A mismatch above it on the stack only rules out one partner.
 */
interface Search {
  readonly requests: ComparisonRequests<Mismatch | undefined>;
  readonly getterDepth: number;
  /** The mark of the visited pairs when the current comparison began. It is `undefined` before the first. */
  mark: number | undefined;
  answer: boolean;
}

/** Compares getters once the fields are known to agree. Reading a getter earlier might fill a field, or take long. */
type DeferredGetters = () => Mismatch | undefined;

/** An entry of the stack and its index. The traversal is inside that entry for as long as it stays there. */
interface Place<Entry> {
  readonly entry: Entry;
  readonly at: number;
}

const MAX_STACK = 2_000_000;
// Recursive getters are always followed to this depth. For objects without fields they are followed further, until
// `EXTRA_GETTER_READS` such objects have been read.
const MAX_GETTER_DEPTH = 3;
const EXTRA_GETTER_READS = 256;

/** Compares values by default equality. It keeps its own stack, so deep values do not overflow the call stack. */
export class Traversal {
  readonly #stack: (PairList | Search | DeferredGetters)[] = [];
  readonly #visited = new VisitedPairs();
  readonly #equalities = currentEqualities();
  #openSearches = 0;
  #extraGetterReads = EXTRA_GETTER_READS;
  #hasher: Hasher | undefined;
  /** The outermost list of hidden fields that was begun. */
  #hidden: Place<PairList> | undefined;
  /** Lies below the parts of the outermost object whose getters were not all run. */
  #unasked: Place<DeferredGetters> | undefined;
  #sawLooseMatch = false;
  /** The mark of the visited pairs when the comparison began. It is -1 once the values were found equal. */
  #start = -1;
  readonly policy: HiddenPolicy;

  constructor(policy: HiddenPolicy) {
    this.policy = policy;
  }

  /**
   * Returns the first mismatch, if there is one. A traversal can make many comparisons. Objects found equal, such as a
   * parent that all elements share, are not compared again.
   */
  compare(a: unknown, b: unknown): Mismatch | undefined {
    const stack = this.#stack;
    // The last comparison left its path here if it failed.
    if (this.#start >= 0) this.#visited.rollBackTo(this.#start);
    stack.length = this.#openSearches = 0;
    this.#start = this.#visited.mark;
    this.#extraGetterReads = EXTRA_GETTER_READS;
    let mismatch = this.#visit(a, b, 0);
    for (;;) {
      if (mismatch) {
        if (this.#hidden && this.#isInHiddenField()) this.policy.noteDifference(this.#hidden.entry);
        if (this.#openSearches === 0) return mismatch;
        this.#rejectPartner();
      }
      if (stack.length === 0) {
        this.#start = -1;
        return undefined;
      }
      if (stack.length > MAX_STACK)
        throw new RangeError("Cannot compare values that nest without end. Give their class an equals method.");
      const top = stack[stack.length - 1] as PairList | Search | DeferredGetters;
      if (top instanceof PairList) mismatch = this.#advance(top);
      else mismatch = typeof top === "function" ? (stack.pop() as DeferredGetters)() : this.#continueSearch(top);
    }
  }

  /** Returns the path to the mismatch that `compare` returned. */
  path(): Step[] {
    const steps: Step[] = [];
    for (const pairs of this.#stack)
      if (pairs instanceof PairList && pairs.next > 0)
        steps.push((pairs.steps ?? pairs.keys)?.[pairs.next - 1] ?? pairs.next - 1);
    return steps;
  }

  #advance(pairs: PairList): Mismatch | undefined {
    const { left, right, keys, length } = pairs;
    for (let index = pairs.next; index < length; index++) {
      const a = keys ? left[keys[index] as PropertyKey] : left[index];
      const b = keys ? right[keys[index] as PropertyKey] : right[index];
      if (a === b) continue;
      pairs.next = index + 1;
      if (pairs.hiddenIn && !this.#isInHiddenField()) this.#hidden = { entry: pairs, at: this.#stack.length - 1 };
      return this.#visit(a, b, pairs.getterDepth);
    }
    this.#stack.pop();
    return pairs.finalMismatch;
  }

  #continueSearch(search: Search): Mismatch | undefined {
    if (search.mark === undefined) this.#openSearches++;
    const step = search.requests.next(search.answer);
    if (step.done) {
      this.#stack.pop();
      this.#openSearches--;
      return step.value;
    }
    search.mark = this.#visited.mark;
    search.answer = true;
    return this.#visit(step.value[0], step.value[1], search.getterDepth);
  }

  #rejectPartner(): void {
    for (; ; this.#stack.pop()) {
      const top = this.#stack[this.#stack.length - 1] as Partial<Search>;
      if (top.mark === undefined) continue;
      this.#visited.rollBackTo(top.mark);
      top.answer = false;
      return;
    }
  }

  /** Compares two values without descending into them, and pushes their parts on the stack. */
  #visit(left: unknown, right: unknown, getterDepth: number): Mismatch | undefined {
    if (left === right || Object.is(left, right)) return undefined;
    const result = decideByRegistration(this.#equalities, left, right);
    if (result) this.#noteLooseMatch();
    const outcome = result === undefined ? this.#builtIn(left, right, getterDepth) : result || "registered";
    if (outcome === true) return undefined;
    const isByIdentity =
      outcome === "hidden" || outcome === "mock" || (typeof left === "function" && typeof right === "function");
    return isByIdentity && this.#excuses() ? undefined : { cause: outcome, left, right };
  }

  #builtIn(a: unknown, b: unknown, getterDepth: number): true | Cause {
    if (!isObject(a) || !isObject(b)) return "value";
    const shape = shapeOf(a);
    const other = shapeOf(b);
    if (shape.kind === "mock" || other.kind === "mock") return "mock";
    const result = shape.kind === "plain" ? undefined : decideByEquals(a, shape, b, other);
    if (result) this.#noteLooseMatch();
    if (result !== undefined) return result || "equals";
    if (!this.#visited.add(a, b)) {
      if (this.#sawLooseMatch) this.#noteLooseMatch();
      return true;
    }
    const ofA = contentsOf(a, shape);
    const ofB = contentsOf(b, other);
    if (shape.kind !== other.kind) return "prototype";
    if (!ofA || !ofB) return "hidden";
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return "prototype";
    if (ofA.summary !== ofB.summary && !Object.is(ofA.summary, ofB.summary)) return "value";
    // This tells `Math` and an `arguments` object from a literal.
    if (shape.kind === "plain" && tagOf(a) !== tagOf(b)) return "prototype";
    const hasNoFields = shape.kind === "instance" && ofA.keys.length + ofB.keys.length === 0;
    if (hasNoFields && shape.getters.length === 0 && !this.#isInHiddenField()) return "hidden";

    // The stack takes the parts in reverse order.
    const left = { value: a, keyCount: ofA.keys.length, symbolCount: ofA.symbolCount };
    const right = { value: b, keyCount: ofB.keys.length, symbolCount: ofB.symbolCount };
    if (!this.#pushBeyondFields(left, right, shape, hasNoFields, getterDepth)) return "hidden";
    if (!areInSameOrder(ofA, ofB)) this.#noteLooseMatch();
    if (shape.rest) this.#pushRest(a, b, shape, getterDepth);
    if (ofA.keys.length + ofB.keys.length > 0) this.#stack.push(propertyPairs(a, ofA.keys, b, ofB.keys, getterDepth));
    if (ofA.parts && ofB.parts) this.#stack.push(partPairs(ofA.parts, ofB.parts, getterDepth));
    else if (ofA.items && ofB.items) this.#stack.push(itemPairs(ofA.items, ofB.items, getterDepth));
    else if (ofA.entries || ofA.members) this.#pushUnordered(a, ofA, b, ofB, getterDepth);
    return true;
  }

  /**
   * Pushes what lies beyond two objects' fields: their hidden state, and the getters that are worth running. It returns
   * false if the objects show nothing at all.
   */
  #pushBeyondFields(left: Side, right: Side, shape: Shape, hasNoFields: boolean, getterDepth: number): boolean {
    const accessors = accessorsOf(left.value, shape, hasNoFields);
    const { pairs, toRun, isShown } = this.policy.plan(left, right, shape, accessors, getterDepth);
    if (toRun.length < accessors.length && !this.#isAbove(this.#unasked)) {
      this.#unasked = { entry: () => undefined, at: this.#stack.length };
      this.#stack.push(this.#unasked.entry);
    }
    if (toRun.length > 0)
      this.#stack.push(() => {
        const followsRecursive = getterDepth < MAX_GETTER_DEPTH || (hasNoFields && this.#extraGetterReads-- > 0);
        const lists = getterPairs(left.value, right.value, toRun, getterDepth, followsRecursive, (key) =>
          this.policy.noteVolatile(left.value, shape, key),
        );
        this.#stack.push(...lists.reverse());
        const showsNothing = hasNoFields && !isShown && lists.length === 0;
        return showsNothing && !this.#excuses() ? { cause: "hidden", left: left.value, right: right.value } : undefined;
      });
    if (pairs) this.#stack.push(pairs);
    return !hasNoFields || isShown || toRun.length > 0;
  }

  /** The rest of a record is read only once its parts are known to agree. */
  #pushRest(left: object, right: object, shape: Shape, getterDepth: number): void {
    this.#stack.push(() => {
      const ofLeft = restOf(left, shape);
      const ofRight = ofLeft && restOf(right, shape);
      if (!ofLeft || !ofRight) return this.#excuses() ? undefined : { cause: "hidden", left, right };
      this.#stack.push(partPairs(ofLeft, ofRight, getterDepth));
      return undefined;
    });
  }

  #isInHiddenField(): boolean {
    return this.#isAbove(this.#hidden);
  }

  #isAbove(place: Place<unknown> | undefined): boolean {
    return place !== undefined && this.#stack[place.at] === place.entry;
  }

  /** A getter that was not run might show what a custom equality, or a comparison in any order, passes over. */
  #noteLooseMatch(): void {
    this.#sawLooseMatch = true;
    if (this.#isAbove(this.#unasked)) this.policy.noteDoubt();
  }

  /** Whether two values that are each equal only to themselves may pass. They may in a hidden field, as callbacks do. */
  #excuses(): boolean {
    if (!this.#isInHiddenField()) return false;
    this.policy.noteDoubt();
    return true;
  }

  #pushUnordered(a: object, ofA: Contents, b: object, ofB: Contents, getterDepth: number): void {
    let [left, right] = [ofA.members ?? [], ofB.members ?? []];
    if (ofA.entries && ofB.entries) {
      const isSearched = ([key]: readonly unknown[]): boolean =>
        isObject(key) || (this.#equalities.length > 0 && registeredFor(this.#equalities, key, key) !== undefined);
      const isLookedUp = (entry: readonly unknown[]): boolean => !isSearched(entry);
      this.#stack.push(entryPairs(ofA.entries.filter(isLookedUp), ofB.entries.filter(isLookedUp), getterDepth));
      [left, right] = [ofA.entries.filter(isSearched), ofB.entries.filter(isSearched)];
    } else if (this.#equalities.length === 0) {
      // A member of both is its own partner, unless an equality that is not transitive needs it for another.
      left = left.filter((member) => !(b as Set<unknown>).has(member));
      right = right.filter((member) => !(a as Set<unknown>).has(member));
    }
    if (left.length + right.length > 0)
      this.#stack.push({ requests: this.#search(a, left, b, right), getterDepth, mark: undefined, answer: true });
  }

  *#search(a: object, left: readonly unknown[], b: object, right: readonly unknown[]): Search["requests"] {
    // One element on each side needs no hashing.
    if (left.length === 1 && right.length === 1)
      return (yield [left[0], right[0]]) ? undefined : { cause: "extraMember", left: a, right: b, detail: left[0] };
    this.#hasher ??= new Hasher("likely");
    const unpaired = yield* pairUp(left, right, { hasher: this.#hasher, stopEarly: true });
    const [extra, missing] = [unpaired.left[0], unpaired.right[0]];
    if (extra !== undefined) return { cause: "extraMember", left: a, right: b, detail: left[extra] };
    return missing === undefined ? undefined : { cause: "missingMember", left: a, right: b, detail: right[missing] };
  }
}

function tagOf(value: object): string {
  try {
    return Object.prototype.toString.call(value);
  } catch {
    return "";
  }
}
