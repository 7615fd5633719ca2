import { pretty } from "../../../equality/pretty.ts";
import { peek, UsageError } from "../../../model/errors.ts";
import { didYouMean } from "../../../model/spelling.ts";
import type { Context } from "../extensions/context.ts";

/** The rows in the field that `@FieldSource` names. A field that holds a function gives what that returns. */
export function rowsInField(context: Context, name: string): unknown {
  const model = context.requiredModel;
  if (/.[#.]/.test(name)) {
    throw new UsageError(
      `"${name}" names another class, which cannot be found by name. Pass a function that reads it.`,
    );
  }
  const isOwn = (each: object | undefined) => each && Object.hasOwn(each, name);
  const holder = model.levels.map(({ type }) => type).find(isOwn) ?? [context.getTestInstance()].find(isOwn);
  if (!holder) {
    const names = model.levels.flatMap(({ type }) => Object.keys(type));
    const hint = didYouMean(name, names) || ' Add "static", or put @TestInstance(Lifecycle.PER_CLASS) on the class.';
    throw new UsageError(`${model.type.name} has no static field named "${name}".${hint}`);
  }
  const value: unknown = Reflect.get(holder, name);
  if (typeof value === "function") return value.call(holder);
  if (typeof value === "object" && value !== null && typeof peek(value, "next") !== "function") return value;
  throw new UsageError(
    `The field ${name} holds ${pretty(value)}. Give it an array, or a function that returns the rows each time.`,
  );
}
