import { UsageError } from "../../model/errors.ts";
import { factsOf, markAsRecording } from "../../model/source-facts.ts";
import { type Annotation, type AnnotationType, type AnnotationUse, TYPE } from "./annotation-type.ts";
import { type ParsedAttributes, parseAttributes, takesPositionally } from "./attributes.ts";
import { isClass } from "./checks.ts";
import {
  classMetadata,
  type MemberKind,
  type MemberMetadata,
  type Metadata,
  memberMetadata,
  metadataOf,
  type PrivateAccess,
} from "./metadata.ts";

/**
 * Makes a decorator that works with or without arguments, in both decorator modes. `D` is its public type, which is a
 * `BareOrCalled` or a `Called`. A wrong place or argument does not throw. It is recorded, and reported with the class.
 */
export function defineAnnotation<D, A = Record<never, never>>(type: AnnotationType<A>): D & Annotation<A> {
  return decoratorFor(type as unknown as AnnotationUse["type"]) as D & Annotation<A>;
}

/** Makes another decorator for the same annotation. Either one finds the uses of both. */
export function copyDecorator<T extends Annotation>(annotation: T): T {
  return decoratorFor(annotation[TYPE] as AnnotationUse["type"]) as T;
}

function decoratorFor(type: AnnotationUse["type"]): Annotation {
  const applying = ({ attributes, mistakes }: ParsedAttributes) => {
    const use = attributes && { type, decorator, attributes };
    return (args: readonly unknown[]) => record(type, use, mistakes, args);
  };
  let applyBare: ReturnType<typeof applying> | undefined;
  const decorate = (...args: unknown[]) => {
    if (isDecorating(type, args)) {
      applyBare ??= applying(parseAttributes(type, []));
      return applyBare(args);
    }
    const apply = applying(parseAttributes(type, args));
    return markAsRecording((...target: unknown[]) => apply(target));
  };
  const decorator: Annotation = Object.assign(markAsRecording(decorate), { [TYPE]: type });
  return decorator;
}

/** Whether `args` come from the language applying a bare decorator, and not from a user calling it. */
function isDecorating(type: AnnotationUse["type"], args: readonly unknown[]): boolean {
  if (args.length === 1) {
    if (!isClass(args[0]) || takesPositionally(type, args[0])) return false;
    // A class that is being decorated has its facts or its members' decorators by now. Any other is a wrong argument.
    return !type.required?.length || factsOf(args[0]) !== undefined || metadataOf(args[0]) !== undefined;
  }
  return isContext(args[1]) || isLegacyMember(args);
}

function isContext(value: unknown): value is DecoratorContext {
  return typeof (value as Partial<DecoratorContext> | undefined)?.addInitializer === "function";
}

function isLegacyMember(args: readonly unknown[]): boolean {
  if (args.length !== 3) return false;
  const [target, key, third] = args;
  const isTarget = isClass(target) || (target as object | undefined)?.constructor?.prototype === target;
  if (!target || !isTarget) return false;
  if (typeof third === "number") return true;
  const isKey = typeof key === "string" || typeof key === "symbol" || typeof key === "number";
  return isKey && (third === undefined || (typeof third === "object" && third !== null && "configurable" in third));
}

function record(
  type: AnnotationUse["type"],
  use: AnnotationUse | undefined,
  mistakes: readonly string[],
  args: readonly unknown[],
): void {
  const metadata = isContext(args[1]) ? standardMetadata(type, args[1]) : legacyMetadata(type, args);
  const onParameter = typeof args[2] === "number";
  const isForParameter =
    type.on.includes("parameter") &&
    (!("kind" in metadata) || metadata.kind === "method") &&
    (onParameter || use?.attributes.parameter !== undefined || !type.on.includes("method"));
  const misplaced = isForParameter ? undefined : placementMistake(type, metadata, onParameter);
  // Decorators apply from the bottom up.
  if (use && isForParameter) {
    const placed = onParameter ? { ...use, attributes: { ...use.attributes, parameter: args[2] } } : use;
    metadata.parameterUses = [placed, ...(metadata.parameterUses ?? [])];
  } else if (use && !misplaced) metadata.uses = metadata.uses.length === 0 ? [use] : [use, ...metadata.uses];
  if (misplaced || mistakes.length > 0) {
    metadata.mistakes = [...(misplaced ? [misplaced] : []), ...mistakes, ...(metadata.mistakes ?? [])];
  }
}

function standardMetadata(type: AnnotationUse["type"], context: DecoratorContext): Metadata {
  const { metadata } = context;
  if (!metadata) {
    throw new UsageError(
      `@${type.name} needs decorator metadata, which this file was compiled without. ` +
        "Run the TypeScript source with specular, or compile it with TypeScript 5.2 or later.",
    );
  }
  if (context.kind === "class") return classMetadata(metadata);
  const access = context.private ? (context.access as PrivateAccess) : undefined;
  return memberMetadata(metadata, keyOf(context.name), context.kind, context.static, access);
}

function legacyMetadata(type: AnnotationUse["type"], args: readonly unknown[]): Metadata {
  const [target, key, descriptor] = args as [object, string | symbol | undefined, PropertyDescriptor | undefined];
  const isStatic = typeof target === "function";
  if (!isStatic && !isLegacyMember(args)) {
    throw new UsageError(`@${type.name}(…) was called twice. Write one pair of parentheses after it.`);
  }
  const holder = isStatic ? target : target.constructor;
  if (key === undefined) return classMetadata(holder);
  return memberMetadata(holder, keyOf(key), legacyKind(descriptor), isStatic);
}

function keyOf(key: PropertyKey): string | symbol {
  return typeof key === "number" ? String(key) : key;
}

function legacyKind(descriptor: PropertyDescriptor | number | undefined): MemberKind {
  if (typeof descriptor === "number" || typeof descriptor?.value === "function") return "method";
  if (descriptor?.get) return "getter";
  return descriptor?.set ? "setter" : "field";
}

function placementMistake(
  type: AnnotationUse["type"],
  metadata: Metadata | MemberMetadata,
  onParameter: boolean,
): string | undefined {
  const kind = onParameter ? "parameter" : "kind" in metadata ? metadata.kind : "class";
  if (!(type.on as readonly string[]).includes(kind)) {
    const article = kind === "accessor" ? "an" : "a";
    return `@${type.name} cannot go on ${article} ${kind}. It goes on a ${type.on.join(" or a ")}.`;
  }
  if ("kind" in metadata && type.static === !metadata.isStatic) {
    return type.static
      ? `@${type.name} needs a static ${kind}. Add "static".`
      : `@${type.name} cannot go on a static ${kind}. Remove "static".`;
  }
  if (!type.repeatable && metadata.uses.length > 0 && metadata.uses.some((use) => use.type === type)) {
    return `@${type.name} is given twice. Keep one.`;
  }
  return undefined;
}
