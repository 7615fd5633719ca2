import { caseClass, type InstanceCheck } from "./case-class.ts";
import { Bad, Good, type Or } from "./or.ts";

/** One of two values. By convention the `Left` is the error. For chaining, convert it with `toOr`. */
export type Either<L, R> = Left<L> | Right<R>;

type AnyEither = Either<unknown, unknown>;
type LeftOf<E> = E extends { readonly isLeft: true; readonly value: infer L } ? L : never;
type RightOf<E> = E extends { readonly isRight: true; readonly value: infer R } ? R : never;

abstract class EitherBase {
  fold<E extends AnyEither, X, Y>(this: E, ifLeft: (value: LeftOf<E>) => X, ifRight: (value: RightOf<E>) => Y): X | Y {
    return this.isLeft ? ifLeft(this.value as LeftOf<E>) : ifRight(this.value as RightOf<E>);
  }

  swap<E extends AnyEither>(this: E): Either<RightOf<E>, LeftOf<E>> {
    return (this.isLeft ? Right(this.value) : Left(this.value)) as Either<never, never>;
  }

  toOr<E extends AnyEither>(this: E): Or<RightOf<E>, LeftOf<E>> {
    return (this.isLeft ? Bad(this.value) : Good(this.value)) as Or<never, never>;
  }
}

class LeftValue<out L> extends EitherBase {
  readonly isLeft = true;
  readonly isRight = false;
  readonly value: L;

  constructor(value: L) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

class RightValue<out R> extends EitherBase {
  readonly isLeft = false;
  readonly isRight = true;
  readonly value: R;

  constructor(value: R) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

/** The case of `Either` that by convention holds an error. */
export interface Left<out L> extends LeftValue<L> {}
/** The case of `Either` that by convention holds a result. */
export interface Right<out R> extends RightValue<R> {}

/** The case of `Either` that by convention holds an error. */
export const Left: (<L>(value: L) => Left<L>) & InstanceCheck<Left<unknown>> = /* @__PURE__ */ caseClass(
  "Left",
  LeftValue<unknown>,
  (left) => [left.value],
  <L>(value: L): Left<L> => new LeftValue(value),
);

/** The case of `Either` that by convention holds a result. */
export const Right: (<R>(value: R) => Right<R>) & InstanceCheck<Right<unknown>> = /* @__PURE__ */ caseClass(
  "Right",
  RightValue<unknown>,
  (right) => [right.value],
  <R>(value: R): Right<R> => new RightValue(value),
);
