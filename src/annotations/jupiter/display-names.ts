import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import {
  DisplayName,
  DisplayNameGeneration,
  type Generator,
  IndicativeSentencesGeneration,
  SentenceFragment,
} from "./api/annotations.ts";
import type { CustomDisplayNameGenerator } from "./api/strategies.ts";
import { methodOf } from "./extensions/context.ts";
import { askStrategy } from "./user-strategy.ts";

/** A class, then the classes that it is nested in. */
export type Nesting = readonly [ClassModel, ...ClassModel[]];

/** The annotation's attributes from the innermost class that has or inherits it. */
export function findInNesting<A>(nesting: readonly ClassModel[], annotation: Annotation<A>): A | undefined {
  return nesting.map((model) => model.inherited(annotation)).find(Boolean);
}

/** The display names of a class and of its methods. */
export class DisplayNames {
  readonly #nesting: Nesting;
  readonly #outer: DisplayNames | undefined;
  readonly #generator: Generator;

  /** `byDefault` is the generator that the configuration names. */
  constructor(nesting: Nesting, outer: DisplayNames | undefined, byDefault: Generator | undefined) {
    const [model] = nesting;
    this.#nesting = nesting;
    this.#outer = outer;
    const own = model.inherited(IndicativeSentencesGeneration) ? "IndicativeSentences" : undefined;
    const inherited = outer ? outer.#generator : (byDefault ?? "Standard");
    this.#generator = model.inherited(DisplayNameGeneration)?.value ?? own ?? inherited;
  }

  get ofClass(): string {
    const given = this.#nesting[0].levels[0].get(DisplayName)?.value.trim();
    return given ?? (this.#generator === "IndicativeSentences" ? this.#sentence() : this.#className(this.#generator));
  }

  /** A method's display name, or `undefined` if the method has the standard one. */
  ofMethod(method: Member): string | undefined {
    const given = method.get(DisplayName)?.value.trim();
    if (given || this.#generator === "Standard") return given;
    if (this.#generator !== "IndicativeSentences") return this.#methodName(this.#generator, method);
    const { separator, generator } = this.#sentenceOptions();
    return (
      this.#sentence() + separator + (method.get(SentenceFragment)?.value.trim() ?? this.#methodName(generator, method))
    );
  }

  #sentenceOptions(): { separator: string; generator: Generator } {
    return { separator: ", ", generator: "Standard", ...findInNesting(this.#nesting, IndicativeSentencesGeneration) };
  }

  /** A class's own `@DisplayName` replaces only its part of the sentence. */
  #sentence(): string {
    const [own] = this.#nesting[0].levels;
    const { separator, generator } = this.#sentenceOptions();
    const part = (own.get(SentenceFragment) ?? own.get(DisplayName))?.value.trim() ?? this.#className(generator);
    const outer = this.#outer;
    return outer && outer.#generator === "IndicativeSentences" ? outer.#sentence() + separator + part : part;
  }

  #className(generator: Generator): string {
    const [model, outer] = this.#nesting;
    const name = outer ? model.place.suite.slice(outer.place.suite.length + 1) : model.place.suite;
    if (typeof generator === "string") return generator === "ReplaceUnderscores" ? name.replaceAll("_", " ") : name;
    return (
      this.#ask(generator, outer ? "generateDisplayNameForNestedClass" : "generateDisplayNameForClass", [model.type]) ??
      name
    );
  }

  #methodName(generator: Generator, method: Member): string {
    if (typeof generator !== "string") {
      const about = [this.#nesting[0].type, methodOf(method)];
      return this.#ask(generator, "generateDisplayNameForMethod", about) ?? standardDisplayName(method);
    }
    if (generator !== "Simple" && generator !== "ReplaceUnderscores") return standardDisplayName(method);
    const types = parameterTypes(method);
    const name = generator === "Simple" ? method.name : method.name.replaceAll("_", " ");
    return types ? `${name} (${types})` : name;
  }

  #ask(Custom: new () => CustomDisplayNameGenerator, name: keyof CustomDisplayNameGenerator, about: unknown[]) {
    const [model, ...outer] = this.#nesting;
    return askStrategy(model, Custom, (generator) => {
      const generate = generator[name];
      if (!generate) return undefined;
      const enclosing = generate.length > about.length ? [outer.map(({ type }) => type).reverse()] : [];
      const text: unknown = Reflect.apply(generate, generator, [...enclosing, ...about]);
      if (typeof text === "string" && text.trim() !== "") return text;
      throw new UsageError(`${name} returned ${pretty(text)}. Return the name.`);
    });
  }
}

/** The method's name with its parameter types, as in `adds(number, number)`. */
export function standardDisplayName(method: Member): string {
  return `${method.name}(${parameterTypes(method)})`;
}

function parameterTypes(method: Member): string {
  return method.arity === 0 ? "" : (method.parameters ?? []).map(({ type }) => type ?? "unknown").join(", ");
}
