import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { type Annotation, type AnnotationType, TYPE } from "../reader/annotation-type.ts";
import { type Check, toList } from "../reader/checks.ts";

// Users' code reads and changes the attributes of annotations through Java's getters and setters.

export type Values = Record<string, unknown>;

const LISTS = new Set([
  "groups",
  "dependsOnGroups",
  "dependsOnMethods",
  "onlyForGroups",
  "expectedExceptions",
  "attributes",
  "indices",
]);

const DEFAULTS: Readonly<Values> = {
  ...Object.fromEntries(["description", "dataProvider", "suiteName", "testName"].map((key) => [key, ""])),
  ...Object.fromEntries(["timeOut", "invocationTimeOut", "priority", "threadPoolSize"].map((key) => [key, 0])),
  enabled: true,
  inheritGroups: true,
  invocationCount: 1,
  successPercentage: 100,
  expectedExceptionsMessageRegExp: ".*",
};

export function checksOf(annotation: Annotation): Readonly<Record<string, Check<unknown>>> {
  return (annotation[TYPE] as AnnotationType<Values>).attributes ?? {};
}

/** An attribute as Java gives it: a list as an array, and an absent one as its default. */
export function readAttribute(annotation: Annotation, values: object, key: string): unknown {
  const value = (values as Values)[key];
  const check = checksOf(annotation)[key];
  if (LISTS.has(key) || (key === "value" && check?.accepts([]))) return [...toList(value)];
  return value ?? DEFAULTS[key] ?? (check?.accepts(false) ? false : undefined);
}

/** Returns the attributes with one of them changed. It checks the value as the decorator would. */
export function withAttribute<A extends object>(annotation: Annotation, values: A, key: string, value: unknown): A {
  const check = checksOf(annotation)[key];
  // Java's null and "" stand for an absent attribute, where the attribute has no use for them.
  if (value === undefined || value === null || (value === "" && !check?.accepts("")))
    return { ...values, [key]: undefined };
  if (check?.accepts(value)) return { ...values, [key]: value };
  const subject = `"${key}" of @${annotation[TYPE].name}`;
  throw new UsageError(
    check
      ? `${subject} cannot be set to ${pretty(value)}. It must be ${check.expected}.`
      : `There is no ${subject} to set.`,
  );
}
