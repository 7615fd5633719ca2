import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { despiteErrors, type Errors, NO_ERRORS, untilError } from "../../model/steps.ts";
import type { Extension, TestInstanceFactoryContext } from "./api/extension.ts";
import { closeFields } from "./extensions/auto-close.ts";
import { type Context, executableOf } from "./extensions/context.ts";
import { invoke } from "./extensions/invoke.ts";
import { extensionsWith, invokeCallback, labelOf, nameOf, registerFields } from "./extensions/registry.ts";
import { instantiationContext, parametersOrUntyped } from "./extensions/resolve.ts";
import type { TestClass } from "./test-class.ts";

/**
 * Returns the instances for a test or for a `PER_CLASS` class, outermost first. A `PER_CLASS` class that already has
 * instances shares them. Errors, and the extensions found in instance fields, are added to `requester`.
 */
export async function instancesFor(
  testClass: TestClass,
  requester: Context,
  extensions?: readonly Extension[],
): Promise<readonly object[] | undefined> {
  const { outer, context } = testClass;
  if (context.instances) return context.instances;
  // The extensions of a nested class or a method take no part in making an outer instance.
  const enclosing = outer ? await instancesFor(outer, requester, outer.context.extensions) : [];
  if (!enclosing) return undefined;
  const active = extensions ?? requester.extensions;
  const instance = await construct(testClass, requester, active, enclosing.at(-1));
  if (!instance) return undefined;
  if (active.length > 0 || testClass.extensionFields.instance.length > 0) {
    const errors = await untilError(extensionsWith(active, "postProcessTestInstance"), (extension) =>
      invokeCallback(
        requester,
        extension,
        "postProcessTestInstance",
        instance,
        instantiationContext(extension, context, requester),
      ),
    );
    requester.collect(
      errors.length > 0 ? errors : await registerFields(requester, testClass.extensionFields.instance, instance),
    );
  }
  return [...enclosing, instance];
}

/** Closes the `@AutoClose` fields of the instances that were made for `context`, innermost first. */
export function closeInstances({ chain }: TestClass, { run, instances = [] }: Context): Promise<Errors> {
  // An outer PER_CLASS class closes its own, and those around it.
  const shared = chain.slice(0, -1).flatMap(({ context }) => context.instances ?? []);
  return despiteErrors([...instances.entries()].reverse(), async ([depth, instance]) =>
    shared.includes(instance) ? NO_ERRORS : closeFields(run, chain[depth]?.autoClosed.instance ?? [], instance),
  );
}

async function construct(
  testClass: TestClass,
  requester: Context,
  extensions: readonly Extension[],
  outer: object | undefined,
): Promise<object | undefined> {
  const { model } = testClass;
  const label = `The constructor of ${model.place.suite}`;
  let instance: unknown;
  let errors: Errors;
  if (extensions.length === 0 && model.levels.every(({ type }) => type.length <= (outer ? 1 : 0))) {
    errors = await requester.run.call(label, () => {
      instance = model.construct(outer && [outer]);
    });
  } else {
    errors = await constructWithExtensions(testClass, requester, extensions, outer, label, (made) => {
      instance = made;
    });
  }
  if (errors.length === 0 && !(instance instanceof model.type)) {
    errors = [new UsageError(`An extension made ${pretty(instance)} in place of an instance of ${model.type.name}.`)];
  }
  requester.collect(errors);
  return errors.length === 0 ? (instance as object) : undefined;
}

async function constructWithExtensions(
  { model, context }: TestClass,
  requester: Context,
  extensions: readonly Extension[],
  outer: object | undefined,
  label: string,
  receive: (instance: unknown) => void,
): Promise<Errors> {
  const request: TestInstanceFactoryContext = { getTestClass: () => model.type, getOuterInstance: () => outer };
  const errors = await untilError(extensionsWith(extensions, "preConstructTestInstance"), (extension) =>
    invokeCallback(
      context,
      extension,
      "preConstructTestInstance",
      request,
      instantiationContext(extension, context, requester),
    ),
  );
  if (errors.length > 0) return errors;
  const factories = extensionsWith(context.extensions, "createTestInstance");
  const [factory] = factories;
  if (factories.length > 1) {
    return [
      new UsageError(`Only one extension may make the instances, but ${factories.map(nameOf).join(" and ")} do.`),
    ];
  }
  if (factory) {
    const create = async () =>
      receive(await factory.createTestInstance(request, instantiationContext(factory, context, requester)));
    return context.run.call(labelOf(factory, "createTestInstance"), create);
  }
  const parameters = parametersOrUntyped(model.constructorParameters, model.type.length);
  const callee = {
    executable: executableOf("constructor", model.type),
    parameters,
    element: model.constructorLevel,
    requester,
  };
  const call = {
    label,
    interceptor: "interceptTestClassConstructor",
    given: outer && (() => [outer]),
    receive,
  } as const;
  return invoke(context, extensions, callee, (args) => model.construct(args), call);
}
