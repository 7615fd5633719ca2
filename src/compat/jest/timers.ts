import type { Config } from "@sinonjs/fake-timers";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { FakeTimersOptions, JestOptions } from "../../model/jest-options.ts";
import { FakeTimers } from "../shared/fake-timers.ts";
import type { JestPackages, LegacyTimers, ModuleMocker } from "./packages.ts";

const RealDate = Date;

/** The timer functions of one file's `jest` object, for the modern and the legacy fake timers. */
export class JestTimers {
  readonly #modern = new FakeTimers();
  #legacy: LegacyTimers | undefined;
  #isLegacy = false;

  constructor(
    private readonly options: JestOptions,
    private readonly packages: JestPackages,
    private readonly mocker: () => ModuleMocker,
  ) {}

  /** Jest 27 takes the kind of timers as a word. */
  useFake(given: FakeTimersOptions | "modern" | "legacy" = {}): void {
    const own = typeof given === "string" ? { legacyFakeTimers: given === "legacy" } : given;
    const {
      legacyFakeTimers = false,
      advanceTimers,
      doNotFake = [],
      now,
      timerLimit,
    } = { ...this.options.fakeTimers, ...own };
    this.useReal();
    this.#isLegacy = legacyFakeTimers;
    if (legacyFakeTimers) {
      this.#legacy ??= this.#openLegacy();
      this.#legacy.useFakeTimers?.();
      return;
    }
    const config = {
      toNotFake: doNotFake,
      now: now ?? RealDate.now(),
      loopLimit: timerLimit || 100_000,
      shouldAdvanceTime: Boolean(advanceTimers),
      advanceTimeDelta: typeof advanceTimers === "number" ? advanceTimers : undefined,
    };
    this.#modern.install(config as Config);
  }

  useReal(): void {
    if (this.#isLegacy) this.#legacy?.useRealTimers?.();
    this.#modern.uninstall();
  }

  functions(): Record<string, (...args: never[]) => unknown> {
    const modern = this.#modern;
    const warn = (name: string) =>
      currentTest()?.warn(
        `jest.${name}() has no effect, because the timers are real. Call jest.useFakeTimers() first.`,
      );
    const all = {
      ...modern.functions(() => undefined, warn),
      now: () => modern.clock?.now ?? RealDate.now(),
      setSystemTime: (time?: number | Date) =>
        modern.clock ? modern.clock.setSystemTime(time) : warn("setSystemTime"),
      setTimerTickMode: (mode: never) => (modern.clock ? modern.clock.setTickMode(mode) : warn("setTimerTickMode")),
      runAllImmediates: () => {
        throw new UsageError("jest.runAllImmediates() needs the legacy fake timers. Use jest.advanceTimersByTime(0).");
      },
    };
    const choose =
      (name: string, ofModern: (...args: never[]) => unknown) =>
      (...args: never[]) => {
        if (!this.#isLegacy) return ofModern(...args);
        const ofLegacy = this.#legacy?.[name];
        if (ofLegacy) return ofLegacy.apply(this.#legacy, args);
        throw new UsageError(`jest.${name}() does not work with the legacy fake timers. Remove "legacyFakeTimers".`);
      };
    return Object.fromEntries(Object.entries(all).map(([name, fn]) => [name, choose(name, fn)]));
  }

  #openLegacy(): LegacyTimers {
    const idToRef = (id: number) => ({
      id,
      ref() {
        return this;
      },
      unref() {
        return this;
      },
    });
    return new (this.packages.load("@jest/fake-timers").LegacyFakeTimers)({
      config: { rootDir: this.options.rootDir, testMatch: [] },
      global: globalThis,
      moduleMocker: this.mocker(),
      timerConfig: { idToRef, refToId: (timer?: { id: number }) => timer?.id },
    });
  }
}
