import type { Rows } from "../model/rows.ts";
import type { Outcome } from "./outcome.ts";

/** The options of a test or a block. A block's options apply to everything inside it. */
export interface TestOptions {
  /** Names by which a run can include or exclude the test. */
  readonly tags?: readonly string[];
  /** Another name for `tags`. */
  readonly groups?: readonly string[];
  /** The time limit in milliseconds, or 0 for no limit. */
  readonly timeout?: number;
  /** How many times a failed test is run again. */
  readonly retries?: number;
  /**
   * Lets async tests and rows overlap: at most this many at a time, or 10 for `true`. Inside a concurrent block, `false`
   * makes a test run alone.
   */
  readonly concurrent?: boolean | number;
}

/** A test's code. `Args` holds the cells of a row and then the fixture's value, if the test has them. */
export type Body<Args extends readonly unknown[] = []> = (...args: Args) => unknown;

/** A function that takes `Leading` (a name, or nothing), and then a body with or without options. */
export interface TakesBody<Leading extends unknown[], Args extends readonly unknown[]> {
  (...args: [...Leading, options: TestOptions, body: Body<Args>]): void;
  (...args: [...Leading, body: Body<Args>, timeoutOrOptions?: number | TestOptions]): void;
}

/** Like `TakesBody`, but the body is optional, because the test does not run. */
export interface MayTakeBody<Leading extends unknown[], Args extends readonly unknown[]>
  extends TakesBody<Leading, Args> {
  (...args: [...Leading, options?: TestOptions]): void;
}

/**
 * A function that takes rows. A row that is an array is spread over the body's parameters, before any fixture's value.
 */
export interface TakesRows<Leading extends unknown[], Args extends unknown[]> {
  <Row extends readonly unknown[] | []>(rows: Rows<Row> | (() => Rows<Row>)): TakesBody<Leading, [...Row, ...Args]>;
  <Row>(rows: Rows<Row> | (() => Rows<Row>)): TakesBody<Leading, [Row, ...Args]>;
}

export interface IgnoreWord<Args extends unknown[] = []> extends MayTakeBody<[name: string], Args> {
  /** Declares an ignored test that has rows. The rows are not read. */
  readonly each: TakesRows<[name: string], Args>;
}

interface PlainTestWord<Args extends unknown[]> extends TakesBody<[name: string], Args> {
  /**
   * Runs the test once for each row. The name may have placeholders such as `%s`.
   * @example
   * it.each([[2, 4], [3, 9]])("%i squared is %i", (n, square) => assertEquals(square, n * n));
   */
  readonly each: TakesRows<[name: string], Args>;
}

/** `it`, `test`, `scenario` or `property`. */
export interface TestWord<Args extends unknown[] = []> extends PlainTestWord<Args> {
  /** Declares a test that is marked `only`. Tests without that mark then do not run. */
  readonly only: PlainTestWord<Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly skip: IgnoreWord<Args>;
  /** Declares a test that is not written yet. It is reported as pending. */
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
  /** Declares a block that is marked `only`. Tests without that mark then do not run. */
  readonly only: PlainBlockWord;
  /** Declares a block whose tests do not run and are reported as ignored. */
  readonly skip: PlainBlockWord;
}

export interface HookWord {
  (options: Pick<TestOptions, "timeout">, body: Body): void;
  (body: Body, timeoutOrOptions?: number | Pick<TestOptions, "timeout">): void;
}

/** The hooks. Every style passes them to a suite's body, together with its own words. */
export interface Hooks {
  /** Runs once before the tests of the enclosing block. */
  readonly beforeAll: HookWord;
  /** Runs once after the tests of the enclosing block. It also runs after a failure. */
  readonly afterAll: HookWord;
  /** Runs before each test of the enclosing block. */
  readonly beforeEach: HookWord;
  /** Runs after each test of the enclosing block. It also runs after a failure. */
  readonly afterEach: HookWord;
}

/** The start of a test's sentence. You must finish it with one of these words. */
export interface Clause<Args extends unknown[] = []> {
  /** Declares the test with this body. */
  readonly in: TakesBody<[], Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly ignore: MayTakeBody<[], Args>;
  /** Declares a test that is marked `only`. Tests without that mark then do not run. */
  readonly only: TakesBody<[], Args>;
  /** Takes rows and then a body, and runs the test once for each row. */
  readonly each: TakesRows<[], Args>;
}

/** The test that a fixture wraps. Call it with the value that its body is to receive. */
export interface FixtureTest<Bound = unknown> {
  (...none: undefined extends Bound ? [] : [never]): Promise<Outcome<undefined>>;
  <Value extends Bound>(value: Value): Promise<Outcome<Value>>;
  // No call uses this signature. It lets `Bound` be inferred from a parameter that is annotated as a plain function.
  (value: Bound): Promise<Outcome<Bound>>;
  /** The test's name. */
  readonly name: string;
  /** The test's own tags, and those of the blocks that enclose it. */
  readonly tags: readonly string[];
}
