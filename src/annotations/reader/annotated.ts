import { type Annotation, type AnnotationUse, TYPE } from "./annotation-type.ts";

const NO_USES: readonly AnnotationUse[] = [];

/** A class, member or parameter, with the annotations written on it. */
export class Annotated {
  /** The annotations, in source order. */
  readonly uses: readonly AnnotationUse[];
  /** The annotations of its parameters, which for a class are the constructor's. See parameter-annotations.ts. */
  readonly parameterUses: readonly AnnotationUse[];

  constructor(uses: readonly AnnotationUse[], parameterUses = NO_USES) {
    this.uses = uses;
    this.parameterUses = parameterUses;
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
