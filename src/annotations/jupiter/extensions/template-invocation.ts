import type { Provider } from "../../../model/rows.ts";
import type { Extension } from "../api/extension.ts";
import type { Context } from "./context.ts";

/** One run of a template. */
export interface TemplateInvocation {
  readonly displayName: string;
  /** Follows the method's name in XML. */
  readonly suffix: string;
  readonly extensions?: readonly Extension[];
  /** Its row, converted. This is user code. */
  args?(context: Context): readonly unknown[] | Promise<readonly unknown[]>;
}

/** A provider of invocations. `invocationOf` is given its rows, numbered from 1 over the whole template. */
export interface InvocationProvider extends Provider {
  invocationOf(row: unknown, index: number): TemplateInvocation;
  /** Whether `invocationOf` is user code. */
  readonly isUserCode?: boolean;
}
