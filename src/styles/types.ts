import type { Rows } from "../model/rows.ts";
import type { Outcome } from "./outcome.ts";

/** What may stand before a body. On a block, it applies to everything inside. */
export interface TestOptions {
  readonly tags?: readonly string[];
  /** Another word for `tags`. */
  readonly groups?: readonly string[];
  /** Milliseconds; 0 is no limit. */
  readonly timeout?: number;
  /** How often a failed test is run again. */
  readonly retries?: number;
}

/** A test's code. `Args` is empty, or holds a row and the suite's fixture. */
export type Body<Args extends readonly unknown[] = []> = (...args: Args) => unknown;

/** Takes `Leading` (a name, or nothing), then a body with or without options. */
export interface TakesBody<Leading extends unknown[], Args extends readonly unknown[]> {
  (...args: [...Leading, options: TestOptions, body: Body<Args>]): void;
  (...args: [...Leading, body: Body<Args>, timeoutOrOptions?: number | TestOptions]): void;
}

/** Like `TakesBody`, for what does not run and so needs no body. */
export interface MayTakeBody<Leading extends unknown[], Args extends readonly unknown[]>
  extends TakesBody<Leading, Args> {
  (...args: [...Leading, options?: TestOptions]): void;
}

/** Takes rows. A row that is an array is spread over the body's parameters, before any fixture. */
export interface TakesRows<Leading extends unknown[], Args extends unknown[]> {
  <Row extends readonly unknown[] | []>(rows: Rows<Row> | (() => Rows<Row>)): TakesBody<Leading, [...Row, ...Args]>;
  <Row>(rows: Rows<Row> | (() => Rows<Row>)): TakesBody<Leading, [Row, ...Args]>;
}

export interface IgnoreWord<Args extends unknown[] = []> extends MayTakeBody<[name: string], Args> {
  readonly each: TakesRows<[name: string], Args>;
}

interface PlainTestWord<Args extends unknown[]> extends TakesBody<[name: string], Args> {
  /** Runs the test once for each row. */
  readonly each: TakesRows<[name: string], Args>;
}

/** `it`, `test`, `scenario` or `property`. */
export interface TestWord<Args extends unknown[] = []> extends PlainTestWord<Args> {
  /** Runs this test and no unmarked one. */
  readonly only: PlainTestWord<Args>;
  /** Reports the test as ignored. */
  readonly skip: IgnoreWord<Args>;
  /** Reports a test that is not written yet as pending. */
  readonly todo: (name: string, options?: TestOptions) => void;
}

interface PlainBlockWord extends TakesBody<[name: string], []> {
  /** Declares the block once for each row. */
  readonly each: {
    <Row extends readonly unknown[] | []>(rows: Iterable<Row>): TakesBody<[name: string], Row>;
    <Row>(rows: Iterable<Row>): TakesBody<[name: string], [Row]>;
  };
}

/** `describe` or `feature`. */
export interface BlockWord extends PlainBlockWord {
  /** Runs this block and no unmarked test. */
  readonly only: PlainBlockWord;
  /** Reports the block's tests as ignored. */
  readonly skip: PlainBlockWord;
}

export interface HookWord {
  (options: Pick<TestOptions, "timeout">, body: Body): void;
  (body: Body, timeoutOrOptions?: number | Pick<TestOptions, "timeout">): void;
}

/** The hooks, which every style hands to its body too. */
export interface Hooks {
  readonly beforeAll: HookWord;
  readonly afterAll: HookWord;
  readonly beforeEach: HookWord;
  readonly afterEach: HookWord;
}

/** The start of a test's sentence, which one of these words must finish. */
export interface Clause<Args extends unknown[] = []> {
  readonly in: TakesBody<[], Args>;
  readonly ignore: MayTakeBody<[], Args>;
  readonly only: TakesBody<[], Args>;
  readonly each: TakesRows<[], Args>;
}

/** The test that a fixture wraps. Call it with the value that its body is to receive. */
export interface FixtureTest<Bound = unknown> {
  (...none: undefined extends Bound ? [] : [never]): Promise<Outcome<undefined>>;
  <Value extends Bound>(value: Value): Promise<Outcome<Value>>;
  // Never chosen for a call. It lets `Bound` be inferred from a parameter that is annotated as a plain function.
  (value: Bound): Promise<Outcome<Bound>>;
  readonly name: string;
  /** Its own tags and those of the blocks round it. */
  readonly tags: readonly string[];
}
