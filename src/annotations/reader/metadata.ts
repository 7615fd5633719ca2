import "reflect-metadata/lite";
import type { Class } from "../../model/source-facts.ts";
import type { AnnotationUse } from "./annotation-type.ts";

export type MemberKind = "method" | "field" | "getter" | "setter" | "accessor";

/** Reads and writes a `#private` member. */
export interface PrivateAccess {
  get?(instance: object): unknown;
  set?(instance: object, value: unknown): void;
}

/** What decorators recorded about a class or member. */
export interface Metadata {
  /** The annotations, in source order. */
  uses: readonly AnnotationUse[];
  mistakes: string[] | undefined;
  /** The annotations of the method's or constructor's parameters. The attribute `parameter` says whose each one is. */
  parameterUses?: readonly AnnotationUse[];
}

export interface MemberMetadata extends Metadata {
  readonly key: string | symbol;
  readonly kind: MemberKind;
  readonly isStatic: boolean;
  readonly access: PrivateAccess | undefined;
}

interface ClassMetadata extends Metadata {
  /** Members of one kind are in source order. */
  readonly members: MemberMetadata[];
}

const NO_USES: readonly AnnotationUse[] = [];
const METADATA_KEY = Symbol.for("specular.annotations");

// A class's decorators run one after another, so this cache saves a lookup for all but the first.
let latest: { holder: object; metadata: ClassMetadata } | undefined;

/** `holder` is a standard decorator's `context.metadata`, or the class itself under `experimentalDecorators`. */
export function classMetadata(holder: object): ClassMetadata {
  if (latest?.holder === holder) return latest.metadata;
  let metadata: ClassMetadata | undefined = Reflect.getOwnMetadata(METADATA_KEY, holder);
  if (!metadata) {
    metadata = { uses: [], mistakes: undefined, members: [] };
    Reflect.defineMetadata(METADATA_KEY, metadata, holder);
  }
  latest = { holder, metadata };
  return metadata;
}

export function memberMetadata(
  holder: object,
  key: string | symbol,
  kind: MemberKind,
  isStatic: boolean,
  access?: PrivateAccess,
): MemberMetadata {
  const { members } = classMetadata(holder);
  // The decorators of one member also run together.
  const last = members.at(-1);
  if (last?.key === key && last.kind === kind && last.isStatic === isStatic) return last;
  const metadata: MemberMetadata = { uses: NO_USES, mistakes: undefined, key, kind, isStatic, access };
  members.push(metadata);
  return metadata;
}

/** The metadata of this class itself, without that of its base classes. */
export function metadataOf(type: Class): ClassMetadata | undefined {
  const key = Symbol.metadata ?? Symbol.for("Symbol.metadata");
  const metadata = Object.hasOwn(type, key) ? (Reflect.get(type, key) as object | null) : null;
  return (metadata && Reflect.getOwnMetadata(METADATA_KEY, metadata)) ?? Reflect.getOwnMetadata(METADATA_KEY, type);
}
