import type * as Regexpp from "@eslint-community/regexpp";
import type { AST } from "@eslint-community/regexpp";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { library } from "../../platform/host.ts";
import { Cases, DEFAULT_SIZES } from "../choices/cases.ts";
import { prngFor } from "../random/seeds.ts";
import { evenly, specificValue } from "./alternatives.ts";
import { domainOfClass } from "./char-class.ts";
import { drawElements, elementsOf } from "./collection-generator.ts";
import { Gen, type Generator } from "./generator.ts";
import { tupleOf } from "./structures.ts";
import { charsOf } from "./text.ts";

/** A quantifier repeats at most this many times more than it must. */
const MAX_EXTRA = 1000;
const MAX_REQUIRED = 100_000;
/** Where candidates must be tested, at least `MIN_MATCHES` of `TRIALS` must match. Otherwise a check would give up. */
const TRIALS = 500;
const MIN_MATCHES = 10;
const NOTHING = specificValue("");

/**
 * Strings that match a regular expression. They hold nothing before or after the match, and they still match as they
 * shrink. It is an error if the pattern has a lookaround or a word boundary that hardly any string meets by chance.
 * @example
 * check(stringsMatching(/^[A-Z]{2}-\d{3,5}$/), (code) => code.length >= 6);
 */
export function stringsMatching(pattern: RegExp): Generator<string> {
  if (Object.prototype.toString.call(pattern) !== "[object RegExp]")
    throw new UsageError(`stringsMatching() needs a regular expression, such as /^\\d+$/, but got ${pretty(pattern)}.`);
  return new Translation(pattern).generator();
}

/** Turns each part of a pattern into the generator that does the same: a tuple, a list or a choice of alternatives. */
class Translation {
  private readonly pattern: RegExp;
  /** Without the flags that make a regular expression keep state. */
  private readonly flags: string;
  /** What each group has matched in the string that is being drawn. */
  private readonly captures = new Map<AST.CapturingGroup, string>();
  /** The first part that the generator does not meet by construction. */
  private untranslated: string | undefined;

  constructor(pattern: RegExp) {
    this.pattern = pattern;
    this.flags = pattern.flags.replace(/[dgy]/g, "");
  }

  generator(): Generator<string> {
    const { pattern, flags, captures } = this;
    const { draw } = (this.anyOf(this.parse().alternatives) ?? this.refuse("no string matches it")) as Gen<string>;
    const candidates = new Gen((source, guide) => {
      captures.clear();
      return draw(source, guide);
    });
    if (this.untranslated === undefined) return candidates;
    // Unlike "^" and "$", these mean the ends of the string under any flags.
    const whole = new RegExp(`(?<![^])(?:${pattern.source})(?![^])`, flags);
    const trials = new Cases(candidates.draw, prngFor(0), { ...DEFAULT_SIZES, sizeRange: 20 });
    for (let trial = 0, matches = 0; trial < TRIALS; trial++) {
      if (whole.test(trials.next().value) && ++matches === MIN_MATCHES)
        return candidates.filter((text) => whole.test(text));
    }
    return this.refuse(`hardly any string meets ${this.untranslated} by chance. Spell out what must stand there`);
  }

  private parse(): AST.Pattern {
    const { source, flags } = this.pattern;
    const { RegExpParser } = library<typeof Regexpp>("@eslint-community/regexpp");
    const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
    return new RegExpParser().parsePattern(source, 0, source.length, mode);
  }

  private refuse(reason: string): never {
    throw new UsageError(`stringsMatching() cannot serve ${this.pattern}: ${reason}.`);
  }

  /** Here and below, `undefined` stands for a part that nothing matches. */
  private anyOf(alternatives: readonly AST.Alternative[]): Generator<string> | undefined {
    const generators = alternatives.flatMap(({ elements }) => this.allOf(elements) ?? []);
    return generators.length > 1 ? evenly(...generators) : generators[0];
  }

  private allOf(elements: readonly AST.Element[]): Generator<string> | undefined {
    const parts = elements.map((element) => this.translate(element)).filter((part) => part !== NOTHING);
    if (!parts.every((part) => part !== undefined)) return undefined;
    return parts.length === 1 ? parts[0] : tupleOf("stringsMatching()", parts).map((texts) => texts.join(""));
  }

  private translate(node: AST.Element): Generator<string> | undefined {
    switch (node.type) {
      case "Assertion":
        if (!isAtItsEnd(node)) this.untranslated ??= node.raw;
        return NOTHING;
      case "Quantifier":
        return this.repeated(node);
      case "Group":
        if (node.modifiers) this.untranslated ??= node.raw;
        return this.anyOf(node.alternatives);
      case "CapturingGroup":
        return this.anyOf(node.alternatives)?.map((text) => {
          this.captures.set(node, text);
          return text;
        });
      case "Backreference":
        // A group in a loop or a lookaround may hold another text than the one that was drawn last.
        this.untranslated ??= node.raw;
        return NOTHING.map(() =>
          [node.resolved]
            .flat()
            .map((group) => this.captures.get(group) ?? "")
            .join(""),
        );
      case "Character": {
        const char = String.fromCodePoint(node.value);
        const hasCases = this.flags.includes("i") && char.toLowerCase() !== char.toUpperCase();
        return hasCases ? this.charOf(char) : specificValue(char);
      }
      default:
        if (/\\q\{|\\p\{(RGI_|Basic_Emoji|Emoji_Keycap)/.test(node.raw) && this.flags.includes("v"))
          this.refuse(`${node.raw} is a class of strings. List them as alternatives`);
        return this.charOf(node.raw);
    }
  }

  private charOf(source: string): Generator<string> | undefined {
    const domain = domainOfClass(source, this.flags);
    return domain.max < 0 ? undefined : charsOf(domain);
  }

  private repeated({ element, min, max, raw }: AST.Quantifier): Generator<string> | undefined {
    if (min > MAX_REQUIRED) this.refuse(`${raw} asks for more than ${MAX_REQUIRED} repetitions`);
    const part = this.translate(element);
    if (!part) return min === 0 ? NOTHING : undefined;
    const elements = elementsOf("", part);
    const bounds = { min, max: max === Infinity ? max : Math.min(max, min + MAX_EXTRA) };
    return new Gen((source, guide) => drawElements(source, guide, elements, bounds).join(""));
  }
}

/** Whether this is a `^` with nothing before it, or a `$` with nothing after it. */
function isAtItsEnd(assertion: AST.Assertion): boolean {
  if (assertion.kind !== "start" && assertion.kind !== "end") return false;
  for (let node: AST.Node = assertion; node.parent; node = node.parent) {
    const parent: AST.Node = node.parent;
    if (parent.type === "Quantifier") return false;
    if (parent.type === "Alternative" && parent.elements.at(assertion.kind === "start" ? 0 : -1) !== node) return false;
  }
  return true;
}
