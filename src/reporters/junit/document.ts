import { Buffer } from "node:buffer";
import { UniqueNames } from "../../util/unique-names.ts";
import type { Output } from "../output.ts";
import { SizeBudget } from "../size-budget.ts";
import { detached } from "../text.ts";
import type { Elements, Limits } from "./elements.ts";
import { xmlName } from "./names.ts";
import { type CaseRecord, count, type Detail, noTotals, type SuiteRecord, seconds, type Totals } from "./records.ts";
import { DECLARATION, SIGNATURE } from "./unfinished.ts";

interface Suite {
  readonly totals: Totals;
  readonly cases: string[];
  time: number;
}

/** A case that can give up its texts if the report turns out too large. */
interface Shrinkable {
  readonly cases: string[];
  readonly index: number;
  readonly brief: CaseRecord;
}

/** GitLab refuses a report of 30 MB. */
const MAX_BYTES = 29_000_000;
const BRIEF: Limits = { detail: 40, output: 0, attempts: 1 };
const MAX_ATTEMPTS = 20;

function shorten({ message: whole, type }: Detail): Detail {
  const start = whole.slice(0, BRIEF.detail - 3).replace(/[\ud800-\udbff]$/, "");
  const message = detached(start === whole ? start : `${start}...`);
  return { message, type, body: message };
}

function briefOf({ classname, name, time, file, line, verdict, attempts }: CaseRecord): CaseRecord {
  const outcome = verdict
    ? { verdict: { kind: verdict.kind, ...shorten(verdict) }, attempts: [] }
    : { attempts: attempts.slice(0, BRIEF.attempts).map(shorten) };
  return { classname, name, time, file, line, stdout: "", stderr: "", ...outcome };
}

/** A report that is built case by case. Names are made unique, and texts are cut to keep the whole within bounds. */
export class JunitDocument {
  readonly totals: Totals = noTotals();
  readonly #elements: Elements;
  /** How deep a suite lies: 1 below `testsuites`, 0 in a file of its own. */
  readonly #depth: number;
  readonly #maxBytes: number;
  readonly #suites = new Map<SuiteRecord, Suite>();
  readonly #names = new Map<string, UniqueNames>();
  // Failures have their own budget, so that the output of passing tests cannot use it up.
  readonly #failing: { budget: SizeBudget; cases: Shrinkable[] };
  readonly #others: { budget: SizeBudget; cases: Shrinkable[] };
  #bytes = 0;

  constructor(elements: Elements, root: "testsuites" | "testsuite", maxBytes: number = MAX_BYTES) {
    this.#elements = elements;
    this.#depth = root === "testsuites" ? 1 : 0;
    this.#maxBytes = maxBytes;
    this.#failing = { budget: new SizeBudget(maxBytes * 0.5), cases: [] };
    this.#others = { budget: new SizeBudget(maxBytes * 0.3), cases: [] };
  }

  get suites(): SuiteRecord[] {
    return [...this.#suites.keys()];
  }

  add(suiteRecord: SuiteRecord, given: CaseRecord): void {
    const suite = this.#suites.get(suiteRecord) ?? { totals: noTotals(), cases: [], time: 0 };
    this.#suites.set(suiteRecord, suite);
    const names = this.#names.get(given.classname) ?? new UniqueNames();
    this.#names.set(given.classname, names);
    const record = { ...given, name: names.take(xmlName(given.name)) };
    count(suite.totals, record);
    count(this.totals, record);
    if (record.time > 0) suite.time += record.time;

    const { verdict, attempts, stdout, stderr } = record;
    const { budget, cases } = verdict && verdict.kind !== "skipped" ? this.#failing : this.#others;
    const { limit } = budget;
    const hasText = verdict !== undefined || attempts.length > 0 || stdout !== "" || stderr !== "";
    const xml =
      hasText && limit === 0
        ? this.#serialise(briefOf(record), BRIEF)
        : this.#serialise(record, { detail: limit, output: limit, attempts: Math.min(MAX_ATTEMPTS, limit / 100) });
    if (hasText && limit > 0) {
      budget.spend(Buffer.byteLength(xml));
      cases.push({ cases: suite.cases, index: suite.cases.length, brief: briefOf(record) });
    }
    suite.cases.push(xml);
  }

  /**
   * Writes all suites below one root. `time` is the run's, which is less than their sum when workers overlap.
   * The `shard` goes into the root's name, since a shard may have no suite to carry it.
   */
  writeAll(output: Output, time: number, shard?: string): void {
    const suites = [...this.#suites].map(([record, suite]) => ({ ...this.#suiteTags(record, suite), suite }));
    this.#shrink();
    const { tests, failures, errors } = this.totals;
    const counts = `tests="${tests}" failures="${failures}" errors="${errors}"`;
    const name = shard ? `specular shard ${shard.split("/").map(Number).join("/")}` : "specular";
    output.write(`${DECLARATION}<testsuites name="${name}" ${counts} time="${seconds(time)}">\n`);
    for (const { start, suite, end } of suites) for (const xml of [start, ...suite.cases, end]) output.write(xml);
    output.write("</testsuites>\n");
  }

  /** Writes one suite as a document of its own. */
  writeSuite(output: Output, record: SuiteRecord): void {
    const suite = this.#suites.get(record) ?? { totals: noTotals(), cases: [], time: 0 };
    const { start, end } = this.#suiteTags({ ...record, file: undefined, stdout: "", stderr: "" }, suite);
    this.#shrink();
    for (const xml of [DECLARATION, SIGNATURE, start, ...suite.cases, end]) output.write(xml);
  }

  #serialise(record: CaseRecord, limits: Limits): string {
    const xml = detached(this.#elements.testCase(record, limits, this.#depth + 1));
    this.#bytes += Buffer.byteLength(xml);
    return xml;
  }

  #suiteTags(record: SuiteRecord, { totals, time }: Suite): { start: string; end: string } {
    const { budget } = this.#others;
    const start = this.#elements.suiteStart(record, totals, record.time ?? time, this.#depth);
    const printed = this.#elements.suiteOutput(record, budget.limit, this.#depth + 1);
    const end = `${printed}${"  ".repeat(this.#depth)}</testsuite>\n`;
    budget.spend(Buffer.byteLength(printed));
    this.#bytes += Buffer.byteLength(start + end);
    return { start, end };
  }

  /** Shortens cases, from the last one back, until the report fits. Failures are shortened after all other cases. */
  #shrink(): void {
    while (this.#bytes > this.#maxBytes) {
      const shrinkable = this.#others.cases.pop() ?? this.#failing.cases.pop();
      if (!shrinkable) return;
      this.#bytes -= Buffer.byteLength(shrinkable.cases[shrinkable.index] ?? "");
      shrinkable.cases[shrinkable.index] = this.#serialise(shrinkable.brief, BRIEF);
    }
  }
}
