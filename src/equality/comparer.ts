import { type Depth, HiddenPolicy } from "./hidden-policy.ts";
import { HiddenStateReader } from "./hidden-state.ts";
import { runningTest } from "./host.ts";
import type { Mismatch, Step } from "./mismatch.ts";
import { Traversal } from "./traversal.ts";

/**
 * Compares values by default equality, which goes by what they show.
 *
 * Running a getter may change its object, so the fields come first, hidden ones included. Nearly always that settles
 * it. Only if hidden fields differ do the getters decide. If they then show no difference, the test gets a warning.
 */
export class Comparer {
  readonly #byFields = traversalOf("fields");
  #byWhatIsShown: Traversal | undefined;
  #last = this.#byFields;

  /** Returns the first mismatch, if there is one. */
  compare(a: unknown, b: unknown): Mismatch | undefined {
    const { policy } = this.#byFields;
    this.#last = this.#byFields;
    policy.blindSpot = policy.effect = undefined;
    let mismatch = compareWithHidden(this.#byFields, a, b);
    const hiddenMayDiffer = mismatch !== undefined && policy.comparedHidden;
    if (hiddenMayDiffer || (!mismatch && policy.isInconclusive)) {
      this.#byWhatIsShown ??= traversalOf("shown");
      this.#last = this.#byWhatIsShown;
      mismatch = this.#last.compare(a, b);
    }
    warn(policy.effect ?? this.#last.policy.effect);
    if (!mismatch) warn(hiddenMayDiffer && runningTest() ? unshownDifference(a, b) : policy.blindSpot);
    return mismatch;
  }

  /** Returns the path to the mismatch that `compare` returned. */
  path(): Step[] {
    return this.#last.path();
  }
}

function traversalOf(depth: Depth): Traversal {
  return new Traversal(new HiddenPolicy(depth, new HiddenStateReader()));
}

/** Code that throws inside a hidden field, such as an `equals` method, must not fail the test. */
function compareWithHidden(traversal: Traversal, left: unknown, right: unknown): Mismatch | undefined {
  try {
    return traversal.compare(left, right);
  } catch (error) {
    if (!traversal.policy.comparedHidden) throw error;
    return { cause: "hidden", left, right };
  }
}

/** The fields are read anew, because the getters have filled their caches by now. */
function unshownDifference(a: unknown, b: unknown): string | undefined {
  const traversal = traversalOf("unshown");
  return (compareWithHidden(traversal, a, b) && traversal.policy.difference) || traversal.policy.blindSpot;
}

function warn(message: string | undefined): void {
  if (message !== undefined) runningTest()?.warn(message);
}
