import { UsageError } from "../../../model/errors.ts";
import { didYouMean } from "../../../model/spelling.ts";
import type { Member } from "../../reader/member.ts";
import type { Context } from "./context.ts";

/**
 * Finds the method of the test class that an annotation names. The method must be static if there is no instance yet.
 */
export function namedMethod(context: Context, name: string): Member {
  const model = context.requiredModel;
  if (/.#/.test(name)) {
    throw new UsageError(
      `"${name}" names another class, which cannot be found by name. Pass a function that calls it.`,
    );
  }
  const wanted = name.replace(/\(.*\)$/, "").trim();
  const methods = [...model.methods(true), ...model.methods().filter(({ key }) => key !== context.method?.key)];
  const found = methods.find((method) => method.name === wanted);
  if (!found) {
    const names = methods.map((method) => method.name);
    throw new UsageError(`${model.type.name} has no method named "${wanted}".${didYouMean(wanted, names)}`);
  }
  if (found.isStatic || context.getTestInstance()) return found;
  const alternative = context.method ? ", or put @TestInstance(Lifecycle.PER_CLASS) on the class" : "";
  throw new UsageError(`${wanted} is needed before there is an instance. Add "static"${alternative}.`);
}
