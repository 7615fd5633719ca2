import type { RunEvent } from "../model/events.ts";

interface Branch {
  /** What is to be reported, from `next` on. */
  items: (RunEvent | Branch | undefined)[];
  next: number;
  isJoined: boolean;
}

function newBranch(): Branch {
  return { items: [], next: 0, isJoined: false };
}

/** Puts the events of one worker's branches in the order in which their places were reserved. */
export class BranchOrder {
  readonly #main = newBranch();
  readonly #open = new Map<number, Branch>();

  constructor(private readonly emit: (event: RunEvent) => void) {}

  isOpen(branch: number): boolean {
    return this.#open.has(branch);
  }

  get isEmpty(): boolean {
    return this.#open.size === 0;
  }

  reserve(id: number, parent: number): void {
    const branch = newBranch();
    (this.#open.get(parent) ?? this.#main).items.push(branch);
    this.#open.set(id, branch);
  }

  /** An event of a branch that has ended counts as the main branch's. */
  add(event: RunEvent, branch = 0): void {
    if (this.isEmpty) {
      this.emit(event);
      return;
    }
    (this.#open.get(branch) ?? this.#main).items.push(event);
    this.#release(this.#main);
  }

  join(id: number): void {
    const branch = this.#open.get(id);
    if (branch) branch.isJoined = true;
    this.#open.delete(id);
    this.#release(this.#main);
  }

  /** Emits all that is waiting, for a process that has ended. */
  joinAll(): void {
    for (const id of [...this.#open.keys()]) this.join(id);
  }

  /** Emits a branch's events up to the first inner branch that may get more. Returns whether none is left. */
  #release(branch: Branch): boolean {
    for (let item = branch.items[branch.next]; item; item = branch.items[branch.next]) {
      if ("type" in item) this.emit(item);
      else if (!this.#release(item) || !item.isJoined) return false;
      branch.items[branch.next++] = undefined;
    }
    branch.items = [];
    branch.next = 0;
    return true;
  }
}
