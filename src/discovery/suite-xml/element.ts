import { readFileSync } from "node:fs";
import { peek, UsageError } from "../../model/errors.ts";
import { didYouMean } from "../../model/spelling.ts";
import { wholeMatch } from "../../model/suite-spec.ts";
import { decodeXml, parseXml, type XmlElement } from "../../platform/xml.ts";

interface Rule {
  /** A required attribute ends in "!". */
  readonly attributes?: string;
  readonly children?: string;
}

const OF_BOTH =
  "verbose parallel thread-count time-out skipfailedinvocationcounts preserve-order group-by-instances allow-return-values annotations junit";
const POOLS = "data-provider-thread-count use-global-thread-pool share-thread-pool-for-data-providers";
const NAMED: Rule = { attributes: "name!" };

/** What each element may hold. The order is free, as it is in TestNG when a file names no DTD. */
const GRAMMAR: Readonly<Record<string, Rule>> = {
  suite: {
    attributes: `name ${OF_BOTH} ${POOLS} configfailurepolicy guice-stage lazy-factory`,
    children: "groups listeners packages test parameter suite-files",
  },
  "suite-files": { children: "suite-file" },
  "suite-file": { attributes: "path!" },
  listeners: { children: "listener" },
  listener: { attributes: "class-name!" },
  parameter: { attributes: "name! value!" },
  test: { attributes: `name ${OF_BOTH} enabled`, children: "parameter groups packages classes" },
  groups: { children: "define run dependencies" },
  define: { ...NAMED, children: "include" },
  run: { children: "include exclude" },
  dependencies: { children: "group" },
  group: { attributes: "name! depends-on!" },
  packages: { children: "package" },
  package: { ...NAMED, children: "include exclude" },
  classes: { children: "class parameter" },
  class: { ...NAMED, children: "methods parameter" },
  methods: { children: "include exclude parameter" },
  "methods include": { attributes: "name! description invocation-numbers", children: "parameter" },
  include: NAMED,
  exclude: NAMED,
};

/** The elements and attributes of TestNG's that we reject. */
const UNSUPPORTED = new Map([
  ["method-selectors", "Select with <groups>, <methods> or --tags."],
  ["object-factory", "Build the instances with @Factory."],
  ["parent-module", "There is no Guice. Build the instances with @Factory."],
  ["factory-instances", 'Give @Factory "indices".'],
]);

/** An element of a suite file, which has been checked against the grammar. */
export class Element {
  readonly name: string;
  /** "testng.xml:12" */
  readonly at: string;
  readonly #attributes: XmlElement["attributes"];
  readonly #children: readonly Element[];

  constructor({ name, line, attributes, children }: XmlElement, file: string, parent?: Element) {
    this.name = name;
    this.at = `${file}:${line}`;
    this.#attributes = attributes;
    const rule = GRAMMAR[`${parent?.name} ${name}`] ?? GRAMMAR[name];
    const allowed = rule?.attributes?.split(" ") ?? [];
    const known = allowed.map((each) => each.replace("!", ""));
    for (const key of Object.keys(attributes)) {
      if (!/^(xmlns\b|xsi:)/.test(key)) this.#expect(key, known, `The attribute "${key}" of <${name}>`, this.at);
    }
    for (const key of known.filter((each) => allowed.includes(`${each}!`))) {
      const value = attributes[key];
      if (key === "value" ? value === undefined : !value?.trim())
        throw this.error(`<${name}> needs the attribute "${key}". Add it.`);
    }
    this.#children = children.map((child) => {
      this.#expect(
        child.name,
        rule?.children?.split(" ") ?? [],
        `<${child.name}> inside <${name}>`,
        `${file}:${child.line}`,
      );
      return new Element(child, file, this);
    });
  }

  /** The elements at the end of a path of names. */
  all(...[name, ...rest]: string[]): Element[] {
    return name === undefined
      ? [this]
      : this.#children.filter((child) => child.name === name).flatMap((child) => child.all(...rest));
  }

  /** An attribute as it is written. */
  raw(key: string): string | undefined {
    return this.#attributes[key];
  }

  text(key: string): string {
    return this.raw(key)?.trim() ?? "";
  }

  choice<const T extends string>(key: string, ...choices: T[]): T | undefined {
    if (this.raw(key) === undefined) return undefined;
    const found = choices.find((choice) => choice === this.text(key).toLowerCase());
    if (found === undefined)
      throw this.error(`${key}="${this.text(key)}" is not understood. Write one of: ${choices.join(", ")}.`);
    return found;
  }

  flag(key: string): boolean | undefined {
    const value = this.choice(key, "true", "false");
    return value && value === "true";
  }

  /** Whole numbers with spaces between them. */
  numbers(key: string): number[] {
    const words = this.words(key);
    if (words.every((word) => /^\d+$/.test(word))) return words.map(Number);
    throw this.error(`${key}="${this.text(key)}" is not understood. Write digits only.`);
  }

  words(key: string): string[] {
    return this.text(key).split(/\s+/).filter(Boolean);
  }

  pattern(text: string = this.text("name")): string {
    try {
      wholeMatch(text);
      return text;
    } catch {
      throw this.error(`"${text}" is not a regular expression that JavaScript reads. For any text, write ".*".`);
    }
  }

  error(problem: string): UsageError {
    return new UsageError(`${this.at}: ${problem}`);
  }

  #expect(name: string, known: readonly string[], subject: string, at: string): void {
    if (known.includes(name)) return;
    const instead = UNSUPPORTED.get(name);
    if (instead) throw new UsageError(`${at}: ${subject} is not supported. ${instead}`);
    const fix = didYouMean(name, known) || (known.length > 0 ? ` There may be: ${known.join(", ")}.` : " Remove it.");
    throw new UsageError(`${at}: ${subject} is not part of a suite file.${fix}`);
  }
}

/** Reads the `<suite>` of a file that messages call `shown`. No DTD is fetched, and no entity of one is expanded. */
export function readSuite(path: string, shown: string): Element {
  let root: XmlElement;
  try {
    root = parseXml(decodeXml(readFileSync(path)), () => false);
  } catch (error) {
    const code = peek(error, "code");
    const message = String(peek(error, "message"));
    if (code)
      throw new UsageError(`The suite file ${shown} cannot be read (${code}). Name an XML file that is readable.`);
    throw new UsageError(`The suite file ${shown} cannot be used: ${message}. ${fixFor(message, shown)}`);
  }
  if (root.name !== "suite")
    throw new UsageError(`${shown}:${root.line}: A suite file starts with <suite>, not <${root.name}>.`);
  return new Element(root, shown);
}

function fixFor(message: string, shown: string): string {
  if (/\.ya?ml$/i.test(shown)) return "YAML suites are not supported; write it as XML.";
  if (message.includes("cannot be read as")) return 'Save it as UTF-8, or name its encoding in <?xml … encoding="…"?>.';
  if (message.includes("entity"))
    return 'Write "&" as "&amp;". Entities of a DOCTYPE are never expanded; share parts with <suite-files>.';
  return "Correct the XML there.";
}
