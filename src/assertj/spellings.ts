// The other families of names for the functions that begin a chain: BDD's, and the assumptions.
import { reasonOf } from "../assert/wording.ts";
import { TestCanceledError } from "../model/errors.ts";
import { MODE, type Mode, THROWING } from "./core/state.ts";
import * as starts from "./starts.ts";

export type Starts = typeof starts;

/** The functions named "assertThat…", with another word in place of that. */
export type Respelled<Word extends string> = {
  readonly [Name in keyof Starts as Name extends `assertThat${infer Rest}` ? `${Word}${Rest}` : never]: Starts[Name];
};

/** Without a mode, each function takes that of the object whose method it becomes. */
export function respelled<Word extends string>(word: Word, mode?: Mode): Respelled<Word> {
  const named = Object.entries(starts).filter(([name]) => name.startsWith("assertThat"));
  const entries = named.map(([name, start]) => [
    name.replace("assertThat", word),
    mode ? start.bind({ [MODE]: mode }) : start,
  ]);
  return Object.fromEntries(entries);
}

const CANCELING: Mode = {
  onFailure(cause) {
    throw new TestCanceledError(`Assumption failed: ${reasonOf(cause)}`, { cause });
  },
};

/**
 * Holds `assumeThat` and its relatives. They make the same chains as `assertThat`, but a failure cancels the test.
 * @example
 * Assumptions.assumeThat(process.platform).isNotEqualTo("aix");
 * thenCode(() => JSON.parse("{}")).doesNotThrowAnyException();
 */
export const Assumptions: Respelled<"assumeThat"> = respelled("assumeThat", CANCELING);

/** Holds `given` and its relatives, which are the assumptions under BDD's names. */
export const BDDAssumptions: Respelled<"given"> = respelled("given", CANCELING);

export const thens: Respelled<"then"> = respelled("then", THROWING);

/** Like `assertThat`, but a failure cancels the test. */
export const assumeThat: Starts["assertThat"] = Assumptions.assumeThat;
/** Like `assertThatObject`, but a failure cancels the test. */
export const assumeThatObject: Starts["assertThatObject"] = Assumptions.assumeThatObject;
/** Like `assertThatCode`, but a failure cancels the test. */
export const assumeThatCode: Starts["assertThatCode"] = Assumptions.assumeThatCode;
/** Like `assertThatThrownBy`, but a failure cancels the test. */
export const assumeThatThrownBy: Starts["assertThatThrownBy"] = Assumptions.assumeThatThrownBy;
/** Like `assertThatExceptionOfType`, but a failure cancels the test. */
export const assumeThatExceptionOfType: Starts["assertThatExceptionOfType"] = Assumptions.assumeThatExceptionOfType;
/** The same as `assumeThat`. */
export const given: Starts["assertThat"] = BDDAssumptions.given;
/** The same as `assumeThatObject`. */
export const givenObject: Starts["assertThatObject"] = BDDAssumptions.givenObject;
/** The same as `assumeThatCode`. */
export const givenCode: Starts["assertThatCode"] = BDDAssumptions.givenCode;
/** The same as `assertThatObject`. */
export const thenObject: Starts["assertThatObject"] = thens.thenObject;
/** The same as `assertThatThrownBy`. */
export const thenThrownBy: Starts["assertThatThrownBy"] = thens.thenThrownBy;
/** The same as `assertThatCode`. */
export const thenCode: Starts["assertThatCode"] = thens.thenCode;
/** The same as `assertThatExceptionOfType`. */
export const thenExceptionOfType: Starts["assertThatExceptionOfType"] = thens.thenExceptionOfType;
/** The same as `assertThatNoException`. */
export const thenNoException: Starts["assertThatNoException"] = thens.thenNoException;
/** The same as `assertThatException`. */
export const thenException: Starts["assertThatException"] = thens.thenException;
/** The same as `assertThatRuntimeException`. */
export const thenRuntimeException: Starts["assertThatRuntimeException"] = thens.thenRuntimeException;
/** The same as `assertThatIllegalArgumentException`. */
export const thenIllegalArgumentException: Starts["assertThatIllegalArgumentException"] =
  thens.thenIllegalArgumentException;
/** The same as `assertThatIllegalStateException`. */
export const thenIllegalStateException: Starts["assertThatIllegalStateException"] = thens.thenIllegalStateException;
/** The same as `assertThatNullPointerException`. */
export const thenNullPointerException: Starts["assertThatNullPointerException"] = thens.thenNullPointerException;
/** The same as `assertThatIndexOutOfBoundsException`. */
export const thenIndexOutOfBoundsException: Starts["assertThatIndexOutOfBoundsException"] =
  thens.thenIndexOutOfBoundsException;
/** The same as `assertThatIOException`. */
export const thenIOException: Starts["assertThatIOException"] = thens.thenIOException;
