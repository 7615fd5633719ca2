// The fixtures of `test.extend`.
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { destructuredNames } from "./destructured.ts";

type Context = Record<string, unknown>;
type SetUp = (context: Context, use: (value: unknown) => Promise<void>) => unknown;

interface Options {
  readonly auto?: boolean;
  readonly injected?: boolean;
  readonly scope?: "test" | "file" | "worker";
}

interface Definition extends Options {
  readonly name: string;
  readonly value: unknown;
  readonly needs: readonly string[];
}

interface Fixture extends Definition {
  /** The fixture of the same name that it replaces, and may ask for. */
  readonly base: Fixture | undefined;
}

export type FixtureSet = ReadonlyMap<string, Fixture>;

interface Block {
  readonly parent: Block | undefined;
}

const isOptions = (value: unknown): value is Options =>
  isObject(value) && ["auto", "injected", "scope"].some((key) => key in value);

const needsOf = (value: unknown) => (typeof value === "function" ? destructuredNames(value as SetUp, 0) : []);

/** Reads the arguments of `extend` or `override`: an object of fixtures, or a name, options and one value. */
export function definitionsIn([first, ...rest]: readonly unknown[], inject: (key: string) => unknown): Definition[] {
  const define = (name: string, given: unknown, options: Options, wrap = (value: unknown) => value) => {
    const injected = options.injected ? inject(name) : undefined;
    if (injected !== undefined) return { ...options, name, value: injected, needs: [] };
    return { ...options, name, value: wrap(given), needs: needsOf(given) };
  };
  if (typeof first !== "string")
    return Object.entries(first as object).map(([name, given]) =>
      Array.isArray(given) && isOptions(given[1]) ? define(name, given[0], given[1]) : define(name, given, {}),
    );
  const [options, value] = rest.length > 1 ? rest : isOptions(rest[0]) ? [rest[0], {}] : [{}, rest[0]];
  return [define(first, value, options as Options, (build) => (typeof build === "function" ? using(build) : build))];
}

/** Turns a function that returns its value into one that passes it to `use`. */
function using(build: CallableFunction): SetUp {
  return async (context, use) => {
    let cleanUp: (() => unknown) | undefined;
    const onCleanup = (fn: () => unknown) => {
      if (cleanUp) throw new UsageError("A fixture may call onCleanup only once. Split it into two fixtures.");
      cleanUp = fn;
    };
    await use(await build(context, { onCleanup }));
    await cleanUp?.();
  };
}

function withDefinitions(set: FixtureSet, definitions: readonly Definition[]): FixtureSet {
  const all = new Map(set);
  for (const definition of definitions) {
    const base = set.get(definition.name);
    all.set(definition.name, { ...base, ...definition, base });
  }
  return all;
}

/** The fixtures of one `test` function. */
export class Fixtures {
  readonly #overrides = new Map<Block, FixtureSet>();

  constructor(private readonly own: FixtureSet = new Map()) {}

  extend(definitions: readonly Definition[]): Fixtures {
    return new Fixtures(withDefinitions(this.own, definitions));
  }

  override(block: Block, definitions: readonly Definition[]): void {
    this.#overrides.set(block, withDefinitions(this.in(block), definitions));
  }

  in(block: Block | undefined): FixtureSet {
    return block ? (this.#overrides.get(block) ?? this.in(block.parent)) : this.own;
  }
}

/** The fixtures that are set up for one attempt of a test, or for a whole file. */
export class FixtureScope {
  readonly tearDowns: { readonly name: string; run(): unknown }[] = [];
  readonly #values = new Map<Fixture, Promise<{ value: unknown }>>();

  /** A test's scope is given its file's. */
  constructor(private readonly file?: FixtureScope) {}

  /** Puts into `context` the automatic fixtures, and those that `fn` asks for in its parameter at `index`. */
  async provide(set: FixtureSet, fn: (...args: never[]) => unknown, index: number, context: Context): Promise<void> {
    const names = destructuredNames(fn, index);
    for (const fixture of set.values()) {
      const isAutomatic = fixture.auto && (this.file !== undefined || (fixture.scope ?? "test") !== "test");
      if (isAutomatic || names.includes(fixture.name)) await this.#provide(set, fixture, context, []);
    }
  }

  async #provide(set: FixtureSet, fixture: Fixture, context: Context, path: readonly Fixture[]): Promise<void> {
    const { name, needs, scope = "test" } = fixture;
    if (path.includes(fixture))
      throw new UsageError(`Circular fixture dependency: ${[...path, fixture].map((each) => each.name).join(" -> ")}`);
    if (scope === "test" && (!this.file || path.some((each) => (each.scope ?? "test") !== "test")))
      throw new UsageError(`The fixture "${name}" lasts for one test, but is needed for longer. Give it a scope.`);
    const owner = scope === "test" ? this : (this.file ?? this);
    const setUp = async () => {
      for (const need of needs) {
        const needed = need === name ? fixture.base : set.get(need);
        if (needed) await this.#provide(set, needed, context, [...path, fixture]);
      }
      return owner.#start(fixture, context);
    };
    const isKnown = owner.#values.has(fixture);
    if (!isKnown) owner.#values.set(fixture, setUp());
    const result = await owner.#values.get(fixture);
    // A hook may have replaced the value that it was given.
    if (!isKnown || owner !== this || !this.file) context[name] = await result?.value;
  }

  #start({ name, value }: Fixture, context: Context): Promise<{ value: unknown }> | { value: unknown } {
    if (typeof value !== "function") return { value };
    return new Promise((resolve, reject) => {
      const use = (given: unknown) =>
        new Promise<void>((release) => {
          const run = () => {
            release();
            return ended;
          };
          this.tearDowns.push({ name, run });
          resolve({ value: given });
        });
      const ended = (async () => (value as SetUp)(context, use))();
      ended.then(() => reject(new UsageError(`The fixture "${name}" returned without calling use().`)), reject);
    });
  }
}
