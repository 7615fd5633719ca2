import { peek } from "../../model/errors.ts";
import type { JestPackages } from "./packages.ts";

type Print = (value: unknown, config: object, indentation: string, depth: number, refs: unknown[]) => string;

interface MockFunction {
  getMockName(): string;
  readonly mock: Record<"calls" | "results", readonly unknown[]>;
}

/** jest-snapshot has its own copy of this plugin, but loading that package would load Babel. */
const MOCK_PLUGIN = {
  test: (value: unknown) => Boolean(peek(value, "_isMockFunction")),
  serialize(
    fn: MockFunction,
    config: { indent: string; min: boolean; spacingOuter: string },
    outer: string,
    depth: number,
    refs: unknown[],
    print: Print,
  ) {
    const name = fn.getMockName();
    const head = name === "jest.fn()" ? "[MockFunction]" : `[MockFunction ${name}]`;
    if (fn.mock.calls.length === 0) return head;
    const inner = outer + config.indent;
    const [calls, results] = (["calls", "results"] as const).map(
      (key) => `${config.spacingOuter}${inner}"${key}": ${print(fn.mock[key], config, inner, depth, refs)}`,
    );
    return `${head} {${config.min ? `${calls}, ${results}` : `${calls},${results},`}${config.spacingOuter}${outer}}`;
  },
};

/** Prints values as they are stored in the snapshots of one file. */
export class SnapshotPrinter {
  readonly #serializers: unknown[] = [];

  constructor(
    private readonly packages: JestPackages,
    private readonly format: object,
  ) {}

  /** The latest serializer is asked first. */
  readonly addSerializer = (serializer: unknown): void => void this.#serializers.unshift(serializer);

  readonly serializers = (): unknown[] => {
    const { plugins } = this.packages.load("pretty-format");
    const builtIn = ["ReactTestComponent", "ReactElement", "DOMElement", "DOMCollection", "Immutable"];
    return [...this.#serializers, ...builtIn.map((name) => plugins[name]), MOCK_PLUGIN, plugins.AsymmetricMatcher];
  };

  print(value: unknown): string {
    const options = { escapeRegex: true, printFunctionName: false, plugins: this.serializers(), ...this.format };
    return this.packages.load("pretty-format").format(value, options);
  }
}
