import type { Provider } from "../../../model/rows.ts";
import type { Extension } from "../api/extension.ts";
import type { Context } from "./context.ts";

/** One run of a template. */
export interface TemplateInvocation {
  readonly displayName: string;
  /** Follows the method's name in XML. */
  readonly suffix: string;
  readonly extensions?: readonly Extension[];
  /** Returns the invocation's row, converted to the parameters' types. This runs user code. */
  args?(context: Context): readonly unknown[] | Promise<readonly unknown[]>;
}

/**
 * A provider of invocations. `invocationOf` gets each of its rows, with an index that counts from 1 across all of the
 * template's providers.
 */
export interface InvocationProvider extends Provider {
  invocationOf(row: unknown, index: number): TemplateInvocation;
  /** Whether `invocationOf` is user code. */
  readonly isUserCode?: boolean;
}
