import { type Problem, problemOf } from "./problem.ts";
import type { CaseResult, StreamEvent, Summary } from "./protocol.ts";
import { nodeOfCase, type TestNode } from "./tree.ts";

/** In rising order of weight. A node with several results shows the heaviest. */
const STATES = ["skipped", "passed", "failed", "errored"] as const;
export type State = (typeof STATES)[number];

const heaviest = (states: readonly (State | undefined)[]): State | undefined =>
  STATES.findLast((state) => states.includes(state));

/** Where the results of a run go. */
export interface Display {
  enqueue(node: TestNode): void;
  show(node: TestNode, state: State, problems: readonly Problem[], duration?: number): void;
  print(text: string, node?: TestNode): void;
}

/**
 * Turns the events of one run into the states of nodes. VS Code shows a parent as passed if its children are passed or
 * skipped, so whatever keeps a test from running must also make a node above it errored.
 */
export class Results {
  readonly #states = new Map<TestNode, State>();
  /** The chosen tests and single rows, by file. */
  readonly #expected = new Map<string, TestNode[]>();
  /** The files that ran to their end. */
  readonly #finished = new Set<string>();
  /** The nodes above one that has passed, or above one that this run leaves with its earlier result. */
  readonly #mayLookPassed = new Set<TestNode>();
  #summary: Summary | undefined;

  constructor(
    private readonly project: TestNode,
    chosen: readonly TestNode[],
    private readonly display: Display,
    private readonly signal: AbortSignal,
  ) {
    for (const outer of chosen.flatMap((node) => node.parent?.ancestry() ?? [])) this.#mayLookPassed.add(outer);
    for (const node of chosen.flatMap((each) => (each.kind === "row" ? each : each.all().filter(isTest)))) {
      const file = node.pick?.file ?? "";
      if (!this.#expected.get(file)?.push(node)) this.#expected.set(file, [node]);
      for (const each of node.all()) display.enqueue(each);
    }
  }

  take(event: StreamEvent): void {
    if (event.type === "case-finished") this.#takeCase(event.result);
    else if (event.type === "output") this.display.print(event.stdout + event.stderr);
    else if (event.type === "warning") this.display.print(warningText(event));
    else if (event.type === "run-finished") this.#summary = event.summary;
    // After a cancellation, a file that was cut short is reported as finished too.
    else if (event.type === "file-finished" && !this.signal.aborted) {
      this.#finished.add(event.file);
      for (const node of this.#expected.get(event.file) ?? []) this.#closeFinished(node);
    }
  }

  /** Ends the run. `broken` says why its stream was cut short, if it was. */
  end(broken: string | undefined): void {
    if (this.#summary?.stopped && !this.signal.aborted) this.#finished.clear();
    for (const [file, nodes] of this.#expected)
      if (!this.#finished.has(file)) for (const node of nodes) this.#closeUnfinished(node);
    const { exitCode, tests, seed } = this.#summary ?? {};
    if (broken !== undefined || (exitCode !== 0 && tests?.failed === 0)) {
      const text = this.signal.aborted
        ? "The run was cancelled."
        : (broken ?? `specular ended with status ${exitCode}.`);
      this.display.print(text);
      this.#show(this.project, "errored", [{ text }]);
    }
    const counts = Object.entries(tests ?? {}).map((entry) => entry.join(" "));
    if (tests) this.display.print(`Tests: ${counts.join(", ")}\nSeed: ${seed}`);
  }

  #takeCase(result: CaseResult): void {
    const { kind, name, outcome, failures, reason, retried } = result;
    const node = nodeOfCase(this.project, result);
    const problems = failures.map((failure) => problemOf(failure, result.location ?? node.location));
    const printed = result.notes.map((note) => `+ ${note}\n`).join("") + result.stdout + result.stderr;
    const remark = outcome === "succeeded" && retried.length > 0 ? `flaky, attempt ${retried.length + 1}` : reason;
    const title = [...result.headings, result.title].join(" > ");
    this.display.print(`${title}: ${outcome}${remark ? ` (${remark})` : ""}`, node);
    for (const text of [printed, ...problems.map(({ text }) => text)]) if (text) this.display.print(text, node);

    // A test that reaches no source code misses even a threshold of 0. The output says so, and no test is at fault.
    if (node === this.project && name === "(coverage)") return;
    if (outcome !== "failed") {
      // A block that was skipped has no state of its own.
      if (result.selector) this.#show(node, outcome === "succeeded" ? "passed" : "skipped", [], result.duration);
    } else if (kind === "test") {
      this.#show(
        node,
        failures.every((each) => each.kind === "failure") ? "failed" : "errored",
        problems,
        result.duration,
      );
    } else {
      this.#show(
        node,
        "errored",
        problems.map((problem) => ({ ...problem, text: `${name}: ${problem.text}` })),
      );
    }
  }

  #closeFinished(node: TestNode): void {
    const state = this.#stateWithin(node);
    for (const row of node.children.values()) {
      if (this.#states.has(row)) continue;
      // The provider no longer gives this row, or has failed.
      this.display.show(row, "skipped", []);
      node.children.delete(row.key);
    }
    if (!this.#states.has(node)) this.#show(node, state ?? "skipped");
  }

  #closeUnfinished(node: TestNode): void {
    const state = this.#stateWithin(node);
    const mayHaveMore = node.children.size > 0;
    for (const row of node.children.values()) if (!this.#states.has(row)) this.#show(row, "skipped");
    if (state === "passed" && !mayHaveMore) return;
    const outer = node.ancestry().find((each) => this.#mayLookPassed.has(each));
    if (outer && this.#states.get(outer) !== "errored")
      this.#show(outer, "errored", [{ text: `The run stopped before all of ${outer.label} had run.` }]);
    if (!this.#states.has(node)) this.#show(node, state ?? "skipped");
  }

  #stateWithin(node: TestNode): State | undefined {
    return heaviest(node.all().map((each) => this.#states.get(each)));
  }

  #show(node: TestNode, state: State, problems: readonly Problem[] = [], duration?: number): void {
    const shown = heaviest([state, this.#states.get(node)]) ?? state;
    this.#states.set(node, shown);
    if (state === "passed") for (const each of node.ancestry()) this.#mayLookPassed.add(each);
    this.display.show(node, shown, problems, duration);
  }
}

const isTest = ({ kind }: TestNode): boolean => kind === "test";

function warningText({ message, file, line }: Extract<StreamEvent, { type: "warning" }>): string {
  return `Warning: ${message}${line === undefined ? "" : ` (${file}:${line})`}`;
}
