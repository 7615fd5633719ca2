import type { Builder, TestSuite } from "junit-report-builder";
import { cut, forXml, MAX_NAME } from "../text.ts";
import { type CaseRecord, type Detail, type SuiteRecord, seconds, type Totals } from "./records.ts";

type Element = ReturnType<TestSuite["build"]>;

/** The most characters to keep of each of a case's texts. */
export interface Limits {
  readonly detail: number;
  /** 0 leaves output out. */
  readonly output: number;
  readonly attempts: number;
}

const MAX_MESSAGE = 4000;
const ATTACHMENT = /\[\[ATTACHMENT\|[^\]\n]{1,500}\]\]/g;
const MAX_ATTACHMENTS = 20;

const fit = (text: string, limit: number) => forXml(cut(text, limit));

/** Cuts output without losing the markers by which CI systems find attachments. */
function fitOutput(text: string, limit: number): string {
  if (text.length <= limit) return forXml(text);
  const kept = cut(text, limit);
  const markers = (text.match(ATTACHMENT) ?? []).slice(0, MAX_ATTACHMENTS);
  return forXml([kept, ...markers.filter((marker) => !kept.includes(marker))].join("\n"));
}

/**
 * Turns records into XML text, one element at a time, since the builder's tree for a whole run would be many times
 * the size of the report. Texts go in through `txt`: the builder's own CDATA breaks on a second `]]>`.
 */
export class Elements {
  readonly #builder: Builder;
  /** A parent for each element while it is built, which spares the set-up of a new document. */
  readonly #scratch: Element;

  private constructor(builder: Builder) {
    this.#builder = builder;
    this.#scratch = builder.newBuilder().testSuite().build();
  }

  static async load(): Promise<Elements> {
    // The package's types describe its default export wrongly for ES modules.
    return new Elements((await import("junit-report-builder")).default as unknown as Builder);
  }

  testCase(record: CaseRecord, limits: Limits, depth: number): string {
    const { verdict } = record;
    const testCase = this.#builder.newBuilder().testCase();
    testCase.className(record.classname).name(record.name).time(seconds(record.time));
    if (record.file !== undefined) testCase.file(fit(record.file, MAX_NAME));
    const element = testCase.build(this.#scratch);
    if (record.line !== undefined) element.att("line", record.line);

    const child = (name: string, { message, type }: Detail) => {
      const added = element.ele(name, { message: fit(message, Math.min(limits.detail, MAX_MESSAGE)) });
      return name === "skipped" ? added : added.att("type", fit(type, 200));
    };
    // Surefire's schema puts attempts after a failure, but before a skip or an error.
    if (verdict?.kind === "failure") child("failure", verdict).txt(fit(verdict.body, limits.detail));
    const attempts = record.attempts.slice(0, limits.attempts);
    for (const attempt of attempts) {
      const trace = fit(attempt.body, Math.ceil(limits.detail / attempts.length));
      child(verdict ? "rerunFailure" : "flakyFailure", attempt)
        .ele("stackTrace")
        .txt(trace);
    }
    if (verdict && verdict.kind !== "failure") child(verdict.kind, verdict).txt(fit(verdict.body, limits.detail));
    this.#addOutput(element, record, limits.output);
    return this.#serialise(element, depth);
  }

  /** A suite's start tag and properties. */
  suiteStart(record: SuiteRecord, totals: Totals, time: number, depth: number): string {
    const suite = this.#builder.newBuilder().testSuite().name(record.name).time(seconds(time));
    suite.timestamp(new Date(record.startedAt).toISOString());
    for (const [name, value] of record.properties) suite.property(fit(name, MAX_NAME), fit(value, MAX_NAME));
    const element = suite.build(this.#scratch).att(totals);
    if (record.file !== undefined) element.att("file", fit(record.file, MAX_NAME));
    return this.#serialise(element, depth)
      .replace(/\/>\n$/, ">\n")
      .replace(/ *<\/testsuite>\n$/, "");
  }

  suiteOutput(record: SuiteRecord, limit: number, depth: number): string {
    this.#addOutput(this.#scratch, record, limit);
    return [...this.#scratch.children].map((element) => this.#serialise(element as Element, depth)).join("");
  }

  #addOutput(parent: Element, { stdout, stderr }: CaseRecord | SuiteRecord, limit: number): void {
    if (limit > 0 && stdout) parent.ele("system-out").txt(fitOutput(stdout, limit));
    if (limit > 0 && stderr) parent.ele("system-err").txt(fitOutput(stderr, limit));
  }

  #serialise(element: Element, depth: number): string {
    const xml = element.toString({ pretty: true, offset: depth });
    this.#scratch.children.length = 0;
    return xml;
  }
}
