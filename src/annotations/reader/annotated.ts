import { type Annotation, type AnnotationUse, TYPE } from "./annotation-type.ts";

/** A class or member, with the annotations written on it. */
export class Annotated {
  /** The annotations, in source order. */
  readonly uses: readonly AnnotationUse[];

  constructor(uses: readonly AnnotationUse[]) {
    this.uses = uses;
  }

  /** The annotation's attributes, or `undefined` when it is absent. */
  get<A>(annotation: Annotation<A>): A | undefined {
    const type = annotation[TYPE];
    const { uses } = this;
    // This runs many times for each test, mostly before V8 has optimized it. A for-of loop would allocate an iterator.
    for (let index = 0; index < uses.length; index++) {
      if (uses[index]?.type === type) return uses[index]?.attributes as A;
    }
    return undefined;
  }

  has(annotation: Annotation): boolean {
    return this.get(annotation) !== undefined;
  }

  /** The attributes of each use of a repeatable annotation, in source order. */
  all<A>(annotation: Annotation<A>): A[] {
    return this.uses.filter((use) => use.type === annotation[TYPE]).map((use) => use.attributes as A);
  }
}
