import { convertText } from "../../data/convert.ts";
import { UsageError } from "../../model/errors.ts";
import type { ParameterFacts } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import { counted } from "../../util/counted.ts";
import { toList } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { ROW_SPREAD_HINT } from "../reader/mistakes.ts";
import { acceptsCount } from "../reader/parameters.ts";
import { Parameters } from "./annotations.ts";
import type { ITestContext, ITestNGMethod, ITestResult } from "./interfaces.ts";
import { toMethod } from "./method.ts";

/** The values that can be injected into a call. */
export interface CallContext {
  readonly context: ITestContext;
  /** The values of the suite file and of `-D`. */
  parameters(): ReadonlyMap<string, string>;
  /** The test that the call is for. */
  readonly test?: { readonly method: Member; readonly testNGMethod?: ITestNGMethod } | undefined;
  readonly result?: ITestResult | undefined;
}

/** A method or a constructor. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly ParameterFacts[];
  /** The parameter names that `@Parameters` lists. */
  readonly names: readonly string[];
}

/** What TestNG injects, by the name of the parameter's declared type. */
const INJECTED = new Map<string | undefined, (callContext: CallContext) => unknown>([
  ["ITestContext", ({ context }) => context],
  ["XmlTest", ({ context }) => context.getCurrentXmlTest()],
  ["ITestResult", ({ result }) => result],
  ["ITestNGMethod", ({ test }) => test?.testNGMethod],
  ["Method", ({ test }) => test && toMethod(test.method)],
]);

/** Stands in for the parameters of a function whose source specular has not seen. */
function untyped(arity: number): ParameterFacts[] {
  const plain = { name: "", type: undefined, nullable: false, optional: false, rest: false };
  return [...Array.from({ length: arity }, () => plain), { ...plain, rest: true }];
}

export function signatureOf(method: Member): Signature {
  const names = toList(method.get(Parameters)?.value);
  return { name: method.name, parameters: method.parameters ?? untyped(method.arity), names };
}

export function constructorOf(model: ClassModel): Signature {
  const parameters = model.constructorParameters ?? untyped(model.type.length);
  return {
    name: `the constructor of ${model.place.suite}`,
    parameters,
    names: toList(model.inherited(Parameters)?.value),
  };
}

/** The parameters that are not injected. A row or `@Parameters` must supply them. */
export function suppliedParameters({ parameters }: Signature): ParameterFacts[] {
  return parameters.filter(({ type }) => !INJECTED.has(type));
}

/** The arguments of a call without a row. It throws a `UsageError` when nothing supplies one of them. */
export function argumentsFor(signature: Signature, callContext: CallContext): unknown[] {
  const { name, names, parameters } = signature;
  if (parameters.length + names.length === 0) return [];
  const open = suppliedParameters(signature);
  // As in Java, a method hook may ask for the arguments of its test.
  const ofTest = callContext.result && open.find(({ type, rest }) => type === "Object[]" && !rest);
  const named = open.filter((parameter) => parameter !== ofTest);
  if (!acceptsCount(named, names.length)) {
    const fix = 'Give it a "dataProvider" or @Parameters, or declare a type that is injected, such as ITestContext.';
    throw new UsageError(
      names.length === 0
        ? `Nothing supplies the parameters of ${name}. ${fix}`
        : `@Parameters has ${counted(names.length, "name")}, but ${name} takes ${counted(named.length, "value")}. Give one name for each.`,
    );
  }
  const given = callContext.parameters();
  const values = names.map((key, index) => parameterValue(key, given, named[index] ?? named.at(-1), name));
  if (ofTest) values.splice(open.indexOf(ofTest), 0, callContext.result?.getParameters());
  return withInjected(signature, values, callContext);
}

/** The arguments for one row. It throws a `UsageError` when the row does not fit. */
export function argumentsForRow(signature: Signature, row: readonly unknown[], callContext: CallContext): unknown[] {
  const open = suppliedParameters(signature);
  if (acceptsCount(open, row.length)) return withInjected(signature, row, callContext);
  // A parameter's type may only share its name with an injected type. The row then supplies that parameter too.
  if (acceptsCount(signature.parameters, row.length)) return [...row];
  throw new UsageError(
    `The row has ${counted(row.length, "value")}, but ${signature.name} takes ${open.length}. ${ROW_SPREAD_HINT}`,
  );
}

function withInjected(
  { name, parameters }: Signature,
  values: readonly unknown[],
  callContext: CallContext,
): unknown[] {
  const args = [...values];
  for (const [index, { type }] of parameters.entries()) {
    const inject = INJECTED.get(type);
    if (!inject) continue;
    const value = inject(callContext);
    if (value === undefined) {
      const where = type === "ITestResult" ? "" : ", data providers and tests";
      throw new UsageError(
        `${type} cannot be injected into ${name}, only into method hooks${where}. Remove the parameter.`,
      );
    }
    args.length = Math.max(args.length, index);
    args.splice(index, 0, value);
  }
  return args;
}

function parameterValue(
  key: string,
  given: ReadonlyMap<string, string>,
  parameter: ParameterFacts | undefined,
  owner: string,
): unknown {
  const text = given.get(key);
  const where = `The parameter "${key}" of ${owner}`;
  if (text !== undefined)
    return convertText(parameter?.nullable && /^null$/i.test(text) ? null : text, parameter, where);
  if (parameter?.optional) return undefined;
  const fix = `Pass -D ${key}=…, set it in the suite file, or give the method's parameter a default.`;
  throw new UsageError(`${where} has no value.${didYouMean(key, given.keys())} ${fix}`);
}
