import { be, type Either, expect, type Or, type PosInt, type PosZLong, Test } from "specular";
import {
  action,
  between,
  booleans,
  type CheckOptions,
  check,
  checkActions,
  classify,
  dates,
  eithers,
  evenly,
  exists,
  forAll,
  forEvery,
  frequency,
  functions,
  type Generated,
  type Generator,
  instancesOf,
  ints,
  intsBetween,
  type JsonValue,
  jsonValues,
  lazy,
  lists,
  longs,
  longsBetween,
  maps,
  options,
  ors,
  Prop,
  Property,
  PropertyCheckFailedError,
  posInts,
  posIntValues,
  posZLongs,
  Randomizer,
  records,
  schedulers,
  sets,
  sortedMaps,
  specificValue,
  specificValues,
  strings,
  stringsMatching,
  table,
  tuples,
  whenever,
} from "specular/prop";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function yields<Expected>(): <G>(
  generator: G,
  ...proof: Same<Generated<G>, Expected> extends true ? [] : [never]
) => void;
declare function is<Expected>(): <T>(value: T, ...proof: Same<T, Expected> extends true ? [] : [never]) => void;

class Person {
  constructor(
    readonly name: string,
    readonly age: number,
  ) {}
}

yields<number>()(ints);
yields<bigint>()(longsBetween(0, 10n));
yields<PosInt>()(posInts);
yields<PosZLong>()(posZLongs);
yields<number>()(posIntValues);
yields<Date>()(between(new Date(0), new Date(1)));
yields<number[][]>()(lists(lists(ints).havingLength(2)));
yields<Set<string>>()(sets(strings).havingSizesBetween(1, 2));
yields<Map<string, Date>>()(maps(strings, dates));
yields<Map<number, boolean>>()(sortedMaps(tuples(ints, booleans), (a, b) => b - a));
yields<[number, string]>()(tuples(ints, strings));
yields<{ id: number; tags: string[] }>()(records({ id: ints, tags: lists(strings) }));
yields<Person>()(instancesOf(Person, strings, posInts));
yields<number | undefined>()(options(ints));
yields<Or<number, string>>()(ors(ints, strings));
yields<Either<number, string>>()(eithers(ints, strings));
yields<number | string>()(evenly(ints, strings));
yields<number | null>()(frequency([5, ints], [1, specificValue(null)]));
yields<"a" | "b">()(specificValues("a", "b"));
yields<number[]>()(specificValues([1], [2, 3]));
yields<string>()(evenly(ints, strings).filter((value) => typeof value === "string"));
yields<string[]>()(intsBetween(1, 3).flatMap((n) => lists(strings).havingLength(n)));

export const numbers: Generator<number> = posInts;
export const predicates: Generator<(n: number) => boolean> = functions(booleans);
type Tree = { kind: "leaf" } | { kind: "node"; left: Tree; right: Tree };
export const trees: Generator<Tree> = lazy(() =>
  evenly(records({ kind: specificValue("leaf") }), records({ kind: specificValue("node"), left: trees, right: trees })),
);

// @ts-expect-error: the constructor takes a string first
instancesOf(Person, ints, ints);
// @ts-expect-error: the constructor takes two arguments
instancesOf(Person, strings);
// @ts-expect-error: a number has no length
ints.havingLength(2);
// @ts-expect-error: not a generator
lists([1, 2]);
// @ts-expect-error: the bounds are of different types
between(1, "z");

const shared: CheckOptions = { minSuccessful: 500, seed: 1n };
is<void>()(
  check(lists(ints), lists(ints), (a, b) => a.length + b.length === [...a, ...b].length, { minSuccessful: 500 }),
);
is<Promise<void>>()(check(ints, async (n) => n < 1, shared));
is<Promise<void>>()(forAll(ints, strings, async (n, text) => text.length > n));
check(ints, strings, (n: number) => n > 0);
check(ints, () => {});
forAll(posInts, (n) => {
  whenever(n > 1, () => expect(n * n).should(be.greaterThan(n)));
});
forAll(options(strings), (text) => {
  whenever(text !== undefined);
  is<string>()(text);
});
// @ts-expect-error: the parameter is a number
check(ints, (n) => n.length > 0);
// @ts-expect-error: the parameter is a number
check(ints, (text: string) => text === "");
// @ts-expect-error: there is no second generator
check(ints, (a: number, b: number) => a < b);
// @ts-expect-error: misspelt
check(ints, (n: number) => n > 0, { minSucessful: 5 });

const squares = table(["n", "name"], [2, "four"], [3, undefined]);
forAll(squares, (n, name) => {
  is<number>()(n);
  is<string | undefined>()(name);
});
forAll(table(["xs", "sum"], [[1, 2], 3], [[], 0]), (xs, sum) => xs.reduce((a, b) => a + b, 0) === sum);
forEvery(table("word", "a", "b"), (word) => word.length === 1);
is<Promise<void>>()(exists(squares, async (n) => n > 2));
// @ts-expect-error: a cell is missing
table(["n", "square"], [2, 4], [3]);
// @ts-expect-error: the first column holds numbers
forEvery(squares, (n: string) => n === "");

is<ReadonlyMap<string, number>>()(classify(10, ints, (n) => (n > 0 ? "positive" : undefined)).totals);
export const replay = (error: unknown) =>
  error instanceof PropertyCheckFailedError && check(ints, () => true, { seed: error.seed });

const random = new Randomizer(42n);
is<[value: number, next: Randomizer]>()(random.nextInt());
is<bigint>()(random.chooseLong(1, 5n)[0]);
is<PosInt>()(random.choosePosInt(1, 6)[0]);
is<PosZLong>()(random.nextPosZLong()[1].nextPosZLong()[0]);
is<string[]>()(random.nextList(3, strings)[0]);
// @ts-expect-error: an int is not a bigint
random.chooseInt(1n, 2n);

export class Laws {
  @Property bare(_text: string, _flags: boolean[]) {}
  @Property() called(_n: number) {}
  @Property({ minSuccessful: 5 }) configured(_n: number) {}
  @Property(ints, posInts) commutes(a: number, b: number) {
    return a + b === b + a;
  }
  @Test({ timeout: 100 })
  @Property(longs, strings, { workers: 4 })
  async waits(_id: bigint, _name: string) {}
  // @ts-expect-error: the generator gives strings
  @Property(strings) mismatched(_n: number) {}
  // @ts-expect-error: there is no second generator
  @Property(ints) short(_a: number, _b: number) {}
}

yields<string>()(stringsMatching(/a+/));
yields<JsonValue>()(jsonValues);
yields<{ x: number }>()(instancesOf((x: number) => ({ x }), ints));
// @ts-expect-error: the factory takes a number
instancesOf((x: number) => ({ x }), strings);
is<string[]>()(Randomizer.shuffle(new Set(["a"]), new Randomizer(1))[0]);

const sharedOptions: CheckOptions = { minSuccessful: 5 };
check(ints, strings, (n, text) => text.length !== n, sharedOptions);
check(ints, strings, (n, text) => text.length !== n, { examples: [[1, "ab"]] });
// @ts-expect-error: the second argument is a string
check(ints, strings, (n, text) => text.length !== n, { examples: [[1, 2]] });

checkActions(
  () => ({ model: [] as number[] }),
  [
    action("push", ints, (s, n) => {
      is<{ model: number[] }>()(s);
      is<number>()(n);
    }),
    action("ignore", ints, (s) => s.model.length >= 0),
    action("pop", (s) => s.model.pop()).when((s) => s.model.length > 0),
    action("set", ints, strings, (s, at, text) => s.model.with(at, text.length)).when((_, at) => at > 0),
  ],
);

await check(schedulers, async (s) => {
  const length = s.wrap((text: string) => text.length);
  is<number>()(await s.run(length("a")));
});

const atOnce = Prop.forAll(ints, (n) => n.toFixed() !== "");
Prop.forAll(ints, strings, (n) => is<number>()(n));
const later = Prop.forAll(strings, async (text) => text.trim() !== " ");
is<void>()(check(atOnce.or(atOnce).label("both"), { minSuccessful: 5 }));
is<Promise<void>>()(check(atOnce.and(later)));
is<Promise<void>>()(check(Prop.all(atOnce, later)));
