import type { CaseResult, Reporter, RunEvent, Summary } from "../../model/events.ts";
import { pathsInRepository } from "../repository.ts";
import { NOT_STARTED, type RunStart, unexplainedFailure } from "../run.ts";
import { cut, detached, forXml, MAX_TEXT } from "../text.ts";
import { JunitDocument } from "./document.ts";
import { Elements } from "./elements.ts";
import { recordOf } from "./from-result.ts";
import { classnameOf } from "./names.ts";
import { FILE_PROPERTY, FILE_TIME_PROPERTY, type SuiteRecord, seconds } from "./records.ts";

interface TestFile {
  readonly suites: Map<string, SuiteRecord>;
  stdout: string;
  stderr: string;
  duration?: number;
}

interface CollectorOptions {
  readonly root: "testsuites" | "testsuite";
  readonly locations: boolean;
  write(document: JunitDocument, summary: Summary): Promise<void>;
}

/** Files the cases of a run under their suites, and hands over the document when the run is over. */
export class Collector implements Reporter {
  readonly locations: boolean;
  readonly #options: CollectorOptions;
  readonly #files = new Map<string, TestFile>();
  #run: RunStart = NOT_STARTED;
  #inRepository = (file: string) => file;
  #loading: Promise<JunitDocument> | undefined;
  #document: JunitDocument | undefined;
  /** The cases that came while the builder was loading. */
  readonly #waiting: CaseResult[] = [];

  constructor(options: CollectorOptions) {
    this.#options = options;
    this.locations = options.locations;
  }

  report(event: RunEvent): void | Promise<void> {
    switch (event.type) {
      case "run-started":
        this.#run = event;
        this.#inRepository = pathsInRepository(event.root);
        // The import takes about as long as a worker's start, so the two overlap. A failure surfaces at the end.
        this.#load().catch(() => {});
        return;
      case "case-finished":
        if (this.#document) this.#add(this.#document, event.result);
        else this.#waiting.push(event.result);
        return;
      case "output":
        for (const stream of ["stdout", "stderr"] as const) {
          const file = this.#file(event.file);
          file[stream] = detached(forXml(cut(file[stream] + event[stream], MAX_TEXT)));
        }
        return;
      case "file-finished":
        this.#file(event.file).duration = event.duration;
        return;
      case "run-finished":
        return this.#finish(event.summary);
    }
  }

  #load(): Promise<JunitDocument> {
    this.#loading ??= Elements.load().then((elements) => {
      const document = new JunitDocument(elements, this.#options.root);
      for (const result of this.#waiting.splice(0)) this.#add(document, result);
      this.#document = document;
      return document;
    });
    return this.#loading;
  }

  #file(name: string): TestFile {
    const file = this.#files.get(name) ?? { suites: new Map(), stdout: "", stderr: "" };
    this.#files.set(name, file);
    return file;
  }

  #suiteOf({ file, suite: name, startedAt }: CaseResult): SuiteRecord {
    const { suites } = this.#file(file);
    let suite = suites.get(name);
    if (!suite) {
      const properties = new Map([["seed", String(this.#run.seed)]]);
      if (file) properties.set(FILE_PROPERTY, file);
      const path = file ? this.#inRepository(file) : undefined;
      const start = startedAt > 0 ? startedAt : this.#run.startedAt;
      suite = { name: classnameOf(file, name), file: path, startedAt: start, properties, stdout: "", stderr: "" };
      suites.set(name, suite);
    }
    return suite;
  }

  #add(document: JunitDocument, result: CaseResult): void {
    const suite = this.#suiteOf(result);
    const record = recordOf(result, suite.name, this.#run);
    if (this.locations) {
      const location = result.location ?? result.failures[0]?.location;
      const file = location ? this.#inRepository(location.file) : suite.file;
      if (file !== undefined) Object.assign(record, { file, line: location?.line ?? 1 });
    }
    document.add(suite, record);
  }

  async #finish(summary: Summary): Promise<void> {
    const document = await this.#load();
    const unexplained = unexplainedFailure(summary);
    if (unexplained) this.#add(document, unexplained);
    for (const { suites, stdout, stderr, duration } of this.#files.values()) {
      const [first] = suites.values();
      if (first) Object.assign(first, { stdout, stderr });
      if (duration !== undefined) first?.properties.set(FILE_TIME_PROPERTY, String(seconds(duration)));
    }
    await this.#options.write(document, summary);
  }
}
