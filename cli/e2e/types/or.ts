import {
  attempt,
  Bad,
  Chain,
  catcher,
  combined,
  type Either,
  Every,
  Fail,
  Good,
  Left,
  Many,
  NegInt,
  type NonZeroInt,
  One,
  Or,
  Pass,
  type PosDouble,
  PosInt,
  PosLong,
  type PosZInt,
  Right,
  requireNonNull,
  requireThat,
  Success,
  Try,
  type Validation,
  validatedBy,
  validating,
  when,
  withGood,
  zip,
} from "specular/or";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`. */
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };

declare const name: Or<string, One<"no name">>;
declare const age: Or<number, One<RangeError>>;
declare const plain: Or<number, string>;
declare function parseAge(text: string): Or<number, One<RangeError>>;
declare function isRound(n: number): Validation<"not round">;
type Both = Every<"no name" | RangeError>;

// @ts-expect-error the check itself can fail
typeOf(plain).is<Or<number, number>>();

// Narrowing
if (plain.isGood) typeOf(plain.value).is<number>();
else typeOf(plain.error).is<string>();
if (plain instanceof Bad) typeOf(plain.error).is<string>();
// @ts-expect-error not narrowed
plain.value;
// @ts-expect-error immutable
Good(1).value = 2;
typeOf(Good(1)).is<Good<number>>();
typeOf(Bad("x").error).is<string>();
export const onlyGood: Good<number> = Good(1);
export const declared: Or<number, string> = Good(1);
if (declared.isBad) typeOf(declared.error).is<string>();
export const declaredBad: Or<number, string> = Bad("x");
declaredBad.map((n) => n.toFixed());
// @ts-expect-error a string is not a number
export const wrong: Or<number, string> = Good("1");
// @ts-expect-error a number is not a string
export const wrongError: Or<number, string> = Bad(1);

// Methods
typeOf(plain.map(String)).is<Or<string, string>>();
typeOf(plain.badMap((error) => error.length)).is<Or<number, number>>();
typeOf(plain.flatMap((n) => (n > 0 ? Good([n]) : Bad(n)))).is<Or<number[], string | number>>();
typeOf(plain.flatMap((n) => Good(n > 0))).is<Or<boolean, string>>();
typeOf(age.filter(isRound)).is<Or<number, One<RangeError> | "not round">>();
typeOf(plain.recover(() => null)).is<Or<number | null, never>>();
typeOf(plain.orElse(() => name)).is<Or<number | string, One<"no name">>>();
typeOf(plain.getOrElse(() => new Date())).is<number | Date>();
typeOf(plain.getOrElse(0)).is<number>();
typeOf(plain.swap()).is<Or<string, number>>();
typeOf(plain.accumulating()).is<Or<number, One<string>>>();
typeOf(plain.toEither()).is<Either<string, number>>();
typeOf(plain.toOption()).is<number | undefined>();
typeOf(Good(3).orBad<string>()).is<Or<number, string>>();
// @ts-expect-error a boolean is not a Validation
plain.filter((n) => n > 0);
// @ts-expect-error flatMap needs an Or
plain.flatMap((n) => n + 1);

export function generic<G, B>(or: Or<G, B>, value: G, error: B): Or<G[], B> {
  if (or.isBad) return Bad(error);
  return or.exists(() => true) ? Good([value]) : or.asOr().map((good) => [good]);
}

export function genericAccumulation<G, E>(a: Or<G, Every<E>>, b: Or<G, One<E>>): Or<G[], Every<E>> {
  return a.isGood ? combined([a, b]) : zip(a, b);
}

// Accumulation
typeOf(withGood(name, age, (who, years) => ({ who, years }))).is<Or<{ who: string; years: number }, Both>>();
typeOf(withGood(Good(1), Bad(One("x")), (n) => n)).is<Or<number, Every<string>>>();
typeOf(zip(name, age)).is<Or<[string, number], Both>>();
typeOf(name.zip(age)).is<Or<[string, number], Both>>();
typeOf(combined([name, age])).is<Or<[string, number], Both>>();
typeOf(combined({ name, age })).is<Or<{ name: string; age: number }, Both>>();
typeOf(combined(["1"].map(parseAge))).is<Or<number[], Every<RangeError>>>();
typeOf(combined(Every(age, age))).is<Or<Every<number>, Every<RangeError>>>();
typeOf(validatedBy(new Set(["1"]), parseAge)).is<Or<Set<number>, Every<RangeError>>>();
typeOf(await validatedBy(["1"], async (text) => parseAge(text))).is<Or<number[], Every<RangeError>>>();
typeOf(when(age, isRound, (n) => (n > 0 ? Pass : Fail(n)))).is<Or<number, Every<RangeError | "not round" | number>>>();
typeOf(age.when(isRound)).is<Or<number, Every<RangeError | "not round">>>();
// @ts-expect-error the error is not in an Every
withGood(name, plain, () => 0);
// @ts-expect-error the same
plain.zip(age);
// @ts-expect-error the values come in order
withGood(name, age, (years: number, who: string) => [years, who]);
// @ts-expect-error a name is not a number
when(name, isRound);

// Or.gen
typeOf(
  Or.gen(function* () {
    const n = yield* plain;
    typeOf(n).is<number>();
    return (yield* age) + n;
  }),
).is<Or<number, string | One<RangeError>>>();
typeOf(
  Or.gen(async function* () {
    const n = yield* await Promise.resolve(age);
    yield* isRound(n);
    return [n];
  }),
).is<Promise<Or<number[], One<RangeError> | "not round">>>();
typeOf(Or.fromNullable(["a"].at(0), () => 0)).is<Or<string, number>>();
typeOf(Or.fromEither(Math.random() ? Left("x") : Right(1))).is<Or<number, string>>();
typeOf(Or.fromPromise(Promise.resolve(1), String)).is<Promise<Or<number, string>>>();

// Every and Chain
typeOf(Every(1, 2).map(String)).is<Every<string>>();
typeOf(Chain(1).appended("a")).is<Chain<number | string>>();
typeOf(Many(1, 2).filter(Boolean)).is<number[]>();
typeOf(Many(1, 2).reduce((a, b) => a + b)).is<number>();
typeOf(Every.from(new Set([1]))).is<Every<number> | undefined>();
export const widened: Every<number | string> = One(1);
export const literal: Every<"a" | "b"> = Many("a", "b");
// @ts-expect-error never empty
Every();
// @ts-expect-error two or more
Many(1);
// @ts-expect-error a Many is not a One
export const one: One<number> = Many(1, 2);
// @ts-expect-error a Chain is not an Every
export const every: Every<number> = Chain(1);

// Try
typeOf(Try(() => 1)).is<Try<number>>();
typeOf(Try(async () => 1)).is<Promise<Try<number>>>();
typeOf(attempt(async () => 1)).is<Promise<Or<number, unknown>>>();
attempt(() => JSON.parse("1")).isGood;
Try(() => JSON.parse("1")).isSuccess;
Try(() => {
  throw new Error("always");
}).isFailure;
typeOf(Success(1).validating(isRound).toOr()).is<Or<number, unknown>>();
typeOf(validating(Promise.resolve(1), isRound)).is<Promise<number>>();
// @ts-expect-error a string is not a number
validating(Promise.resolve("1"), isRound);

// Branded numbers
const positive = PosInt.ensuringValid(1);
export const wider: [number, PosZInt, NonZeroInt, PosDouble] = [positive, positive, positive, positive];
typeOf(PosLong.from(1n)).is<PosLong | undefined>();
// @ts-expect-error not checked
export const unchecked: PosInt = 1;
// @ts-expect-error the wrong sign
export const negative: PosInt = NegInt.ensuringValid(-1);
// @ts-expect-error may be zero
export const narrower: PosInt = wider[1];

export function narrows(input: unknown, text: string | undefined, other: string | null): void {
  if (PosInt.isValid(input)) typeOf(input).is<PosInt>();
  if (catcher(RangeError, (error) => error.message === "")(input)) typeOf(input).is<RangeError>();
  requireThat(text !== undefined);
  requireNonNull(other);
  typeOf([text, other]).is<string[]>();
}
