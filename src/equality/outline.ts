import { compare } from "../util/compare.ts";
import { isObject } from "../util/guards.ts";
import type { Parts } from "./built-ins.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { holdsMock, isConsumingProperty, readGetter, readProperty, THREW } from "./getters.ts";
import { AS_CALL, isMock, mockName } from "./marks.ts";
import { classNameOf, type Shape, shapeOf } from "./shape.ts";
import { clip, isIdentifier, quote, visible } from "./text.ts";

/** A value as a tree of texts, which can be laid out on one line or on many. */
export type Outline = string | Group;

interface Group {
  readonly open: string;
  readonly close: string;
  readonly children: readonly Child[];
}

interface Child {
  /** A key and its separator, or "". */
  readonly label: string;
  readonly outline: Outline;
}

export interface Style {
  readonly maxDepth: number;
  readonly maxChildren: number;
  readonly maxString: number;
  /** Roughly how many characters the whole may take. */
  readonly budget: number;
  /** Gives equal values the same outline: keys and members are sorted, and no `toString` hides a field. */
  readonly canonical: boolean;
  /** The text for a value, at any depth, or `undefined` for the usual one. */
  readonly custom?: (value: unknown) => string | undefined;
}

export function oneLine(outline: Outline): string {
  if (typeof outline === "string") return outline;
  const { open, close, children } = outline;
  const pad = close === "}" && children.length > 0 ? " " : "";
  let text = open + pad;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Child;
    text += (index > 0 ? ", " : "") + child.label + oneLine(child.outline);
  }
  return text + pad + close;
}

/** The text for a value that is neither an object nor a function. */
export function primitiveText(value: unknown, { maxString, canonical }: Style): string {
  if (typeof value === "string") return clip(value, maxString, quote);
  if (typeof value === "number") return Object.is(value, -0) && !canonical ? "-0" : String(value);
  return clip(String(value), maxString, visible) + (typeof value === "bigint" ? "n" : "");
}

/** Stands for the value of a getter that would change its object. */
const NOT_RUN = Symbol("the getter was not run");

// The objects whose `toString` is running. Such a method may call `pretty(this)`, which must not call it again.
const describing: object[] = [];

/** Makes the outline of one value, within the limits of a style. */
export class Outliner {
  readonly #style: Style;
  readonly #ancestors: object[] = [];
  #budgetLeft: number;
  #inGetter = false;

  constructor(style: Style) {
    this.#style = style;
    this.#budgetLeft = style.budget;
  }

  outline(value: unknown): Outline {
    let outline: Outline;
    try {
      outline = this.#read(value);
    } catch {
      outline = "[unreadable]";
    }
    this.#budgetLeft -= (typeof outline === "string" ? outline : outline.open).length + 2;
    return outline;
  }

  #read(value: unknown): Outline {
    if (value === THREW) return "[getter threw]";
    if (value === NOT_RUN) return "[getter]";
    if (isMock(value)) return this.#text(mockName(value as object));
    const custom = this.#style.custom?.(value);
    if (custom !== undefined) return custom;
    if (typeof value === "function") return this.#text(describeFunction(value));
    if (!isObject(value)) return primitiveText(value, this.#style);
    if (this.#ancestors.includes(value)) return "[Circular]";
    this.#ancestors.push(value);
    try {
      return this.#object(value, shapeOf(value));
    } finally {
      this.#ancestors.pop();
    }
  }

  #text(text: string): string {
    return clip(text, this.#style.maxString, visible);
  }

  #object(value: object, shape: Shape): Outline {
    const asCall = shape.kind === "plain" ? undefined : readProperty(value, AS_CALL);
    if (typeof asCall === "function") {
      const [name, values] = asCall.call(value) as [string, (readonly unknown[])?];
      return values ? { open: `${name}(`, close: ")", children: this.#elements(values) } : name;
    }
    const name = this.#text(classNameOf(value));
    const contents = contentsOf(value, shape);
    if (!contents) return `${name} {…}`;
    const hasNoFields = shape.kind === "instance" && contents.keys.length === 0;
    const mayDescribe = shape.kind === "instance" && !shape.facts?.accessor("toString()").consumes;
    const described = mayDescribe && (hasNoFields || !this.#style.canonical) && ownDescription(value);
    if (described) return this.#text(described);

    const fields = contents.parts
      ? [...this.#parts(contents.parts), ...this.#fields(value, shape, contents)]
      : this.#fields(value, shape, contents);
    const head = this.#head(value, name, shape, contents);
    if (head !== undefined) return fields.length === 0 ? head : { open: `${head} {`, close: "}", children: fields };
    const { items, members, entries } = contents;
    if (items || shape.kind === "array") {
      const children = items
        ? this.#elements(items).concat(fields)
        : [...fields, { label: "length: ", outline: String(contents.summary) }];
      return { open: name === "Array" ? "[" : `${name} [`, close: "]", children };
    }
    const unordered = entries
      ? this.#children(entries, (entry) => this.#entry(entry))
      : members && this.#elements(members);
    const prefix = Object.getPrototypeOf(value) === null ? "[null prototype]" : name;
    const children = unordered ? this.#sorted(unordered, (entries ?? members ?? []).length).concat(fields) : fields;
    return { open: prefix === "Object" || prefix === "" ? "{" : `${prefix} {`, close: "}", children };
  }

  /** The text for a built-in whose state is a single value. */
  #head(value: object, name: string, { kind }: Shape, { summary }: Contents): string | undefined {
    switch (kind) {
      case "date":
        return `${name}(${Number.isNaN(summary) ? "invalid" : new Date(summary as number).toISOString()})`;
      case "regexp":
        return name === "RegExp" ? this.#text(summary as string) : `${name}(${this.#text(summary as string)})`;
      case "boxed":
      case "url":
        return `${name}(${oneLine(this.outline(summary))})`;
      case "error":
        return `${name}(${oneLine(this.outline(readProperty(value, "message")))})`;
      default:
        return undefined;
    }
  }

  #parts(parts: Parts): Child[] {
    const present = Object.entries(parts).filter(([, part]) => part !== undefined);
    return this.#children(present, ([key, part]) => ({ label: `${key}: `, outline: this.outline(part) }));
  }

  #fields(value: object, { kind, getters, facts }: Shape, contents: Contents): Child[] {
    let { keys } = contents;
    if (kind === "error") {
      const name = readProperty(value, "name");
      keys = keys.slice(name === "Error" || name === classNameOf(value) ? 2 : 0).filter((key) => key !== "message");
    }
    if (this.#style.canonical && kind !== "array") keys = keys.toSorted((a, b) => compareText(String(a), String(b)));
    if (keys.length > 0 || kind !== "instance")
      return this.#children(keys, (key) =>
        this.#field(key, isConsumingProperty(value, key) ? NOT_RUN : readProperty(value, key)),
      );
    // An object without fields is shown by its getters. They may build such objects without end, so only one level is
    // read.
    if (this.#inGetter && getters.length > 0) return [{ label: "", outline: "…" }];
    const outer = this.#inGetter;
    this.#inGetter = true;
    const children = this.#children(getters, (key) =>
      this.#field(key, facts?.accessor(key).consumes ? NOT_RUN : readGetter(value, key)),
    );
    this.#inGetter = outer;
    return children;
  }

  #field(key: string | symbol, value: unknown): Child {
    const bare = typeof key === "string" && (isIdentifier(key) || /^\d+$/.test(key));
    const name = typeof key === "symbol" ? `[${this.#text(String(key))}]` : clip(key, 200, bare ? String : quote);
    this.#budgetLeft -= name.length;
    return { label: `${name}: `, outline: this.outline(value) };
  }

  #entry([key, value]: readonly [unknown, unknown]): Child {
    return { label: `${oneLine(this.outline(key))} => `, outline: this.outline(value) };
  }

  #elements(values: ArrayLike<unknown>): Child[] {
    return this.#children(values, (value) => ({ label: "", outline: this.outline(value) }));
  }

  #children<T>(parts: ArrayLike<T>, read: (part: T) => Child): Child[] {
    if (parts.length > 0 && this.#ancestors.length > this.#style.maxDepth) return [{ label: "", outline: "…" }];
    const children: Child[] = [];
    const count = Math.min(parts.length, this.#style.maxChildren);
    while (children.length < count && this.#budgetLeft > 0) children.push(read(parts[children.length] as T));
    const omitted = parts.length - children.length;
    return omitted === 0 ? children : [...children, { label: "", outline: `… ${omitted} more` }];
  }

  #sorted(children: Child[], total: number): Child[] {
    if (!this.#style.canonical) return children;
    const note = children.length < total ? children.splice(-1) : [];
    const keyed = children.map((child) => ({ child, text: child.label + oneLine(child.outline) }));
    return [...keyed.sort((a, b) => compareText(a.text, b.text)).map(({ child }) => child), ...note];
  }
}

/** Orders texts in the same way in every locale. Numbers come first, in numeric order. */
function compareText(a: string, b: string): number {
  return compare(leadingNumber(a), leadingNumber(b)) || compare(a, b);
}

function leadingNumber(text: string): number {
  return /^-?\d/.test(text) ? Number.parseFloat(text) : Infinity;
}

function describeFunction(value: object): string {
  const name = readProperty(value, "name");
  const kind = /^class\b/.test(Function.prototype.toString.call(value)) ? "class" : "Function";
  return typeof name === "string" && name ? `[${kind} ${name}]` : `[${kind}]`;
}

/** What the `toString` of an object's class says, if it has one that works. */
function ownDescription(value: object): string | undefined {
  const describe = readProperty(value, "toString");
  if (typeof describe !== "function" || describing.includes(value) || holdsMock(value)) return undefined;
  describing.push(value);
  try {
    const text: unknown = describe.call(value);
    return typeof text === "string" && !text.startsWith("[object ") ? text : undefined;
  } catch {
    return undefined;
  } finally {
    describing.pop();
  }
}
