import type { Site } from "../../model/tree.ts";

// What a file declares with the `describe` and `test` of Jest or Vitest. Each front end adds its own members.

export type Mode = "skip" | "only" | "todo";

interface Declared<B> {
  readonly title: string;
  readonly site: Site | undefined;
  /** It may overlap with the concurrent siblings next to it. */
  readonly concurrent: boolean;
  readonly mode: Mode | undefined;
  readonly tags?: readonly string[] | undefined;
  /** The block of the whole file has none. */
  readonly parent: B | undefined;
}

export interface DeclaredTest<B> extends Declared<B> {
  readonly type: "test";
}

export interface DeclaredBlock<B, T> extends Declared<B> {
  readonly type: "block";
  readonly children: readonly (B | T)[];
}

/** The blocks round a test or block, outermost first. */
export function blocksAround<B extends Declared<B>>({ parent }: Declared<B>): B[] {
  return parent ? [...blocksAround(parent), parent] : [];
}

/** The titles of those blocks and its own, without that of the file's block. */
export function titlesOf<B extends Declared<B>>(member: Declared<B>): string[] {
  return [...blocksAround(member), member].slice(1).map(({ title }) => title);
}

export function testsIn<B extends DeclaredBlock<B, T>, T extends DeclaredTest<B>>(block: DeclaredBlock<B, T>): T[] {
  return block.children.flatMap((child) => (child.type === "test" ? [child as T] : testsIn(child as B)));
}
