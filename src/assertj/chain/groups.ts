// Says which group of methods answers a name, since one name may mean different things for different values.
import { isIterator } from "../../assert/kinds.ts";
import { peek } from "../../model/errors.ts";
import { isPlainObject, isPromiseLike } from "../../util/guards.ts";
import { CharacterChecks } from "../checks/characters.ts";
import { DateChecks } from "../checks/dates.ts";
import { ElementSettings, FileSettings } from "../checks/element-settings.ts";
import { ElementChecks } from "../checks/elements.ts";
import { CodeChecks, ErrorChecks, isError } from "../checks/errors.ts";
import { FieldChecks } from "../checks/fields.ts";
import { FileChecks } from "../checks/files.ts";
import { ClassChecks, IteratorChecks, PredicateChecks } from "../checks/functions.ts";
import { InstanceChecks } from "../checks/instances.ts";
import { isEntry, isMapLike, MapChecks } from "../checks/maps.ts";
import { MatchChecks } from "../checks/matching.ts";
import { BooleanChecks, NumberChecks } from "../checks/numbers.ts";
import { ObjectChecks } from "../checks/objects.ts";
import { OptionalChecks, OptionalSettings, SharedOptionalChecks } from "../checks/optionals.ts";
import { OrderChecks } from "../checks/order.ts";
import { PromiseChecks } from "../checks/promises.ts";
import { AllFieldsChecks, ComparisonChecks } from "../checks/recursive.ts";
import { ComparisonSettings, IgnoringSettings } from "../checks/recursive-settings.ts";
import { IndexChecks, SatisfyChecks } from "../checks/satisfying.ts";
import { ActualValue, Settings } from "../checks/settings.ts";
import { hasSize, SizeChecks } from "../checks/sizes.ts";
import { StringChecks } from "../checks/strings.ts";
import { TextEqualityChecks } from "../checks/text-equality.ts";
import { UrlChecks } from "../checks/urls.ts";
import { isList } from "../core/arguments.ts";
import type { ChainState } from "../core/state.ts";
import { isDate } from "../java/dates.ts";
import { isNull } from "../java/properties.ts";
import { ElementNavigation, IterableNavigation, MapNavigation } from "../navigation/collections.ts";
import {
  BlockNavigation,
  CauseNavigation,
  ErrorNavigation,
  FailureNavigation,
  PromiseNavigation,
} from "../navigation/errors.ts";
import {
  BytesNavigation,
  CastNavigation,
  FileNavigation,
  ObjectNavigation,
  ReturnNavigation,
  SizeNavigation,
  StringNavigation,
} from "../navigation/objects.ts";
import { Index } from "../values/data.ts";
import { isFileUrl } from "../values/files.ts";
import { isNumeric } from "../values/offset.ts";

type Methods = new (state: ChainState) => object;

export interface Call {
  readonly state: ChainState;
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Kind {
  /** Completes "3 was not …". */
  readonly noun?: string | readonly string[];
  /** For a kind that is a place in a chain: the call that must come first. */
  readonly after?: string;
  readonly accepts: (value: unknown, call: Call) => boolean;
  /** These assert something. */
  readonly checks?: readonly Methods[];
  /** These only prepare for a check. */
  readonly steps?: readonly Methods[];
}

const isCollection = (value: unknown): boolean => isList(value) && !isMapLike(value);
const isOrdered = (value: unknown): boolean =>
  isNumeric(value) ||
  ["string", "boolean"].includes(typeof value) ||
  isDate(value) ||
  typeof peek(value, "compareTo") === "function";

/** Without their further arguments, these are every object's. */
const isOverload = ({ name, args }: Call): boolean =>
  name === "isEqualTo" ? args.length > 1 : !/^(matches|doesNotMatch)$/.test(name) || typeof args[0] !== "function";

/** The first kind that has the name and accepts the value counts. */
export const KINDS: readonly Kind[] = [
  {
    after: "usingRecursiveComparison()",
    accepts: (_, { state }) => state.recursion?.use === "comparison",
    checks: [ComparisonChecks],
    steps: [IgnoringSettings, ComparisonSettings],
  },
  {
    after: "usingRecursiveAssertion()",
    accepts: (_, { state }) => state.recursion?.use === "assertion",
    checks: [AllFieldsChecks],
    steps: [IgnoringSettings],
  },
  {
    after: "assertThatExceptionOfType(…)",
    accepts: (_, { state }) => state.awaitedType !== undefined,
    checks: [BlockNavigation],
  },
  { after: "size()", accepts: (_, { state }) => state.previous !== undefined, steps: [ReturnNavigation] },
  { noun: "a boolean", accepts: (value) => typeof value === "boolean", checks: [BooleanChecks] },
  { noun: "a number", accepts: (value, call) => isNumeric(value) && isOverload(call), checks: [NumberChecks] },
  {
    noun: "a string",
    accepts: (value, call) => typeof value === "string" && isOverload(call),
    checks: [StringChecks, CharacterChecks, StringNavigation],
  },
  { noun: "a string", accepts: (value) => typeof value === "string" || isNull(value), checks: [TextEqualityChecks] },
  { noun: "a Date", accepts: isDate, checks: [DateChecks] },
  { noun: "a value with an order", accepts: isOrdered, checks: [OrderChecks] },
  { noun: "a file: URL", accepts: isFileUrl, checks: [FileChecks, FileNavigation], steps: [FileSettings] },
  { noun: "a URL", accepts: (value) => value instanceof URL, checks: [UrlChecks] },
  { accepts: (value, { args }) => args[1] instanceof Index && isCollection(value), checks: [IndexChecks] },
  {
    noun: "an array of bytes",
    accepts: (value) => value instanceof Uint8Array || value instanceof Int8Array,
    steps: [BytesNavigation],
  },
  {
    noun: "a collection",
    accepts: isCollection,
    checks: [ElementChecks, MatchChecks, SatisfyChecks, ElementNavigation],
    steps: [ElementSettings, IterableNavigation],
  },
  {
    noun: "a map",
    // An object literal may be the value of an `Optional` too, and then these are not given what a map's would take.
    accepts: (value, { name, args }) =>
      isMapLike(value) &&
      !(
        isPlainObject(value) &&
        args.length === 1 &&
        ((name === "contains" && !isEntry(args[0])) || (name === "hasValueSatisfying" && typeof args[0] === "function"))
      ),
    checks: [MapChecks],
    steps: [MapNavigation],
  },
  {
    noun: ["a string", "a collection", "a map"],
    accepts: (value, { name }) => hasSize(value) || (isNull(value) && name === "isNullOrEmpty"),
    checks: [SizeChecks],
    steps: [SizeNavigation],
  },
  {
    noun: "an iterator",
    accepts: (value) => isIterator(value) || typeof peek(value, "next") === "function",
    checks: [IteratorChecks],
  },
  {
    noun: "an error",
    accepts: isError,
    checks: [ErrorChecks, CauseNavigation, FailureNavigation],
    steps: [ErrorNavigation],
  },
  { noun: "a promise", accepts: isPromiseLike, checks: [PromiseChecks, PromiseNavigation] },
  {
    noun: "a class",
    accepts: (value) => typeof value === "function" && Boolean(value.prototype),
    checks: [ClassChecks],
  },
  { noun: "a predicate", accepts: (value) => typeof value === "function", checks: [PredicateChecks] },
  { noun: "an object", accepts: (value) => !isNull(value), checks: [FieldChecks] },
  { noun: "an optional", accepts: (value) => value !== null, checks: [OptionalChecks, SharedOptionalChecks] },
  {
    accepts: () => true,
    checks: [ObjectChecks, InstanceChecks, CodeChecks, CastNavigation, ActualValue],
    steps: [Settings, OptionalSettings, ObjectNavigation],
  },
];

/** Other spellings, most of which follow `isThrownBy`. Each "has…" check of an error is a "with…" there. */
export const ALIASES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    Object.getOwnPropertyNames(ErrorChecks.prototype)
      .filter((name) => name.startsWith("has"))
      .map((name) => [`with${name.slice(3)}`, name]),
  ),
  getCause: "cause",
  havingCause: "cause",
  getRootCause: "rootCause",
  havingRootCause: "rootCause",
};
