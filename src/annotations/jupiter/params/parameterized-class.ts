import { UsageError } from "../../../model/errors.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { Member } from "../../reader/member.ts";
import { type Slot, slotsOf } from "../../reader/parameter-annotations.ts";
import { byIndex, type ParameterField, parameterFields } from "../../standard/parameter-fields.ts";
import type { Extension, ParameterContext } from "../api/extension.ts";
import { type Context, executableOf } from "../extensions/context.ts";
import { parametersOrUntyped } from "../extensions/resolve.ts";
import type { Bound, InvocationProvider, TemplateInvocation } from "../extensions/template-invocation.ts";
import type { TestClass } from "../test-class.ts";
import {
  AfterParameterizedClassInvocation,
  BeforeParameterizedClassInvocation,
  Parameter,
  ParameterizedClass,
} from "./annotations.ts";
import { Binding, isAggregator } from "./binding.ts";
import { parameterizedProviders } from "./parameterized.ts";
import { isSource } from "./sources.ts";

type FieldSlot = Slot & ParameterField;

/** The `@Parameter` fields by their index, and then those that aggregate. */
function fieldSlots({ model }: TestClass): FieldSlot[] {
  const slots = parameterFields(model, Parameter).map(({ field, index }) => {
    const { name, facts } = field;
    const parameter: ParameterFacts = {
      name,
      type: facts?.type,
      typeAsValue: facts?.typeAsValue,
      nullable: true,
      optional: false,
      rest: false,
    };
    return { field, index, facts: parameter, annotations: field };
  });
  const indexed = slots.filter((slot) => !isAggregator(slot)).sort(byIndex);
  return [...indexed, ...slots.filter(isAggregator)];
}

function sourceUses({ model }: TestClass) {
  return model.levels.find(({ uses }) => uses.some(isSource))?.uses.filter(isSource) ?? [];
}

/** Records the mistakes in how a class declares and takes its rows. */
export function validateParameterizedClass(testClass: TestClass): void {
  const { model, isPerClass } = testClass;
  const fields = fieldSlots(testClass);
  const sources = sourceUses(testClass);
  if (!model.inherited(ParameterizedClass)) {
    if (sources[0])
      model.mistake(`@${sources[0].type.name} on a class needs @ParameterizedClass. Add that, or move it to a test.`);
    if (fields[0]) model.mistake("@Parameter has no effect without @ParameterizedClass on the class.", fields[0].field);
    return;
  }
  if (sources.length === 0)
    model.mistake("@ParameterizedClass needs a source of arguments. Add one, such as @ValueSource.");
  for (const { type, attributes } of sources) {
    const isUnnamed = (type.name === "MethodSource" || type.name === "FieldSource") && attributes.value === undefined;
    if (isUnnamed) model.mistake(`On a class, @${type.name} needs a name, as in @${type.name}("rows").`);
    for (const message of type.verify?.(attributes, undefined as never) ?? []) model.mistake(message);
  }
  const indexed = fields.filter((slot) => !isAggregator(slot));
  const misplaced = indexed.find((slot, position) => slot.index !== position);
  if (misplaced) {
    model.mistake(
      `Number the @Parameter fields from 0 to ${indexed.length - 1}, each with an index of its own.`,
      misplaced.field,
    );
  }
  if (isPerClass && fields.length === 0) {
    model.mistake(
      "A PER_CLASS class has one instance, so its constructor cannot take the rows. Use @Parameter fields.",
    );
  }
}

/** The invocations of a `@ParameterizedClass`. Each has an extension that hands its row to the instances. */
export function parameterizedClassProviders(testClass: TestClass, context: Context): InvocationProvider[] {
  const { model, displayName, outer } = testClass;
  const options = model.inherited(ParameterizedClass);
  if (!options) return [];
  const fields = fieldSlots(testClass);
  // The first argument of a nested class's constructor is the outer instance.
  const offset = outer ? 1 : 0;
  const declared = parametersOrUntyped(model.constructorParameters, model.type.length);
  const slots = fields.length > 0 ? fields : slotsOf(model.constructorLevel, declared).slice(offset);
  const binding = new Binding(slots, executableOf(model.type.name, model.type));
  const owner = { name: model.type.name, site: model.site, uses: sourceUses(testClass) };

  const extensionFor = ({ args }: Bound): Extension => {
    const inject = (instance: object) => {
      for (const [index, { field }] of fields.entries()) field.write(instance, args[index]);
    };
    const isOwn = (parameter: ParameterContext) => {
      const executable = parameter.getDeclaringExecutable();
      const isConstructor = executable.name === "constructor" && executable.getDeclaringClass() === model.type;
      return isConstructor && parameter.getIndex() - offset < args.length;
    };
    if (fields.length === 0) {
      return { supportsParameter: isOwn, resolveParameter: (parameter) => args[parameter.getIndex() - offset] };
    }
    if (args.length < fields.length) {
      throw new UsageError(`The row has too few values for the ${fields.length} @Parameter fields of ${owner.name}.`);
    }
    if (testClass.isPerClass) inject(context.getRequiredTestInstance());
    // The extension also sees the instances of nested classes.
    return { postProcessTestInstance: (instance, about) => about.getTestClass() === model.type && inject(instance) };
  };

  return parameterizedProviders({ owner, displayName, binding }, options, context).map((provider) => ({
    ...provider,
    invocationOf(row, index): TemplateInvocation {
      const { bind, ...invocation } = provider.invocationOf(row, index);
      let bound!: Bound;
      return {
        ...invocation,
        async prepare(own) {
          bound = await (bind as NonNullable<typeof bind>)(own);
          own.extensions = [...own.extensions, extensionFor(bound)];
        },
        hookArguments: (method) => hookArguments(method, binding, bound, index),
      };
    },
  }));
}

/** A hook takes any number of the class's first arguments, and then aggregators of its own. */
async function hookArguments(method: Member, ofClass: Binding, { args, values }: Bound, index: number) {
  const options = method.get(BeforeParameterizedClassInvocation) ?? method.get(AfterParameterizedClassInvocation);
  if (options?.injectArguments === false) return [];
  const slots = slotsOf(method, parametersOrUntyped(method.parameters, method.arity));
  const own = new Binding(slots, executableOf(method.name, method.owner));
  const taken = args.slice(0, Math.min(own.indexed.length, ofClass.indexed.length));
  return taken.length < own.indexed.length ? taken : [...taken, ...(await own.aggregate(values, index))];
}
