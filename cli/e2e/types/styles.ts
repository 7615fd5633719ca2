import {
  beforeEach,
  describe,
  type FixtureTest,
  featureSpec,
  flatSpec,
  freeSpec,
  funSpec,
  funSuite,
  ignore,
  it,
  Outcome,
  pending,
  pendingUntilFixed,
  propSpec,
  wordSpec,
} from "specular";

interface Db {
  read(): string;
  close(): void;
}
declare function open(): Db;
/** Compiles only when the argument has exactly this type. */
declare function exactly<T>(): <U extends T>(
  value: U,
  ...same: 0 extends 1 & U ? [never] : [T] extends [U] ? [] : [never]
) => void;

describe("A Stack", { tags: ["fast"], timeout: 5, retries: 1 }, () => {
  beforeEach(async () => {}, 100);
  it("pops", pending);
  it.only("peeks", () => {}, 100);
  it.todo("sorts");
  ignore("later");
  // @ts-expect-error a test needs a body
  it("has none");
  // @ts-expect-error there is no done callback
  it("calls back", (done: () => void) => done());
  // @ts-expect-error the option is `tags`
  it("misspells", { tag: ["fast"] }, () => {});
});

it.each([
  ["Heart", 5],
  ["Queen", 5],
])("measures", (name, length) => [exactly<string>()(name), exactly<number>()(length)]);
it.each([[1, "a"]] as const)("takes constant rows", (n, text) => text.repeat(n));
it.each([1, 2])("takes single values", (n) => exactly<number>()(n));
it.each(async function* () {
  yield { id: 1 };
})("takes a provider", ({ id }) => exactly<number>()(id));
describe.each([["a", 1]])("store %s", (name, size) => name.repeat(size));
// @ts-expect-error the rows hold numbers
it.each([[1]])("mistypes", (text: string) => text);

// The fixture's type comes from the outcome that it returns...
funSuite.withFixture(async (test) => {
  const db = open();
  try {
    return await test(db);
  } finally {
    db.close();
  }
})("DbSuite", ({ test, ignore }) => {
  test("reads", (db) => exactly<Db>()(db));
  test("reads with options", { timeout: 5 }, (db) => exactly<Db>()(db));
  test.each([[1]])("reads rows", (n, db) => [exactly<number>()(n), exactly<Db>()(db)]);
  ignore("later", (db) => exactly<Db>()(db));
  // @ts-expect-error a Db cannot write
  test("writes", (db) => db.write());
});

// ...also when it sometimes returns another...
propSpec.withFixture(async (test) => {
  const outcome = await test(open());
  return outcome.isFailed ? Outcome.canceled("flaky") : outcome;
})("S", ({ property }) => property("p", (db) => exactly<Db>()(db)));

// ...or from a type argument or an annotation.
flatSpec.withFixture<Db>(async (test) => {
  await test(open());
  // @ts-expect-error not a Db
  await test(1);
  // @ts-expect-error the value is missing
  await test();
})("S", ({ it }) => it.should("read").in((db) => exactly<Db>()(db)));

const lend = (test: FixtureTest<Db>): Promise<Outcome> => test(open());
wordSpec.withFixture(lend)("S", (s) => s("A").should(() => s("read").in((db) => exactly<Db>()(db))));
freeSpec.path.withFixture(lend)("S", (s) => s("A").has(() => s("reads").in((db) => exactly<Db>()(db))));
featureSpec.withFixture(async (test: (db: Db) => Promise<Outcome>) => test(open()))("S", ({ scenario }) =>
  scenario("reads", (db) => exactly<Db>()(db)),
);
funSpec.withFixture((test) => test())("S", ({ it }) => it("needs no value", () => {}));

// @ts-expect-error only FunSpec and FreeSpec have a path form
funSuite.path("S", () => {});
// @ts-expect-error FreeSpec has no verbs
freeSpec("S", (s) => s("A").should(() => {}));

exactly<Promise<never>>()(pendingUntilFixed(async () => {}));
