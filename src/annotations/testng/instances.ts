import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { argumentsOf } from "../../model/rows.ts";
import type { Class } from "../../model/source-facts.ts";
import { type Errors, joinErrors, NO_ERRORS, type Step } from "../../model/steps.ts";
import { brokenTest, type Place, type Site, type Supervision, type Test } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import { readChildClass } from "../reader/child-classes.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { requiredCount } from "../reader/parameters.ts";
import { Factory } from "./annotations.ts";
import {
  argumentsFor,
  argumentsForRow,
  type CallContext,
  constructorOf,
  signatureOf,
  suppliedParameters,
} from "./arguments.ts";
import type { FactoryOptions } from "./options.ts";
import { type BlockDefinition, type Instance, type ListedClass, parametersOf, type TestContext } from "./plan.ts";
import { RowSource } from "./providers.ts";
import { readClass, type TestClass } from "./test-class.ts";
import { Transformers } from "./transformers.ts";

/** Reads each class once, however many blocks list it. */
export class TestClasses {
  /** An error case for each factory or transformer that failed. */
  readonly failures: Test[] = [];
  /**
   * Whether some factory made nothing. A class that seems never to run may then be one that this factory would have
   * made.
   */
  hasEmptyFactory = false;
  readonly transformers = new Transformers();
  readonly #read = new Map<Class, TestClass>();

  read(model: ClassModel): TestClass {
    const known = this.#read.get(model.type) ?? readClass(model, this.transformers);
    this.#read.set(model.type, known);
    return known;
  }

  /** Reads a class for the first time, which lets the transformers edit it. */
  async open(run: Supervision, model: ClassModel): Promise<TestClass> {
    if (this.transformers.all.length > 0 && !this.#read.has(model.type))
      await this.attempt(run, model.place, "IAnnotationTransformer", () => this.transformers.apply(run, model));
    return this.read(model);
  }

  async productOf(run: Supervision, factoryClass: ClassModel, type: Class): Promise<TestClass> {
    return this.#read.get(type) ?? this.open(run, readChildClass(factoryClass, type));
  }

  /** Runs user code that planning needs, and says whether it succeeded. If it does not, its suite does not run. */
  async attempt(run: Supervision, place: Place, label: string, work: Step, site?: Site): Promise<boolean> {
    const errors = await runWithoutReporting(run, place, label, work);
    if (errors.length > 0) this.failures.push(brokenTest(place, label, errors[0], site));
    return errors.length === 0;
  }
}

/** A factory. `method` is `undefined` when the factory is the constructor. */
interface FactoryMethod {
  readonly method: Member | undefined;
  readonly options: FactoryOptions;
}

export function factoriesOf(model: ClassModel): FactoryMethod[] {
  const onClass = model.levels[0].get(Factory);
  const methods = model.annotated(Factory, "removes").map((method) => ({ method, options: method.get(Factory) ?? {} }));
  return onClass ? [...methods, { method: undefined, options: onClass }] : methods;
}

/**
 * The instances of a block. Factories are called now. Every other class gets one entry, whose object is made when the
 * suite starts.
 */
export async function instancesOf(
  run: Supervision,
  definition: BlockDefinition,
  context: TestContext,
  classes: TestClasses,
): Promise<Instance[]> {
  const { listedClasses } = definition;
  const made = new Map<Class, { listedClass: ListedClass; read: TestClass; objects: object[] }>();
  for (const listedClass of listedClasses)
    made.set(listedClass.model.type, { listedClass, read: await classes.open(run, listedClass.model), objects: [] });
  const defaults = new Map<Class, object>();

  // The loop also visits the classes that it adds, since a product may have factories of its own.
  for (const [type, { listedClass, read, objects }] of made) {
    const { model } = read;
    const factories = model.mistakes.length > 0 ? [] : factoriesOf(model);
    const callContext = { context, parameters: () => parametersOf(listedClass.parameters, ...context.overrides) };
    for (const factory of factories) {
      const label = `@Factory ${factory.method?.name ?? model.place.suite}`;
      const products: object[] = [];
      const work = async () => {
        const needsOwn = objects.length === 0 && !defaults.has(type) && factory.method && isConstructible(model);
        const construct = () =>
          void defaults.set(type, model.construct(argumentsFor(constructorOf(model), callContext)));
        const errors = needsOwn ? await run.call(`The constructor of ${model.place.suite}`, construct) : NO_ERRORS;
        const object = objects[0] ?? defaults.get(type);
        return errors.length > 0 ? errors : produce(run, label, { ...factory, model, object, callContext }, products);
      };
      const site = factory.method?.site ?? model.site;
      const ran = factory.options.enabled !== false && (await classes.attempt(run, model.place, label, work, site));
      if (ran && products.length === 0) {
        run.warn(model.place, `${label} made no instances, so none of their tests ran.`);
      }
      classes.hasEmptyFactory ||= products.length === 0;
      for (const product of products) {
        const productType = product.constructor as Class;
        const entry = made.get(productType) ?? {
          listedClass,
          read: await classes.productOf(run, model, productType),
          objects: [],
        };
        made.set(productType, entry);
        entry.objects.push(product);
        if (
          entry.objects.length === 1 &&
          entry.read.tests.length + entry.read.hooks.length + factoriesOf(entry.read.model).length === 0
        ) {
          model.mistake(
            `The factory made ${pretty(product)}, which has no TestNG test. Return instances of test classes.`,
            factory.method,
          );
        }
      }
    }
  }

  // A factory's products take the factory's place in the order.
  const inOrder = [...made].sort(
    ([, a], [, b]) => listedClasses.indexOf(a.listedClass) - listedClasses.indexOf(b.listedClass),
  );
  return inOrder.flatMap(([type, { listedClass, read, objects }]) => {
    const { model, tests, hooks } = read;
    if (tests.length + hooks.length === 0 || model.mistakes.length > 0) return [];
    if (objects.length === 0 && (model.levels[0].has(Factory) || !isConstructible(model))) {
      if (classes.hasEmptyFactory || tests.length === 0) return [];
      model.mistake(
        "The constructor has parameters, but nothing supplies them. Use @Factory or @Parameters, or give them defaults.",
      );
      return [];
    }
    const position = listedClass.model.type === type ? listedClasses.indexOf(listedClass) : undefined;
    const heading = definition.isHeading && { headings: [`${model.place.suite} (${definition.name})`] };
    const place = { ...model.place, ...heading, site: model.site };
    const parameters = position === undefined ? definition.parameters : listedClass.parameters;
    const common = { ...read, listedClass: { ...listedClass, parameters }, position, place };
    if (objects.length === 0) return { ...common, suffix: "", object: defaults.get(type) };
    return objects.map((object, index) => ({ ...common, suffix: `[${index}]`, object }));
  });
}

function isConstructible(model: ClassModel): boolean {
  const signature = constructorOf(model);
  return signature.names.length > 0 || requiredCount(suppliedParameters(signature)) === 0;
}

/** Runs `work` as a hook, so that the run survives a crash in it. The caller reports the errors. */
async function runWithoutReporting(
  run: Supervision,
  place: Place,
  label: string,
  work: () => Promise<Errors>,
): Promise<Errors> {
  let errors = NO_ERRORS;
  const crashErrors = await run.hook(place, label, async () => {
    errors = await work();
    return NO_ERRORS;
  });
  return joinErrors(errors, crashErrors);
}

interface Call extends FactoryMethod {
  readonly model: ClassModel;
  readonly object: object | undefined;
  readonly callContext: CallContext;
}

/** Calls a factory, once or for each row, and adds what it makes to `products`. */
async function produce(run: Supervision, label: string, call: Call, products: object[]): Promise<Errors> {
  const { method, options, model, object, callContext } = call;
  const signature = method ? signatureOf(method) : constructorOf(model);
  const indices = toList(options.indices);
  const isWanted = (index: number) => indices.length === 0 || indices.includes(index);
  const make = (args: () => unknown[]) =>
    run.call(label, async () => {
      if (!method) return void products.push(model.construct(args()));
      if (!method.isStatic && !object) {
        throw new UsageError(`${label} needs an instance, but the constructor has parameters. Make the method static.`);
      }
      const result: unknown = await method.call(object, args());
      let index = 0;
      for await (const product of productsIn(result, label)) {
        if (typeof product !== "object" || product === null) {
          throw new UsageError(
            `${label} returned ${pretty(product)} at index ${index}. Return instances of test classes.`,
          );
        }
        if (isWanted(index++)) products.push(product);
      }
    });
  if (options.dataProvider === undefined) return make(() => argumentsFor(signature, callContext));

  let errors = NO_ERRORS;
  const provided = await new RowSource({ model, object, options, signature, callContext }).forEach(run, async (row) => {
    if (method || isWanted(row.index))
      errors = await make(() => argumentsForRow(signature, argumentsOf(row.value), callContext));
    return errors.length === 0;
  });
  return joinErrors(errors, provided.errors);
}

function productsIn(result: unknown, label: string): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof result === "object" && result !== null && (Symbol.iterator in result || Symbol.asyncIterator in result)) {
    return result as Iterable<unknown>;
  }
  throw new UsageError(`${label} returned ${pretty(result)}. Return an array of instances.`);
}
