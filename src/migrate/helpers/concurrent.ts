import { TimeoutException } from "./exception-classes.ts";

export class AtomicReference<T> {
  constructor(protected value: T = null!) {}

  get(): T {
    return this.value;
  }

  set(value: T): void {
    this.value = value;
  }

  getAndSet(value: T): T {
    return this.getAndUpdate(() => value);
  }

  compareAndSet(expected: T, value: T): boolean {
    return this.getAndUpdate((old) => (old === expected ? value : old)) === expected;
  }

  getAndUpdate(update: (value: T) => T): T {
    const old = this.value;
    this.value = update(old);
    return old;
  }

  updateAndGet(update: (value: T) => T): T {
    this.getAndUpdate(update);
    return this.value;
  }

  accumulateAndGet(other: T, combine: (a: T, b: T) => T): T {
    return this.updateAndGet((value) => combine(value, other));
  }

  toString(): string {
    return String(this.value);
  }
}

export class AtomicNumber extends AtomicReference<number> {
  constructor(value = 0) {
    super(value);
  }

  addAndGet = (delta: number): number => this.updateAndGet((value) => value + delta);
  getAndAdd = (delta: number): number => this.getAndUpdate((value) => value + delta);
  incrementAndGet = (): number => this.addAndGet(1);
  decrementAndGet = (): number => this.addAndGet(-1);
  getAndIncrement = (): number => this.getAndAdd(1);
  getAndDecrement = (): number => this.getAndAdd(-1);
}

/** Waits for a future, whose failure Java wraps in another exception. */
export async function resultOf<T>(
  future: Promise<T>,
  Wrapper: new (cause: Error) => Error,
  limit?: number,
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    if (limit !== undefined) timer = setTimeout(() => reject(new TimeoutException()), limit);
  });
  try {
    return await Promise.race([future.catch((cause) => Promise.reject(new Wrapper(cause))), late]);
  } finally {
    clearTimeout(timer);
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((wake) => setTimeout(wake, milliseconds));
}
