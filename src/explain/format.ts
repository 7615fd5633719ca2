// The loader explains a call by adding arguments to it: a note on its source, then any values that it recorded.
// Code that specular did not compile has neither, and a function that ignores them still does its job.

/**
 * The prefix of a note. A note is a string so that recognising it never touches a user's object, which may be a proxy.
 */
export const NOTE_MARK = "\0specular:";

/**
 * The key under which a function that takes notes holds its name. It is a string because users' code may shadow
 * `Symbol`.
 */
export const TAKES_NOTES = "specular:notes";

/**
 * Marks a function that takes notes. A call through a project's own module can then tell it from another of the same
 * name.
 */
export function takingNotes<F extends object>(name: string, callee: F): F {
  return Object.defineProperties(callee, { name: { value: name }, [TAKES_NOTES]: { value: name } });
}

/** The type of the functions that check a condition. */
export type ConditionCheck = (condition: unknown, clue?: unknown) => asserts condition;

/**
 * The key under which the value of an expression is recorded. The key is absent if the expression was not evaluated.
 */
export type Slot = number | string;

/**
 * An expression in a condition. `form` is its operator, or the name of its method or property, if it may have a
 * sentence of its own; "owner" if it is the object that a property is read from; and otherwise "".
 * `text` is "" where the source would tell the reader nothing.
 */
export type Expression = readonly [slot: Slot, text: string, form: string, ...operands: Expression[]];

export type Recorded = Readonly<Record<Slot, unknown>>;

export function isNote(argument: unknown): argument is string {
  return typeof argument === "string" && argument.startsWith(NOTE_MARK);
}

export function readNote<T>(note: string): T {
  return JSON.parse(note.slice(NOTE_MARK.length));
}

/** The user's own arguments, without the note that lists their texts. */
export function withoutNote(args: readonly unknown[]): readonly unknown[] {
  return isNote(args.at(-1)) ? args.slice(0, -1) : args;
}

/** Names each of the user's arguments by its source text, or by its position if the text is unknown. */
export function argumentTexts(args: readonly unknown[]): readonly string[] {
  const note = args.at(-1);
  const texts = isNote(note) ? readNote<string[]>(note) : [];
  const values = withoutNote(args);
  const first = texts.findIndex((text) => text.startsWith("..."));
  const last = texts.findLastIndex((text) => text.startsWith("..."));
  const surplus = values.length - texts.length;
  return values.map((_, index) => {
    if (first < 0 || index < first) return texts[index] ?? `argument ${index + 1}`;
    if (index > last + surplus) return texts[index - surplus] as string;
    // With two spread arguments, nothing tells where the first one ended.
    return first === last ? `${texts[first]?.slice(3)}[${index - first}]` : `argument ${index + 1}`;
  });
}

/** The global under which a worker keeps its `SlipHooks`. A function that is sent elsewhere to run finds none. */
export const SLIP_HOOKS = "specular:slips";

export interface SlipHooks {
  /** A `catch` has ended without passing `error` on. `meantToFail` is set if its `try` had reached a final failure. */
  caught(error: unknown, meantToFail?: "fail" | "throw"): void;
  /** An assertion is about to compare a variable with itself. */
  comparedWithItself<T>(value: T): T;
  /** Set just before a call such as `assertThrows(Error, …)` whose result the test goes on to use. */
  keepsError?: boolean;
}
