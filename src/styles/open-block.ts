import type { Block } from "./declarations.ts";

let open: Block | undefined;

/** The innermost block whose body is running. */
export function openBlock(): Block | undefined {
  return open;
}

function runInBlock(block: Block | undefined, code: () => unknown): void {
  const outer = open;
  open = block;
  try {
    code();
  } finally {
    open = outer;
  }
}

/** Runs a block's body, which declares its entries. */
export function runBlockBody(block: Block): Block {
  try {
    runInBlock(block, block.spec.body);
  } catch (error) {
    block.thrown.push(error);
  }
  return block;
}

/**
 * Runs `code` with no block open. A path suite calls a test from inside a block's body, and the test must not declare
 * anything there.
 */
export function outsideBlocks(code: () => unknown): void {
  runInBlock(undefined, code);
}
