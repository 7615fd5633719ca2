import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import { nearest } from "../../../model/spelling.ts";
import { type Errors, untilError } from "../../../model/steps.ts";
import type { Annotated } from "../../reader/annotated.ts";
import type { Member } from "../../reader/member.ts";
import { ExtendWith } from "../api/annotations.ts";
import { CALLBACKS, type Callback, type Extension, type ExtensionClass, isExtension } from "../api/extension.ts";
import type { Context } from "./context.ts";

export type ExtensionDeclaration = ExtensionClass | Extension;

export function extensionsDeclaredOn(element: Annotated): ExtensionDeclaration[] {
  return element.all(ExtendWith).flatMap(({ value }) => value);
}

/** Registers the extensions that `@ExtendWith` lists. It skips a class that already has a registered instance. */
export function registerDeclared(context: Context, declared: readonly ExtensionDeclaration[]): Promise<Errors> {
  return untilError(declared, (each) =>
    context.run.call("@ExtendWith", () => {
      if (context.extensions.some((known) => known === each || known.constructor === each)) return;
      register(context, typeof each === "function" ? new each() : each, "@ExtendWith");
    }),
  );
}

/** Registers the values of `@RegisterExtension` fields. */
export function registerFields(context: Context, fields: readonly Member[], instance?: object): Promise<Errors> {
  return untilError(fields, (field) => {
    const label = `@RegisterExtension ${field.name}`;
    return context.run.call(label, () => register(context, field.read(instance), label));
  });
}

const PAIRS: readonly (readonly [Callback, Callback])[] = [
  ["supportsParameter", "resolveParameter"],
  ["supportsTestTemplate", "provideTestTemplateInvocationContexts"],
  ["supportsClassTemplate", "provideClassTemplateInvocationContexts"],
];

export function register(context: Context, extension: unknown, source: string): void {
  if (!isExtension(extension)) {
    const hint = typeof extension === "function" ? ' Create it with "new".' : misspelling(extension);
    throw new UsageError(`${source} got ${pretty(extension)}, which has none of the callbacks of an extension.${hint}`);
  }
  for (const [first, second] of PAIRS) {
    if (!extension[first] !== !extension[second]) {
      throw new UsageError(`${nameOf(extension)} needs both ${first} and ${second}, but has only one of them.`);
    }
  }
  context.extensions = [...context.extensions, extension];
}

function misspelling(value: unknown): string {
  if (typeof value !== "object" || value === null) return "";
  for (const name of [...Object.keys(value), ...Object.getOwnPropertyNames(Object.getPrototypeOf(value) ?? {})]) {
    const meant = nearest(name, CALLBACKS);
    if (meant) return ` Did you mean "${meant}" for "${name}"?`;
  }
  return "";
}

export type ExtensionWith<Name extends Callback> = Required<Pick<Extension, Name>> & Extension;

export function extensionsWith<Name extends Callback>(
  extensions: readonly Extension[],
  name: Name,
): ExtensionWith<Name>[] {
  return extensions.filter((extension) => typeof extension[name] === "function") as ExtensionWith<Name>[];
}

export function nameOf(extension: Extension): string {
  const name = extension.constructor?.name;
  return name && name !== "Object" ? name : "Extension";
}

/** Names a callback in messages: "Timing.beforeEach". */
export function labelOf(extension: Extension, name: Callback): string {
  return `${nameOf(extension)}.${name}`;
}

/** Calls one callback of one extension, under the run's time limit. */
export function invokeCallback<Name extends Callback>(
  { run }: Context,
  extension: ExtensionWith<Name>,
  name: Name,
  ...args: Parameters<NonNullable<Extension[Name]>>
): Promise<Errors> {
  return run.call(labelOf(extension, name), () => Reflect.apply(extension[name] as () => unknown, extension, args));
}
