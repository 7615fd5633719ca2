import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import { aClass, aName, aRegExp, aString, type Check, either, oneOrMore } from "../../reader/checks.ts";
import type { Called, OnClass, OnMethod } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import { type Marker, marker, type Valued, valued } from "./annotations.ts";

type Items<T> = { readonly value: T | readonly T[] };
type Listing<T> = Called<OnClass, T[] | [readonly T[] | Items<T>]> & Annotation<Items<T>>;

function listing<T>(name: string, item: Check<T>): Listing<T> {
  return valued(name, ["class"], oneOrMore(item), { variadic: true }) as never;
}

export const SelectClasses: Listing<Class> = listing("SelectClasses", aClass);
export const IncludeTags: Listing<string> = listing("IncludeTags", aName);
export const ExcludeTags: Listing<string> = listing("ExcludeTags", aName);
export const IncludeClassNamePatterns: Listing<string | RegExp> = listing(
  "IncludeClassNamePatterns",
  either(aName, aRegExp),
);
export const ExcludeClassNamePatterns: Listing<string | RegExp> = listing(
  "ExcludeClassNamePatterns",
  either(aName, aRegExp),
);
export const SuiteDisplayName: Valued<OnClass, string> = valued("SuiteDisplayName", ["class"], aName);
export const BeforeSuite: Marker<OnMethod> = marker("BeforeSuite", ["method"], { static: true });
export const AfterSuite: Marker<OnMethod> = marker("AfterSuite", ["method"], { static: true });

type Pair<A> = Called<OnClass, [options: A]> & Annotation<A>;

function pair<A>(name: string, attributes: Record<string, Check<unknown>>): Pair<A> {
  return defineAnnotation({
    name,
    on: ["class"],
    repeatable: true,
    attributes,
    required: Object.keys(attributes),
  } as never);
}

export const SelectMethod: Pair<{ readonly type: Class; readonly name: string }> = pair("SelectMethod", {
  type: aClass,
  name: aName,
});
export const ConfigurationParameter: Pair<{ readonly key: string; readonly value: string }> = pair(
  "ConfigurationParameter",
  { key: aName, value: aString },
);
