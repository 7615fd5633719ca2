// `describe`, `test` and the hooks, with their chains of modifiers.
import type { Site } from "../../model/tree.ts";
import type { TaskOptions } from "../../model/vitest-options.ts";
import { isObject } from "../../util/guards.ts";
import { declarationSite } from "../shared/declaration-site.ts";
import type { Collector } from "./collector.ts";
import { definitionsIn, Fixtures } from "./fixtures.ts";
import { HOOK_KINDS, type UserFunction } from "./tasks.ts";
import { rowsOf, type TitlePrinter, titleOf, titleOfRow } from "./titles.ts";

const MODIFIERS = ["concurrent", "sequential", "skip", "only", "todo"] as const;

/** Adds one test or block. `row` holds what `for` passes before the context. */
type Add = (title: string, site: Site, options: TaskOptions, fn: UserFunction | undefined, row: unknown[]) => void;

interface Kind {
  readonly add: Add;
  readonly modifiers: readonly (keyof TaskOptions)[];
  /** More members, which every link of the chain has. */
  readonly members: object;
}

interface Surroundings {
  readonly collector: Collector;
  readonly file: string;
  readonly print: TitlePrinter;
  /** Before Vitest 4, options could follow the function, and a test without a function passed. */
  readonly isBefore4: boolean;
  inject(key: string): unknown;
}

export function declarationsFor({ collector, file, print, isBefore4, inject }: Surroundings) {
  function argumentsOf(second: unknown, third: unknown): [TaskOptions, UserFunction | undefined] {
    if (typeof second === "function" && typeof third === "function")
      throw new TypeError("A test or block takes one function. Its options go before that.");
    if (typeof third === "object" && third !== null && !isBefore4)
      throw new TypeError("Since Vitest 4 the options go before the function: test(name, { … }, fn).");
    const [fn, options] = typeof second === "function" ? [second, third] : [third, second];
    return [
      typeof options === "number" ? { timeout: options } : isObject(options) ? options : {},
      typeof fn === "function" ? (fn as UserFunction) : isBefore4 ? () => {} : undefined,
    ];
  }

  function chain(kind: Kind, flags: TaskOptions = {}): UserFunction {
    const declare = (name: unknown, second?: unknown, third?: unknown) => {
      const [options, fn] = argumentsOf(second, third);
      kind.add(titleOf(name), declarationSite(declare, file), { ...options, ...flags }, fn, []);
    };
    const table =
      (style: "each" | "for") =>
      (given: readonly unknown[], ...cells: unknown[]) => {
        const rows = rowsOf(given, cells);
        const declareRows = (name: unknown, second?: unknown, third?: unknown) => {
          const [options, fn] = argumentsOf(second, third);
          const site = declarationSite(declareRows, file);
          const spreads = rows.every(Array.isArray);
          rows.forEach((row, index) => {
            const values = Array.isArray(row) ? row : [row];
            const title = titleOfRow(titleOf(name), values, index, print);
            const body = style === "for" ? fn : fn && (() => (spreads ? fn(...values) : fn(row)));
            kind.add(title, site, { ...options, ...flags }, body, style === "for" ? [row] : []);
          });
        };
        return declareRows;
      };
    for (const modifier of kind.modifiers)
      Object.defineProperty(declare, modifier, { get: () => chain(kind, { ...flags, [modifier]: true }) });
    const skipIf = (condition: unknown) => (condition ? chain(kind, { ...flags, skip: true }) : declare);
    const runIf = (condition: unknown) => skipIf(!condition);
    return Object.assign(declare, kind.members, { each: table("each"), for: table("for"), skipIf, runIf });
  }

  const hooksWith = (fixtures?: Fixtures) =>
    Object.fromEntries(
      HOOK_KINDS.map((kind) => [
        kind,
        (fn: UserFunction, timeout?: number) => collector.addHook(kind, { fn, timeout, fixtures }),
      ]),
    );

  const describe = chain({
    add: (title, site, options, fn, row) =>
      collector.addBlock(title, site, options, fn && (() => (row.length > 0 ? fn(...row) : fn(test)))),
    modifiers: [...MODIFIERS, "shuffle"],
    members: {},
  });

  function testWith(fixtures: Fixtures): UserFunction {
    const override = (...args: unknown[]) => {
      fixtures.override(collector.openBlock("test.override"), definitionsIn(args, inject));
      return self;
    };
    const extend = (...args: unknown[]) => testWith(fixtures.extend(definitionsIn(args, inject)));
    const self = chain({
      add: (title, site, options, fn, row) => collector.addTest({ title, site, options, fn, row, fixtures }),
      modifiers: [...MODIFIERS, "fails"],
      members: { ...hooksWith(fixtures), describe, suite: describe, extend, override, scoped: override },
    });
    return self;
  }

  const test = testWith(new Fixtures());
  /** Gives a package's function the modifiers of `test`. It sees them, and the options, as `this`. */
  const createTaskCollector = (declare: UserFunction) =>
    chain({
      add: (title, _, options, fn, row) =>
        declare.call(options, title, fn && row.length > 0 ? fn.bind(undefined, ...row) : fn, options.timeout),
      modifiers: [...MODIFIERS, "fails"],
      members: { ...hooksWith(), extend: Reflect.get(test, "extend") },
    });
  return { declarations: { ...hooksWith(), describe, suite: describe, test, it: test }, createTaskCollector };
}
