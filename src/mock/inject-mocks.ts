import type { AnnotatedMember } from "../annotations/reader/annotation-type.ts";
import { aClass } from "../annotations/reader/checks.ts";
import { levelsOf } from "../annotations/reader/class-level.ts";
import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import { messageOf } from "../assert/wording.ts";
import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { type Class, type Dependency, factsOf, type MemberFacts } from "../model/source-facts.ts";
import { keyOf } from "../syntax/nodes.ts";
import { parseFunction } from "../syntax/parse-function.ts";
import { classOf, fillField, hasDecorator, unknownClass } from "./fields.ts";
import { bareName, type Candidate, constructorArguments, fieldAssignments } from "./injection.ts";
import { classChain } from "./members.ts";
import { spyFor } from "./mock-annotation.ts";
import { findState } from "./mock-state.ts";

type InjectMocksDecorator = BareOrCalled<OnField, [type?: Class]>;

/** The objects that `@InjectMocks` made. An instance that serves several tests gets a new one for each. */
const constructed = new WeakSet<object>();

/**
 * Makes the object under test before each test, from the mocks and spies in the test's other fields. They go to its
 * constructor by their declared types. If the constructor has no parameters, or the field has a value already, they go
 * to its setters and fields.
 * @example
 * interface Stock {
 *   count(id: string): number;
 * }
 * class Shop {
 *   constructor(private readonly stock: Stock) {}
 *   has(id: string) { return this.stock.count(id) > 0; }
 * }
 *
 * export class ShopTest {
 *   \@Mock stock!: Stock;
 *   \@InjectMocks shop!: Shop;
 *
 *   \@Test
 *   hasTea() {
 *     when(this.stock.count("tea")).thenReturn(2);
 *     assertTrue(this.shop.has("tea"));
 *   }
 * }
 */
export const InjectMocks: InjectMocksDecorator = defineAnnotation<InjectMocksDecorator, { readonly value?: Class }>({
  name: "InjectMocks",
  on: ["field"],
  attributes: { value: aClass },
  positional: "value",
  preparesLast: true,
  prepare({ value }, field, instance) {
    const candidates = candidatesIn(instance, field);
    const held = field.read(instance) as object | null | undefined;
    const isGiven = held !== undefined && held !== null && !constructed.has(held);
    const target = isGiven
      ? injectFields(held, field, candidates)
      : construct(value ?? classOf(field), field, candidates);
    const result = hasDecorator(field, "Spy") ? spyFor(field, target) : target;
    if (!isGiven) constructed.add(result);
    fillField(field, instance, result);
  },
});

/** As in Mockito, a field that holds a mock counts even without a decorator. */
function candidatesIn(instance: object, injected: AnnotatedMember): Candidate[] {
  const levels = levelsOf(instance.constructor as Class).reverse();
  const decorated = levels.flatMap(({ members }) => members).filter(({ kind }) => kind === "field");
  // A base class's object under test is made first. Later ones are not made yet, and may be left from the last test.
  const later = decorated.slice(decorated.findIndex(({ name }) => name === injected.name));
  const unready = later.filter((field) => hasDecorator(field, "InjectMocks")).map(({ name }) => name);
  const found = new Map<string, { mock: unknown; facts: MemberFacts | undefined; isDecorated?: boolean }>();
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(instance))) {
    const facts = levels.map(({ type }) => factsOf(type)?.member(name, false)).findLast(Boolean);
    found.set(name, { mock: value, facts });
  }
  for (const field of decorated)
    found.set(field.name, { mock: field.read(instance), facts: field.facts, isDecorated: true });

  return [...found].flatMap(([name, { mock, facts, isDecorated }]) => {
    const state = findState(mock);
    if (!state || state.shape.isStatic || unready.includes(name)) return [];
    const declared = facts?.outline?.names ?? (facts?.type ? [facts.type] : []);
    const classes = state.shape.type && state.shape.type !== Object ? classChain(state.shape.type) : [];
    const types = [...declared, ...classes.map((each) => each.name)];
    const text = facts?.outline?.text ?? "";
    return { mock: mock as object, name: isDecorated ? state.name : name, types, text };
  });
}

function construct(type: Class | undefined, field: AnnotatedMember, candidates: readonly Candidate[]): object {
  if (!type) throw unknownClass("InjectMocks", field);
  if (factsOf(type)?.abstract)
    throw new UsageError(`@InjectMocks cannot make ${field.name}, because ${type.name} is abstract. Name a subclass.`);
  const parameters = field.facts?.outline?.parameters ?? untypedParameters(type);
  const args = constructorArguments(parameters, candidates);
  let made: object;
  try {
    made = Reflect.construct(type, args);
  } catch (cause) {
    const call = `new ${type.name}(${args.map((arg) => pretty(arg)).join(", ")})`;
    const hint = args.includes(undefined) ? "\nA parameter gets undefined if no @Mock or @Spy has its type." : "";
    throw new UsageError(`@InjectMocks could not make ${field.name}: ${call} threw: ${messageOf(cause)}${hint}`, {
      cause,
    });
  }
  return parameters.length > 0 ? made : injectFields(made, field, candidates);
}

const untyped = (name: string): Dependency => ({ name, type: undefined, text: "" });

/** The parameters of a class whose declaration the loader did not find, such as one that a function returns. */
function untypedParameters(type: Class): Dependency[] {
  for (const each of classChain(type)) {
    const syntax = parseFunction(each);
    if (!syntax) return [];
    const members = "params" in syntax ? [] : syntax.body.body.filter((member) => "kind" in member);
    const builder = "params" in syntax ? syntax : members.find(({ kind }) => kind === "constructor")?.value;
    const names = builder?.params
      .filter((parameter) => parameter.type !== "RestElement")
      .map((parameter) => keyOf(parameter.type === "AssignmentPattern" ? parameter.left : parameter, false));
    if (names) return names.map((name) => untyped(name ?? ""));
  }
  return [];
}

function injectFields(target: object, field: AnnotatedMember, candidates: readonly Candidate[]): object {
  const setterOf = (name: string): unknown =>
    Reflect.get(target, `set${bareName(name).replace(/^./, (first) => first.toUpperCase())}`);
  const declared = field.facts?.outline?.fields ?? [Object.keys(target).map(untyped)];
  for (const fields of declared) {
    const reachable = fields.filter(({ name }) => !name.startsWith("#") || typeof setterOf(name) === "function");
    for (const [name, mock] of fieldAssignments(reachable, candidates)) {
      const setter = setterOf(name);
      if (typeof setter === "function") Reflect.apply(setter, target, [mock]);
      else Object.assign(target, { [name]: mock });
    }
  }
  return target;
}
