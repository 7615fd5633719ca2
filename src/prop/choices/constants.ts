/** The literals of some source files. */
export interface Literals {
  readonly numbers: readonly (number | bigint)[];
  readonly texts: readonly string[];
}

/** The constants of the code under test. */
export interface Constants {
  /** Those of the test file and of what it imports directly. */
  readonly near: Literals;
  /** Those of the files behind them. */
  readonly far: Literals;
}

const NONE: Literals = { numbers: [], texts: [] };
export const NO_CONSTANTS: Constants = { near: NONE, far: NONE };
