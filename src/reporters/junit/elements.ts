import type { Builder, TestSuite } from "junit-report-builder";
import { sleep } from "../../platform/clock.ts";
import { loadCommonJs } from "../../platform/common-js.ts";
import { cut, forXml, MAX_NAME } from "../text.ts";
import { type CaseRecord, type Detail, type SuiteRecord, seconds, type Totals } from "./records.ts";

type Element = ReturnType<TestSuite["build"]>;

type WithStringifier = { readonly stringify: { attValue(text: string): string } };

/** The most characters to keep of each of a case's texts. */
export interface Limits {
  readonly detail: number;
  /** 0 leaves output out. */
  readonly output: number;
  readonly attempts: number;
}

const MAX_MESSAGE = 4000;
const MAX_TYPE = 200;
const ATTACHMENT = /\[\[ATTACHMENT\|[^\]\n]{1,500}\]\]/g;
const MAX_ATTACHMENTS = 20;

const fit = (text: string, limit: number) => forXml(cut(text, limit));

const isBare = ({ verdict, attempts, stdout, stderr, file, line }: CaseRecord): boolean =>
  !verdict && attempts.length === 0 && !stdout && !stderr && file === undefined && line === undefined;

/** Cuts output without losing the markers by which CI systems find attachments. */
function fitOutput(text: string, limit: number): string {
  if (text.length <= limit) return forXml(text);
  const kept = cut(text, limit);
  const markers = (text.match(ATTACHMENT) ?? []).slice(0, MAX_ATTACHMENTS);
  return forXml([kept, ...markers.filter((marker) => !kept.includes(marker))].join("\n"));
}

function addOutput(parent: Element, { stdout, stderr }: CaseRecord | SuiteRecord, limit: number): void {
  if (limit === 0) return;
  const [out, err] = [fitOutput(stdout, limit), fitOutput(stderr, limit)];
  if (out) parent.ele("system-out").txt(out);
  if (err) parent.ele("system-err").txt(err);
}

/** CI systems need a message, a type and a body. Each has a fallback, because cleaning may leave it empty. */
function addDetail(parent: Element, name: string, detail: Detail, limit: number): void {
  const type = fit(detail.type, MAX_TYPE) || "Error";
  const message = fit(detail.message, Math.min(limit, MAX_MESSAGE)) || type;
  const element = parent.ele(name, name === "skipped" ? { message } : { message, type });
  const holder = name.endsWith("Failure") ? element.ele("stackTrace") : element;
  holder.txt(fit(detail.body, limit) || message);
}

/**
 * Turns records into XML text, one element at a time. The builder's tree for a whole run would be many times the size
 * of the report. Texts go in through `txt`, because the builder's own CDATA breaks on a second `]]>`.
 *
 * This calls the `build` methods, which junit-report-builder does not document, and edits the xmlbuilder nodes that
 * they return. So package.json pins its exact version, and elements.test.ts checks what this class assumes.
 */
export class Elements {
  readonly #builder: Builder;
  /** A parent for each element while it is built, which spares the set-up of a new document. */
  readonly #scratch: Element;
  /** The text before and after the name and time of the latest bare case. */
  #around = { classname: "", depth: -1, start: "", end: "" };

  private constructor(builder: Builder) {
    this.#builder = builder;
    this.#scratch = builder.newBuilder().testSuite().build();
  }

  static async load(): Promise<Elements> {
    // Loading blocks the event loop for a while. So work that is under way, such as starting a worker, goes first.
    await sleep(0);
    return new Elements((await loadCommonJs("junit-report-builder")) as Builder);
  }

  /** Most cases of a class differ only in their name and time, so the builder is asked for the rest only once. */
  testCase(record: CaseRecord, limits: Limits, depth: number): string {
    if (!isBare(record)) return this.#build(record, limits, depth);
    const { classname } = record;
    if (classname !== this.#around.classname || depth !== this.#around.depth) {
      const sample = this.#build({ ...record, name: "n", time: 1000 }, limits, depth);
      // No value holds a bare quote, so this text stands only once.
      const [start = "", end = ""] = sample.split('name="n" time="1"');
      this.#around = { classname, depth, start, end };
    }
    const name = (this.#scratch as Element & WithStringifier).stringify.attValue(record.name);
    return `${this.#around.start}name="${name}" time="${seconds(record.time)}"${this.#around.end}`;
  }

  #build(record: CaseRecord, limits: Limits, depth: number): string {
    const { verdict } = record;
    const testCase = this.#builder.newBuilder().testCase();
    testCase.className(record.classname).name(record.name).time(seconds(record.time));
    if (record.file !== undefined) testCase.file(fit(record.file, MAX_NAME));
    const element = testCase.build(this.#scratch);
    if (record.line !== undefined) element.att("line", record.line);

    // Surefire's schema puts attempts after a failure, but before a skip or an error.
    if (verdict?.kind === "failure") addDetail(element, "failure", verdict, limits.detail);
    const attempts = record.attempts.slice(0, limits.attempts);
    for (const attempt of attempts) {
      addDetail(element, verdict ? "rerunFailure" : "flakyFailure", attempt, limits.detail / attempts.length);
    }
    if (verdict && verdict.kind !== "failure") addDetail(element, verdict.kind, verdict, limits.detail);
    addOutput(element, record, limits.output);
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
    addOutput(this.#scratch, record, limit);
    return [...this.#scratch.children].map((element) => this.#serialise(element as Element, depth)).join("");
  }

  #serialise(element: Element, depth: number): string {
    const xml = element.toString({ pretty: true, offset: depth });
    this.#scratch.children.length = 0;
    return xml;
  }
}
