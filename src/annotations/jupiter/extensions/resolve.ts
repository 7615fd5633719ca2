import { UsageError } from "../../../model/errors.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { Annotated } from "../../reader/annotated.ts";
import { annotatedElement } from "../../reader/custom-annotation.ts";
import { type Slot, slotsOf } from "../../reader/parameter-annotations.ts";
import { lookupsIn } from "../api/annotation-support.ts";
import { TempDir } from "../api/annotations.ts";
import type { Extension, ParameterContext } from "../api/extension.ts";
import type { Executable, TestInfo, TestReporter } from "../api/extension-context.ts";
import type { Context } from "./context.ts";
import { extensionsWith, nameOf } from "./registry.ts";
import { newTempDir } from "./temp-dir.ts";

/** A method or constructor that is about to be called. */
export interface Callee {
  readonly executable: Executable;
  readonly parameters: readonly ParameterFacts[];
  /** The method or class whose decorators annotate the parameters. */
  readonly element?: Annotated;
  readonly target?: object | undefined;
  /** For a constructor, the context of the test that needs the instance. */
  readonly requester?: Context;
}

/** The declared parameters. If they are unknown, it returns `arity` parameters without types. */
export function parametersOrUntyped(
  declared: readonly ParameterFacts[] | undefined,
  arity: number,
): readonly ParameterFacts[] {
  const untyped = { name: "", type: undefined, nullable: true, optional: false, rest: false };
  return declared ?? Array.from({ length: arity }, () => untyped);
}

/** A resolver for the parameters of one declared type. */
export function resolverOf(type: string, resolve: (context: Context) => unknown): Extension {
  return {
    supportsParameter: (parameter) => parameter.getParameter().getType() === type,
    resolveParameter: (_parameter, context) => resolve(context as Context),
  };
}

const BUILT_IN: readonly Extension[] = [
  resolverOf(
    "TestInfo",
    (context): TestInfo => ({
      getDisplayName: () => context.getDisplayName(),
      getTags: () => context.getTags(),
      getTestClass: () => context.getTestClass(),
      getTestMethod: () => context.getTestMethod(),
    }),
  ),
  resolverOf(
    "TestReporter",
    (context): TestReporter => ({
      publishEntry: context.publishReportEntry.bind(context),
      publishFile: context.publishFile.bind(context),
      publishDirectory: context.publishDirectory.bind(context),
    }),
  ),
  {
    supportsParameter: (parameter) =>
      parameter.getParameter().getType() === "TempDir" || parameter.isAnnotated(TempDir),
    resolveParameter: (parameter, context) => newTempDir(context as Context, parameter),
  },
  resolverOf("ExtensionContext", (context) => context),
];

export function parameterContextOf(
  { executable, target }: Pick<Callee, "executable" | "target">,
  { facts, annotations }: Slot,
  index: number,
): ParameterContext {
  return {
    ...lookupsIn([annotations]),
    getIndex: () => index,
    getParameter: () => ({ ...annotatedElement([annotations]), getName: () => facts.name, getType: () => facts.type }),
    getDeclaringExecutable: () => executable,
    getTarget: () => target,
  };
}

/** While an instance is made, an extension gets the context of the class, unless it asks for that of the test. */
export function instantiationContext(extension: Extension, ofClass: Context, ofTest: Context | undefined): Context {
  const scope = ofTest && extension.getTestInstantiationExtensionContextScope?.(ofClass.getRoot());
  return ofTest && scope === "TEST_METHOD" ? ofTest : ofClass;
}

/** Adds an argument for each parameter that `given` does not cover. This runs user code. */
export async function resolveArguments(
  context: Context,
  extensions: readonly Extension[],
  callee: Callee,
  given: readonly unknown[],
): Promise<unknown[]> {
  const args = [...given];
  if (given.length >= callee.parameters.length) return args;
  const resolvers = extensionsWith([...BUILT_IN, ...extensions], "supportsParameter");
  const contextFor = (resolver: Extension) => instantiationContext(resolver, context, callee.requester);
  for (const [index, slot] of slotsOf(callee.element ?? new Annotated([]), callee.parameters).entries()) {
    const { facts } = slot;
    if (index < given.length || facts.rest) continue;
    const parameter = parameterContextOf(callee, slot, index);
    const supporting: Extension[] = [];
    for (const resolver of resolvers)
      if (await resolver.supportsParameter(parameter, contextFor(resolver))) supporting.push(resolver);
    if (supporting.length > 1 || (supporting.length === 0 && !facts.optional)) {
      throw unresolved(context, callee, index, supporting, resolvers.length > BUILT_IN.length);
    }
    args.push(await supporting[0]?.resolveParameter?.(parameter, contextFor(supporting[0])));
  }
  return args;
}

function unresolved(
  { method }: Context,
  callee: Callee,
  index: number,
  supporting: readonly Extension[],
  hasCustomResolvers: boolean,
): UsageError {
  const { name, type } = callee.parameters[index] as ParameterFacts;
  const subject = `parameter ${name ? `"${name}${type ? `: ${type}` : ""}"` : index + 1} of ${callee.executable.name}`;
  if (supporting.length > 1) {
    const names = supporting.map((resolver) => (BUILT_IN.includes(resolver) ? "the built-in one" : nameOf(resolver)));
    return new UsageError(
      `Competing ParameterResolvers claim ${subject}: ${names.join(", ")}. Let only one support it.`,
    );
  }
  const fix =
    type === "RepetitionInfo"
      ? "Only a @RepeatedTest and its hooks get one."
      : method?.name === callee.executable.name
        ? "Give it a value in each row of a @ParameterizedTest, or register a resolver with @ExtendWith."
        : "Register one with @ExtendWith, or give the parameter a default.";
  const hint =
    hasCustomResolvers && type && /^[A-Z]/.test(type)
      ? ` A resolver's getType() gives the name "${type}", not the class.`
      : "";
  return new UsageError(`No ParameterResolver is registered for ${subject}. ${fix}${hint}`);
}
