import type { Provider } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { Member } from "../../reader/member.ts";
import type { Context } from "../extensions/context.ts";

/** Takes any further values as they are. */
export const REST_PARAMETER: ParameterFacts = {
  name: "",
  type: undefined,
  nullable: true,
  optional: false,
  rest: true,
};

/** Asks a source for values that are only counted. */
export const EXTRA_VALUES: ParameterFacts = { ...REST_PARAMETER };

/** The arguments of one invocation. */
export interface Row {
  /** The argument values. They also name the invocation. */
  readonly values: readonly unknown[];
  /** The name that `argumentSet` gave the row. */
  readonly name?: string | undefined;
  /** The text that a display name shows for each argument, if that is not the argument's value. */
  readonly texts?: readonly unknown[];
  /** The column heading that `{argumentsWithNames}` shows before each argument. */
  readonly headings?: readonly string[] | undefined;
  /** Set when the values already have their parameters' types. */
  readonly isConverted?: boolean;
  /** The error from a cell that could not be converted. It fails only this invocation. */
  readonly problem?: unknown;
}

/** A provider of rows. `rowOf` turns what it yields into a `Row`. Without `rowOf`, it must yield `Row` objects. */
export interface ArgumentSource extends Provider {
  rowOf?(yielded: unknown): Row;
  /**
   * Set for a source of text. From the argument at index `from` on, only the parameter's declared type decides the
   * conversion. `fix` tells users how else to state the type.
   */
  readonly text?: { readonly from: number; readonly fix: string };
}

/** The test or class that asks for rows. */
export interface SourceRequest {
  readonly method: Pick<Member, "name" | "site" | "uses">;
  /** The parameters that a row fills by position. */
  readonly parameters: readonly ParameterFacts[];
  readonly context: Context;
  warn(message: string): void;
}
