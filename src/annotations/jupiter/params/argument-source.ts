import type { Provider } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { Member } from "../../reader/member.ts";
import type { Context } from "../extensions/context.ts";

/** The arguments of one invocation. */
export interface Row {
  /** What names the invocation. */
  readonly values: readonly unknown[];
  /** What display names show of each argument, where that is not its value. */
  readonly texts?: readonly unknown[];
  /** What stands before each argument in `{argumentsWithNames}`. */
  readonly headings?: readonly string[] | undefined;
  /** Set when the values already have their parameters' types. */
  readonly isConverted?: boolean;
  /** Why a cell does not convert. It fails this invocation only. */
  readonly problem?: unknown;
}

/** A provider of rows. Without `rowOf`, it yields them as `Row`. */
export interface ArgumentSource extends Provider {
  rowOf?(yielded: unknown): Row;
  /** For a source of text: the first argument whose type is left to the declaration, and how to state it instead. */
  readonly text?: { readonly from: number; readonly fix: string };
}

/** The test that asks for rows. */
export interface SourceRequest {
  readonly method: Member;
  /** The parameters that a row fills by position. */
  readonly parameters: readonly ParameterFacts[];
  readonly context: Context;
  warn(message: string): void;
}
