import type { ClassFacts } from "./class-facts.ts";
import {
  type HiddenState,
  type HiddenStateReader,
  isBookkeeping,
  listsAllProperties,
  pairFields,
  type Side,
} from "./hidden-state.ts";
import type { Field } from "./inspector.ts";
import { fieldPairs, type PairList } from "./pair-list.ts";
import { classNameOf, type Shape } from "./shape.ts";

/**
 * What a traversal compares besides enumerable properties.
 * - "fields": the hidden fields, in place of the getters that only work on them.
 * - "shown": what getters, conversions and iterators show. This is what equality means.
 * - "unshown": as "fields", but without the fields that a conversion or an iterator shows.
 */
export type Depth = "fields" | "shown" | "unshown";

interface Plan {
  /** The hidden fields to compare. */
  readonly pairs?: PairList | undefined;
  readonly toRun: readonly PropertyKey[];
  /** Whether hidden fields stand for an accessor that is not run. */
  readonly isShown: boolean;
}

const NOTHING: Plan = { toRun: [], isShown: false };

/** Decides how one traversal treats hidden state, and keeps what it learns about that state. */
export class HiddenPolicy {
  readonly #depth: Depth;
  readonly #reader: HiddenStateReader;
  #skippedAccessors = false;
  #hasDoubt = false;
  /** Whether hidden fields were compared, so that a mismatch may not be one of what the values show. */
  comparedHidden = false;
  /** The warning for the latest hidden field that differed. */
  difference: string | undefined;
  /** The warning for state that could be neither read nor shown. */
  blindSpot: string | undefined;
  /** The warning for an accessor that changed its object. */
  effect: string | undefined;

  constructor(depth: Depth, reader: HiddenStateReader) {
    this.#depth = depth;
    this.#reader = reader;
  }

  /** Whether values that this traversal found equal may still show a difference. */
  get isInconclusive(): boolean {
    return this.#hasDoubt && (this.#skippedAccessors || this.comparedHidden);
  }

  /** Says that two values passed although they are not the same in every way, so that a getter might tell them apart. */
  noteDoubt(): void {
    this.#hasDoubt = true;
  }

  noteDifference({ hiddenIn, steps, next }: PairList): void {
    const step = steps?.[next - 1];
    const field = typeof step === "object" && "member" in step ? step.member : String(step);
    this.difference = `${twoOf(hiddenIn as object)} count as equal, but differ in the hidden field ${field}. ${ADVICE}`;
  }

  noteVolatile(owner: object, { facts }: Shape, key: PropertyKey): void {
    if (!facts?.accessor(key).consumes) return;
    const accessor = key === Symbol.iterator ? "iterator" : String(key);
    this.effect = `Comparing ran the ${accessor} of ${classNameOf(owner)}, which changed the object. ${ADVICE}`;
  }

  plan(left: Side, right: Side, shape: Shape, accessors: readonly PropertyKey[], getterDepth: number): Plan {
    const { facts } = shape;
    const consuming = accessors.length === 0 ? accessors : accessors.filter((key) => facts?.accessor(key).consumes);
    if (this.#depth === "shown" && consuming.length === 0) return { toRun: accessors, isShown: false };
    const a = this.#reader.read(left, shape);
    // What only the right one hides could matter only to a getter.
    if (a.fields.length + a.unread.length + accessors.length === 0 && !this.#skippedAccessors) return NOTHING;
    const b = this.#reader.read(right, shape);
    const unread = a.unread.length > 0 ? a.unread : b.unread;
    if (accessors.length + a.fields.length + b.fields.length + unread.length === 0) return NOTHING;
    if (unread.length > 0) {
      this.#noteUnread(left.value, shape, accessors, unread);
      return { toRun: accessors, isShown: false };
    }
    if (this.#depth === "shown") return standIns(a, b, shape, accessors, consuming, getterDepth);

    const hasFields = listsAllProperties(shape.kind) && left.keyCount + a.fields.length > 0;
    const toRun = accessors.filter((key) => !consuming.includes(key) && !(hasFields && facts?.accessor(key).isDerived));
    this.#skippedAccessors ||= toRun.length < accessors.length;
    const fields = this.#toCompare(a, b, shape, this.#depth === "unshown" ? shownWhole(facts, accessors) : []);
    const pairs =
      fields.length > 0 ? Object.assign(fieldPairs(fields, getterDepth), { hiddenIn: left.value }) : undefined;
    this.comparedHidden ||= pairs !== undefined;
    return {
      pairs,
      toRun,
      isShown: a.fields.length > 0 && (toRun.length < accessors.length || accessors.length === 0),
    };
  }

  /** The pairs of fields that are not identical, and that belong to the objects' value. */
  #toCompare(a: HiddenState, b: HiddenState, shape: Shape, shown: readonly PropertyKey[]): [Field, Field][] {
    if (a.fields.length !== b.fields.length) this.noteDoubt();
    return pairFields(a.fields, b.fields).filter((pair): pair is [Field, Field] => {
      const [field, other] = pair;
      if (other && Object.is(field[1], other[1])) return false;
      // A property that one object lacks is a note that something attached to the other.
      if (other && !shown.includes(field[0]) && !isBookkeeping(field, shape) && !isBookkeeping(other, shape))
        return true;
      this.noteDoubt();
      return false;
    });
  }

  #noteUnread(owner: object, shape: Shape, accessors: readonly PropertyKey[], unread: readonly string[]): void {
    this.noteDoubt();
    const shown = accessors.flatMap((key) => shape.facts?.accessor(key).reads ?? []);
    const field = unread.find((name) => !shown.includes(name) && !isBookkeeping([name, undefined], shape));
    if (field)
      this.blindSpot = `${twoOf(owner)} count as equal, but the hidden field ${field} could not be read. ${ADVICE}`;
  }
}

const ADVICE = "To say what makes two of them equal, give the class an equals method, or call registerEquality.";

function twoOf(owner: object): string {
  const name = classNameOf(owner);
  return name === "Object" || name === "" ? "Two objects" : `Two ${name} objects`;
}

/** The fields that a conversion or the iterator reads. Those describe the whole object, so they have the last word. */
function shownWhole(facts: ClassFacts | undefined, accessors: readonly PropertyKey[]): string[] {
  return facts?.methods.flatMap((key) => (accessors.includes(key) ? facts.accessor(key).reads : [])) ?? [];
}

/** Compares the fields that consuming accessors would give, in place of running those. */
function standIns(
  a: HiddenState,
  b: HiddenState,
  shape: Shape,
  accessors: readonly PropertyKey[],
  consuming: readonly PropertyKey[],
  getterDepth: number,
): Plan {
  const given = consuming.flatMap((key): readonly PropertyKey[] => shape.facts?.accessor(key).gives ?? []);
  const fields = pairFields(a.fields, b.fields).filter(
    (pair): pair is [Field, Field] =>
      pair[1] !== undefined && given.includes(pair[0][0]) && !isBookkeeping(pair[0], shape),
  );
  const toRun = accessors.filter((key) => !consuming.includes(key));
  return { pairs: fieldPairs(fields, getterDepth), toRun, isShown: fields.length > 0 };
}
