import "reflect-metadata/lite";
import type { Class } from "../../model/source-facts.ts";
import type { Use } from "./annotation-type.ts";

export type MemberKind = "method" | "field" | "getter" | "setter" | "accessor";

/** Reaches a `#private` member. */
export interface Access {
  get?(instance: object): unknown;
  set?(instance: object, value: unknown): void;
}

/** What decorators left on a class or member. */
export interface Marks {
  /** In source order. */
  uses: readonly Use[];
  mistakes: string[] | undefined;
}

export interface MemberMarks extends Marks {
  readonly key: string | symbol;
  readonly kind: MemberKind;
  readonly isStatic: boolean;
  readonly access: Access | undefined;
}

export interface ClassMarks extends Marks {
  /** Members of one kind are in source order. */
  readonly members: MemberMarks[];
}

const NO_USES: readonly Use[] = [];
const MARKS = Symbol.for("specular.annotations");

// A class's decorators run one after another, so this spares all but the first a lookup.
let latest: { holder: object; marks: ClassMarks } | undefined;

/** `holder` is a standard decorator's `context.metadata`, or the class itself under `experimentalDecorators`. */
export function classMarks(holder: object): ClassMarks {
  if (latest?.holder === holder) return latest.marks;
  let marks: ClassMarks | undefined = Reflect.getOwnMetadata(MARKS, holder);
  if (!marks) {
    marks = { uses: [], mistakes: undefined, members: [] };
    Reflect.defineMetadata(MARKS, marks, holder);
  }
  latest = { holder, marks };
  return marks;
}

export function memberMarks(
  holder: object,
  key: string | symbol,
  kind: MemberKind,
  isStatic: boolean,
  access?: Access,
): MemberMarks {
  const { members } = classMarks(holder);
  // The decorators of one member also run together.
  const last = members.at(-1);
  if (last?.key === key && last.kind === kind && last.isStatic === isStatic) return last;
  const marks: MemberMarks = { uses: NO_USES, mistakes: undefined, key, kind, isStatic, access };
  members.push(marks);
  return marks;
}

/** The marks on this class itself, not on those it extends. */
export function marksOf(type: Class): ClassMarks | undefined {
  const key = Symbol.metadata ?? Symbol.for("Symbol.metadata");
  const metadata = Object.hasOwn(type, key) ? (Reflect.get(type, key) as object | null) : null;
  return (metadata && Reflect.getOwnMetadata(MARKS, metadata)) ?? Reflect.getOwnMetadata(MARKS, type);
}
