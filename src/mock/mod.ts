import { type Then, then as thenOfMock } from "./bdd.ts";
import type * as exported from "./exports.ts";

export * from "./exports.ts";

/**
 * To find what `await` gives, the compiler skips a `then` whose `this` is no supertype of the awaited object. The
 * optional member rules that out for this module, and still lets it be called on the module.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: this is the `this` of a plain call
type NotAwaited = void | { readonly given: unknown; readonly isNotAwaited?: true };

interface ThenOfModule {
  <T extends object>(this: NotAwaited, mock: T): Then<T>;
  (resolve: (module: typeof exported) => void, reject: (error: unknown) => void): void;
}

/**
 * Starts a verification in the words of BDDMockito.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * store.find(1);
 * then(store).should().find(1);
 * const imported = await import("specular/mock");
 * assertSame(verify, imported.verify);
 */
// biome-ignore lint/suspicious/noThenProperty: this is Mockito's name, and module-then.ts keeps `import()` working
export const then = thenOfMock as ThenOfModule;
export { type FakeClock, type FakeTimerOptions, useFakeTimers } from "./fake-timers.ts";
