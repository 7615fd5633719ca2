import { pretty } from "../equality/pretty.ts";
import { peek } from "../model/errors.ts";

/** Something that can put itself into words, as every Hamcrest matcher can. */
export interface SelfDescribing {
  describeTo(description: Description): void;
}

/** Collects the words that describe a matcher or a mismatch. */
export interface Description {
  /** Adds words as they are. */
  appendText(text: string): Description;
  /** Adds a value, printed as in every other message. */
  appendValue(value: unknown): Description;
  /** Adds the description of a matcher. */
  appendDescriptionOf(value: SelfDescribing | object): Description;
  /** Adds values, given one by one or as one collection. */
  appendValueList(start: string, separator: string, end: string, ...values: unknown[]): Description;
  /** Adds the descriptions of several matchers. */
  appendList(start: string, separator: string, end: string, values: Iterable<SelfDescribing | object>): Description;
}

/**
 * A `Description` that gives its words as a string.
 * @example
 * const words = new StringDescription().appendText("a pet named ").appendValue("Rex");
 * assertThat(words.toString(), is('a pet named "Rex"'));
 * assertThat(StringDescription.asString(greaterThan(2)), is("a value greater than 2"));
 */
export class StringDescription implements Description {
  #text = "";

  /** The description of a matcher. A matcher that is not Hamcrest's has no words until it has seen a value. */
  static asString(value: SelfDescribing | object): string {
    if (typeof peek(value, "describeTo") !== "function") return "a value that the given matcher accepts";
    const description = new StringDescription();
    (value as SelfDescribing).describeTo(description);
    return description.#text;
  }

  /** The same as `asString`. */
  static toString(value?: SelfDescribing | object): string {
    return value ? StringDescription.asString(value) : "class StringDescription";
  }

  appendText(text: string): this {
    this.#text += text;
    return this;
  }

  appendValue(value: unknown): this {
    return this.appendText(pretty(value));
  }

  appendDescriptionOf(value: SelfDescribing | object): this {
    return this.appendText(StringDescription.asString(value));
  }

  appendValueList(start: string, separator: string, end: string, ...values: unknown[]): this {
    const [first] = values;
    const all = values.length === 1 && (Array.isArray(first) || first instanceof Set) ? [...first] : values;
    return this.appendText(start + all.map((value) => pretty(value)).join(separator) + end);
  }

  appendList(start: string, separator: string, end: string, values: Iterable<SelfDescribing | object>): this {
    return this.appendText(start + Array.from(values, StringDescription.asString).join(separator) + end);
  }

  toString(): string {
    return this.#text;
  }
}
