import { UsageError } from "../../model/errors.ts";
import type { ModuleSettings } from "../../model/modules.ts";
import { GUARD_ENDING } from "../compile/compiled-file.ts";
import type { Namespace } from "../modules/namespace.ts";

type Rules = ModuleSettings["rules"] | undefined;

const ADVICE_ON_VARIABLES = {
  specular: "Make the value inside the factory, and import it from the mocked module where the tests need it.",
  jest: "Make the value inside the factory, or read it only in a function that the tests call later.",
  vitest: "Make the value inside the factory, or in vi.hoisted.",
};

/** Explains the error of a factory that has read one of its file's variables before the file set it. */
export function explainedFailure(error: unknown, specifier: string, rules: Rules): unknown {
  const name =
    error instanceof ReferenceError && /^Cannot access '(.+)' before initialization$/.exec(error.message)?.[1];
  if (!name) return error;
  const message =
    `Cannot access '${name.split(GUARD_ENDING)[0]}' before initialization. The factory for "${specifier}" read it too early: ` +
    `a module mock runs before the rest of its file. ${ADVICE_ON_VARIABLES[rules ?? "specular"]}`;
  const stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, { message, stack });
}

/** The module that a factory's result stands for. Reading an export that it lacks is an error, not `undefined`. */
export function namespaceFrom(result: unknown, specifier: string, rules: Rules): unknown {
  if (typeof result === "function" && !rules) return result;
  if (typeof result !== "object" || result === null || Array.isArray(result)) {
    throw new UsageError(
      `The factory for "${specifier}" must return an object that holds the module's exports, ` +
        "as in () => ({ default: value }).",
    );
  }
  return new Proxy(result as Namespace, {
    get(exports, name) {
      if (typeof name === "symbol" || name in exports) return exports[name as string];
      if (name === "then") return undefined;
      if (name === "__esModule") return true;
      if (name === "default" && !rules) return exports;
      throw new UsageError(
        `The mock of "${specifier}" has no export named "${name}". Return it from the factory. ` +
          "To keep the real exports, write async (importOriginal) => ({ ...(await importOriginal()) }).",
      );
    },
  });
}
