import { isObject } from "../util/guards.ts";
import { Assumptions } from "./assumptions.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { decideByEquals, decideByRegistration } from "./custom.ts";
import { isReadable, readingsOf } from "./getters.ts";
import { Hasher } from "./hash.ts";
import { type Shape, shapeOf } from "./kinds.ts";
import type { Cause, Mismatch, Step } from "./mismatch.ts";
import { pairUp, type Questions } from "./pairing.ts";
import { Run, runOfEntries, runOfItems, runOfKeys, runsOfGetters } from "./parts.ts";
import { captureEqualities, registeredFor } from "./registry.ts";

/** A search for partners among unordered elements. A mismatch above it on the stack only answers its question. */
interface Search {
  readonly questions: Questions<Mismatch | undefined>;
  readonly hops: number;
  /** Where the assumptions stood when the open question was asked; `undefined` before the first. */
  mark: number | undefined;
  answer: boolean;
}

/** Getters, which are read only once the fields are known to agree: reading one may fill a field. */
type Deferred = () => Mismatch | undefined;

const MAX_STACK = 2_000_000;
// Generative getters are always followed this deep. Where they are all that an object shows, they are followed
// further, for a number of objects in all.
const MAX_HOPS = 3;
const SPARE_HOPS = 256;

/** Compares under default equality. It keeps its own stack, so depth is no limit. */
export class Traversal {
  readonly #stack: (Run | Search | Deferred)[] = [];
  readonly #assumptions = new Assumptions();
  readonly #equalities = captureEqualities();
  #openSearches = 0;
  #spareHops = SPARE_HOPS;
  #hasher: Hasher | undefined;

  /** The first mismatch, if any. */
  compare(a: unknown, b: unknown): Mismatch | undefined {
    const stack = this.#stack;
    let mismatch = this.#visit(a, b, 0);
    for (;;) {
      if (mismatch) {
        if (this.#openSearches === 0) return mismatch;
        this.#answerNo();
      }
      if (stack.length === 0) return undefined;
      if (stack.length > MAX_STACK)
        throw new RangeError("Cannot compare values that nest without end. Give their class an equals method.");
      const top = stack[stack.length - 1] as Run | Search | Deferred;
      if (top instanceof Run) mismatch = this.#advance(top);
      else mismatch = typeof top === "function" ? (stack.pop() as Deferred)() : this.#ask(top);
    }
  }

  /** One of many comparisons. What it finds equal is not compared again, such as a parent that all elements share. */
  areEqual(a: unknown, b: unknown): boolean {
    const { mark } = this.#assumptions;
    this.#spareHops = SPARE_HOPS;
    if (!this.compare(a, b)) return true;
    this.#stack.length = 0;
    this.#assumptions.retract(mark);
    return false;
  }

  /** The way to the mismatch that `compare` returned. */
  path(): Step[] {
    return this.#stack.flatMap((run) =>
      run instanceof Run && run.next > 0 ? [(run.steps ?? run.keys)?.[run.next - 1] ?? run.next - 1] : [],
    );
  }

  #advance(run: Run): Mismatch | undefined {
    const { left, right, keys, length } = run;
    for (let index = run.next; index < length; index++) {
      const a = keys ? left[keys[index] as PropertyKey] : left[index];
      const b = keys ? right[keys[index] as PropertyKey] : right[index];
      if (a === b) continue;
      run.next = index + 1;
      return this.#visit(a, b, run.hops);
    }
    this.#stack.pop();
    return run.ending;
  }

  #ask(search: Search): Mismatch | undefined {
    if (search.mark === undefined) this.#openSearches++;
    const step = search.questions.next(search.answer);
    if (step.done) {
      this.#stack.pop();
      this.#openSearches--;
      return step.value;
    }
    search.mark = this.#assumptions.mark;
    search.answer = true;
    return this.#visit(step.value[0], step.value[1], search.hops);
  }

  #answerNo(): void {
    for (; ; this.#stack.pop()) {
      const top = this.#stack[this.#stack.length - 1] as Partial<Search>;
      if (top.mark === undefined) continue;
      this.#assumptions.retract(top.mark);
      top.answer = false;
      return;
    }
  }

  /** Compares what is immediate in two values, and leaves their parts on the stack. */
  #visit(left: unknown, right: unknown, hops: number): Mismatch | undefined {
    if (left === right || Object.is(left, right)) return undefined;
    const verdict = decideByRegistration(this.#equalities, left, right);
    const outcome = verdict === undefined ? this.#builtIn(left, right, hops) : verdict || "registered";
    return outcome === true ? undefined : { cause: outcome, left, right };
  }

  #builtIn(a: unknown, b: unknown, hops: number): true | Cause {
    if (!isObject(a) || !isObject(b)) return "value";
    const shape = shapeOf(a);
    const other = shapeOf(b);
    if (shape.kind === "mock" || other.kind === "mock") return "mock";
    const verdict = shape.kind === "plain" ? undefined : decideByEquals(a, shape, b, other);
    if (verdict !== undefined) return verdict || "equals";
    if (!this.#assumptions.add(a, b)) return true;
    const ofA = contentsOf(a, shape);
    const ofB = contentsOf(b, other);
    if (shape.kind !== other.kind) return "prototype";
    if (!ofA || !ofB) return "hidden";
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return "prototype";
    if (ofA.summary !== ofB.summary && !Object.is(ofA.summary, ofB.summary)) return "value";
    // This tells `Math` and an `arguments` object from a literal.
    if (shape.kind === "plain" && tagOf(a) !== tagOf(b)) return "prototype";
    const blank = shape.kind === "instance" && ofA.keys.length + ofB.keys.length === 0;
    if (blank && shape.getters.length === 0) return "hidden";

    // The stack takes the parts in reverse order.
    if (isReadable(a, shape)) this.#pushGetters(a, b, shape, blank, hops);
    if (ofA.keys.length + ofB.keys.length > 0) this.#stack.push(runOfKeys(a, ofA.keys, b, ofB.keys, hops));
    if (ofA.items && ofB.items) this.#stack.push(runOfItems(ofA.items, ofB.items, hops));
    else if (ofA.entries || ofA.members) this.#pushUnordered(a, ofA, b, ofB, hops);
    return true;
  }

  #pushGetters(left: object, right: object, shape: Shape, blank: boolean, hops: number): void {
    this.#stack.push(() => {
      const goOn = hops < MAX_HOPS || (blank && this.#spareHops-- > 0);
      const runs = runsOfGetters(left, right, readingsOf(left, shape, blank), hops, goOn);
      this.#stack.push(...runs.reverse());
      return blank && runs.length === 0 ? { cause: "hidden", left, right } : undefined;
    });
  }

  #pushUnordered(a: object, ofA: Contents, b: object, ofB: Contents, hops: number): void {
    let [left, right] = [ofA.members ?? [], ofB.members ?? []];
    if (ofA.entries && ofB.entries) {
      const isSearched = ([key]: readonly unknown[]): boolean =>
        isObject(key) || (this.#equalities.length > 0 && registeredFor(this.#equalities, key, key) !== undefined);
      const isLookedUp = (entry: readonly unknown[]): boolean => !isSearched(entry);
      this.#stack.push(runOfEntries(ofA.entries.filter(isLookedUp), ofB.entries.filter(isLookedUp), hops));
      [left, right] = [ofA.entries.filter(isSearched), ofB.entries.filter(isSearched)];
    } else if (this.#equalities.length === 0) {
      // A member of both is its own partner, unless an equality that is not transitive needs it for another.
      left = left.filter((member) => !(b as Set<unknown>).has(member));
      right = right.filter((member) => !(a as Set<unknown>).has(member));
    }
    if (left.length + right.length > 0)
      this.#stack.push({ questions: this.#search(a, left, b, right), hops, mark: undefined, answer: true });
  }

  *#search(a: object, left: readonly unknown[], b: object, right: readonly unknown[]): Search["questions"] {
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
