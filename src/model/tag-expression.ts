import { UsageError } from "./errors.ts";

type Predicate = (tags: readonly string[]) => boolean;

interface TagExpression {
  readonly matches: Predicate;
  /** Every tag that the expression names. */
  readonly names: readonly string[];
}

/**
 * Reads a JUnit 5 tag expression. `!` binds tightest, then `&`, then `|`. `any()` matches a test that has a tag, and
 * `none()` one that has none.
 */
export function parseTagExpression(text: string, source = "--tags"): TagExpression {
  const tokens = [...(text.match(/(?:any|none)\(\)|&&?|\|\|?|[!()]|[^\s!()&|]+/g) ?? [])];
  const names: string[] = [];

  function refuse(wanted: string): never {
    const found = tokens[0] === undefined ? "it ends" : `found "${tokens[0]}"`;
    throw new UsageError(`${source} "${text}": expected ${wanted}, but ${found}. An example: "(fast | ui) & !db".`);
  }

  function take(...choices: string[]): boolean {
    return choices.includes(tokens[0] ?? "") && tokens.shift() !== undefined;
  }

  function either(): Predicate {
    const parts = [both()];
    while (take("|", "||")) parts.push(both());
    return (tags) => parts.some((part) => part(tags));
  }

  function both(): Predicate {
    const parts = [operand()];
    while (take("&", "&&")) parts.push(operand());
    return (tags) => parts.every((part) => part(tags));
  }

  function operand(): Predicate {
    if (take("!")) {
      const negated = operand();
      return (tags) => !negated(tags);
    }
    if (take("(")) {
      const enclosed = either();
      return take(")") ? enclosed : refuse('")"');
    }
    if (take("any()")) return (tags) => tags.length > 0;
    if (take("none()")) return (tags) => tags.length === 0;
    const name = tokens[0];
    if (name === undefined || /^[&|)]/.test(name)) refuse("a tag");
    names.push(tokens.shift() ?? name);
    return (tags) => tags.includes(name);
  }

  const matches = either();
  if (tokens.length > 0) refuse('"&" or "|"');
  return { matches, names };
}
