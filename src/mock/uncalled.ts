import { misuse } from "./unfinished.ts";

/** Our own values that mean nothing until they are called, each with its name and the call to write. */
const uncalled = new WeakMap<object, readonly [name: string, call: string]>();

export function markUncalled(value: object, name: string, call: string): void {
  uncalled.set(value, [name, call]);
}

/** Lists the functions in `members` as ones that must be called, and returns `members`. */
export function mustBeCalled<T extends object>(members: T): Readonly<T> {
  for (const [name, member] of Object.entries(members))
    markUncalled(member, name, `${name}(${member.length > 0 ? "…" : ""})`);
  return Object.freeze(members);
}

export function isUncalled(value: unknown): boolean {
  return uncalled.has(value as object);
}

/** `send(any)` wants the function `any` itself, which no call has, so a check that there was none could not fail. */
export function refuseUncalled(value: unknown): void {
  const [name, call] = uncalled.get(value as object) ?? [];
  if (name) throw misuse(`${name} was passed as it is, where a call was needed. Write ${call}.`);
}
