// biome-ignore lint/suspicious/noConfusingVoidType: TypeScript does not check a `this` that is only `void`
type NoThis = void | null;

/**
 * TypeScript refuses to call a function that narrows through a variable without a declared type, as after
 * `const { assertTrue } = Assert`. This gives `Check` a first overload, which does not narrow, for calls without `this`.
 */
export type Detachable<Check, Place extends keyof Arguments> = ((this: NoThis, ...args: Arguments[Place]) => void) &
  Check;

type Condition = boolean | undefined;

/** The arguments, by the place of the message. */
interface Arguments {
  first: [condition: Condition] | [message: string, condition: Condition];
  last: [condition: Condition, message?: string | (() => string) | null];
}
