import { now } from "../../platform/clock.ts";
import type { CompileResult } from "./compiler.ts";

/** The most compiling, in milliseconds, that a process which is killed can lose. */
const CHECKPOINT = 1000;

interface Pending {
  readonly compiled: CompileResult;
  readonly bytecode: (() => Buffer) | undefined;
  /** It has had its chance to run. */
  hasRun: boolean;
  onDisk: boolean;
}

/** Writes cache entries late, so that their bytecode holds the functions that have run by then. */
export class CacheWriter {
  #pending: Pending[] = [];
  #due = now() + CHECKPOINT;

  add(compiled: CompileResult, bytecode: (() => Buffer) | undefined): void {
    this.#pending.push({ compiled, bytecode, hasRun: false, onDisk: !compiled.fresh });
    if (now() < this.#due) return;
    // A large project may time out while it compiles. Saving now lets the next run get further.
    this.#save((each) => each.hasRun);
    for (const each of this.#pending) {
      if (!each.onDisk) each.compiled.save(undefined);
      each.onDisk = true;
    }
    this.#due = now() + CHECKPOINT;
  }

  /** Records that the files added so far have run. */
  markAllRun(): void {
    for (let index = this.#pending.length - 1; this.#pending[index]?.hasRun === false; index--) {
      (this.#pending[index] as Pending).hasRun = true;
    }
  }

  flush(): void {
    this.#save(() => true);
  }

  #save(chosen: (each: Pending) => boolean): void {
    for (const { compiled, bytecode, onDisk } of this.#pending.filter(chosen)) {
      if (bytecode || !onDisk) compiled.save(bytecode?.());
    }
    this.#pending = this.#pending.filter((each) => !chosen(each));
  }
}
