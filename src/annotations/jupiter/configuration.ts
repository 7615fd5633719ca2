import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_CONCURRENCY, type Pool } from "../../model/concurrency.ts";
import { UsageError } from "../../model/errors.ts";
import type { Settings } from "../../model/tree.ts";
import { isFile } from "../../platform/paths.ts";
import { millisecondsIn, type TimeUnit } from "../reader/time-unit.ts";
import {
  ClassOrderer,
  CleanupMode,
  DisplayNameGenerator,
  ExecutionMode,
  Lifecycle,
  MethodOrderer,
} from "./api/constants.ts";
import { millisecondsOf, type TimeoutOptions } from "./api/timeout.ts";
import { decodeProperties, parseProperties } from "./properties-file.ts";

const PREFIX = "junit.jupiter.";
const TIMEOUT = "execution.timeout.";
const PARALLEL = "execution.parallel.";

export type TimedKind = "test" | "testtemplate" | "testfactory" | "beforeall" | "beforeeach" | "aftereach" | "afterall";

/** Jupiter's configuration parameters. A value that is not valid is an error as soon as a class is read. */
export class Configuration {
  readonly lifecycle: Lifecycle | undefined;
  readonly methodOrderer: MethodOrderer | undefined;
  readonly classOrderer: ClassOrderer | undefined;
  readonly generator: DisplayNameGenerator | undefined;
  readonly cleanup: CleanupMode | undefined;
  readonly seed: bigint;
  readonly namePattern: string | undefined;
  readonly maxArgumentLength: number;
  readonly validatesArgumentCount: boolean;
  /** Everything that overlaps shares this pool. It is `undefined` when parallel execution is turned off. */
  readonly pool: Pool | undefined;
  readonly defaultMode: ExecutionMode;
  readonly defaultClassMode: ExecutionMode;
  readonly #values: ReadonlyMap<string, string>;
  readonly #timeouts = new Map<string, number>();
  readonly #ignoresTimeouts: boolean;
  readonly #deactivated: readonly RegExp[];

  constructor({ root, parameters, seed }: Settings) {
    const file = join(root, "junit-platform.properties");
    const saved = isFile(file) ? parseProperties(decodeProperties(readFileSync(file))) : [];
    this.#values = new Map([...saved, ...Object.entries(parameters)]);
    this.lifecycle = this.#choice("testinstance.lifecycle.default", Lifecycle);
    this.methodOrderer = this.#choice("testmethod.order.default", MethodOrderer);
    this.classOrderer = this.#choice("testclass.order.default", ClassOrderer);
    this.generator = this.#choice("displayname.generator.default", DisplayNameGenerator);
    this.cleanup = this.#choice("tempdir.cleanup.mode.default", CleanupMode);
    this.seed = BigInt(this.#matching("execution.order.random.seed", /^-?\d+$/, "a whole number")?.[0] ?? seed);
    this.namePattern = this.#text("params.displayname.default");
    this.maxArgumentLength = this.#count("params.displayname.argument.maxlength") ?? 512;
    this.validatesArgumentCount =
      this.#word("params.argumentCountValidation", "default", "none", "strict") === "strict";

    // Under a debugger nothing has a time limit anyway.
    this.#ignoresTimeouts = this.#word(`${TIMEOUT}mode`, "enabled", "disabled", "disabled_on_debug") === "disabled";
    for (const key of this.#values.keys()) {
      const kind = /^junit\.jupiter\.execution\.timeout\.(?:(\w+)\.method\.)?default$/.exec(key);
      if (kind) this.#timeouts.set(kind[1] ?? "", this.#duration(key.slice(PREFIX.length)));
    }
    const patterns = this.#text("conditions.deactivate")?.split(",") ?? [];
    this.#deactivated = patterns.map(
      (text) =>
        new RegExp(
          `^${text
            .trim()
            .replace(/[^\w*]/g, "\\$&")
            .replaceAll("*", ".+")}$`,
        ),
    );

    const enabled = this.#word(`${PARALLEL}enabled`, "true", "false");
    const modeOf = (name: string) => (enabled === "true" ? this.#choice(PARALLEL + name, ExecutionMode) : undefined);
    this.defaultMode = modeOf("mode.default") ?? "SAME_THREAD";
    this.defaultClassMode = modeOf("mode.classes.default") ?? this.defaultMode;
    this.pool = enabled === "false" ? undefined : { limit: this.#parallelism() };
  }

  get(name: string): string | undefined {
    return this.#values.get(name);
  }

  /** The limit of a method in milliseconds. `given` is the `@Timeout` that applies to it. */
  timeoutOf(kind: TimedKind, given: TimeoutOptions | undefined): number | undefined {
    if (this.#ignoresTimeouts) return given && 0;
    if (given || this.#timeouts.size === 0) return millisecondsOf(given);
    const family = kind.startsWith("test") ? "testable" : "lifecycle";
    return this.#timeouts.get(kind) ?? this.#timeouts.get(family) ?? this.#timeouts.get("");
  }

  /** Whether a condition is turned off. `name` is that of its class in Java. */
  isDeactivated(name: string): boolean {
    return this.#deactivated.some((pattern) => pattern.test(name));
  }

  #parallelism(): number {
    if (this.#word(`${PARALLEL}config.strategy`, "dynamic", "fixed") === "fixed") {
      const name = `${PARALLEL}config.fixed.parallelism`;
      const limit = this.#count(name);
      if (limit === undefined) throw new UsageError(`The strategy "fixed" needs the parameter ${PREFIX}${name}.`);
      return limit;
    }
    // A test that waits uses no processor, so the factor multiplies the usual limit and not the number of cores.
    const factor = this.#matching(`${PARALLEL}config.dynamic.factor`, /^(?=.*[1-9])\d*\.?\d*$/, "a number above 0");
    return Math.max(1, Math.floor(DEFAULT_CONCURRENCY * Number(factor?.[0] ?? 1)));
  }

  #text(name: string): string | undefined {
    return this.#values.get(PREFIX + name)?.trim() || undefined;
  }

  #matching(name: string, pattern: RegExp, expected: string): RegExpExecArray | undefined {
    const text = this.#text(name);
    return text === undefined ? undefined : (pattern.exec(text) ?? this.#refuse(name, expected));
  }

  #count(name: string): number | undefined {
    const match = this.#matching(name, /^[1-9]\d*$/, "a whole number, 1 or more");
    return match && Number(match[0]);
  }

  #duration(name: string): number {
    const [, count, unit = "s"] =
      this.#matching(name, /^([1-9]\d*) ?((?:[nμµum]?s)|m|h|d)?$/i, 'a time such as "500 ms"') ??
      this.#refuse(name, "a time");
    return Number(count) * millisecondsIn(unit.toLowerCase().replace(/[μµ]/, "u") as TimeUnit);
  }

  /** Java names an orderer or a generator by its whole class name, so only the last part counts. */
  #word<Word extends string>(name: string, ...words: Word[]): Word | undefined {
    const given = this.#text(name)
      ?.replace(/^org\.junit\..*[$.]/, "")
      .toLowerCase();
    if (given === undefined) return undefined;
    return words.find((word) => word.toLowerCase() === given) ?? this.#refuse(name, `one of ${words.join(", ")}`);
  }

  #choice<Word extends string>(name: string, constants: Record<Word, Word>): Word | undefined {
    return this.#word(name, ...Object.values<Word>(constants));
  }

  #refuse(name: string, expected: string): never {
    throw new UsageError(
      `The parameter ${PREFIX}${name} must be ${expected}, but is "${this.#text(name) ?? ""}". ` +
        "Correct it in -D or in junit-platform.properties.",
    );
  }
}

const CONFIGURATIONS = new WeakMap<Settings, Configuration>();

export function configurationOf(settings: Settings): Configuration {
  const configuration = CONFIGURATIONS.get(settings) ?? new Configuration(settings);
  CONFIGURATIONS.set(settings, configuration);
  return configuration;
}
