import type { Provider } from "../../../model/rows.ts";
import type { Member } from "../../reader/member.ts";
import type { Extension, TestTemplateInvocationContext } from "../api/extension.ts";
import type { Context } from "./context.ts";
import { labelOf } from "./registry.ts";

/** A row as its source gave it, and the arguments that it makes. */
export interface Bound {
  readonly values: readonly unknown[];
  readonly args: readonly unknown[];
}

/** One run of a test template or class template. */
export interface TemplateInvocation {
  readonly displayName: string;
  /** Follows the method's name in XML. */
  readonly suffix: string;
  readonly extensions?: readonly Extension[];
  /** Returns the invocation's row, converted to the parameters' types. This runs user code. */
  bind?(context: Context): Promise<Bound>;
  /** Is called once the invocation has its context. This runs user code. */
  prepare?(context: Context): unknown;
  /** Returns the first arguments of a hook around the invocation of a class. This runs user code. */
  hookArguments?(method: Member): Promise<readonly unknown[]>;
}

/**
 * A provider of invocations. `invocationOf` gets each of its rows, with an index that counts from 1 across all of the
 * template's providers.
 */
export interface InvocationProvider extends Provider {
  invocationOf(row: unknown, index: number): TemplateInvocation;
  /** Whether `invocationOf` is user code. */
  readonly isUserCode?: boolean;
  /** Whether it is fine that the provider had no invocations. Ask only after it was opened. */
  mayBeEmpty?(): boolean;
}

/** The invocations that an extension provides for a `@TestTemplate` or a `@ClassTemplate`. */
export function providedBy(provider: Extension, context: Context, kind: "Test" | "Class"): InvocationProvider {
  const provide = `provide${kind}TemplateInvocationContexts` as const;
  let mayBeEmpty = false;
  return {
    label: labelOf(provider, provide),
    isUserCode: true,
    mayBeEmpty: () => mayBeEmpty,
    async open() {
      if (!(await provider[`supports${kind}Template`]?.(context))) return [];
      mayBeEmpty = provider[`mayReturnZero${kind}TemplateInvocationContexts`]?.(context) === true;
      return provider[provide]?.(context);
    },
    invocationOf(row, index) {
      const provided = row as TestTemplateInvocationContext;
      const name = provided.getDisplayName?.(index);
      return {
        displayName: name ?? `[${index}]`,
        suffix: name === undefined ? `[${index}]` : `[${index}](${name})`,
        extensions: provided.getAdditionalExtensions?.(),
        prepare: provided.prepareInvocation?.bind(provided),
      };
    },
  };
}
