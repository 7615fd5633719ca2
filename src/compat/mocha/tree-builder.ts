import type { MochaSettings } from "../../model/compat.ts";
import type { FrontEndHost } from "../../model/front-end.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Place, Scope, ScopeRun, Test as TestNode, TreeNode } from "../../model/tree.ts";
import { placeOfBlock, TestNames } from "../shared/places.ts";
import type { Lifecycle } from "./lifecycle.ts";
import type { Test } from "./runnable.ts";
import type { Suite } from "./suite.ts";

/** Turns Mocha's suites into specular's tree. What hooks and tests declare during the run is added to the tree. */
export class TreeBuilder {
  readonly #built = new Set<Test | Suite>();
  readonly #places = new Map<Suite | string, Place>();
  readonly #names = new TestNames();
  readonly #grep: RegExp | undefined;

  constructor(
    private readonly settings: MochaSettings,
    private readonly host: FrontEndHost,
    private readonly lifecycle: Lifecycle,
  ) {
    this.#grep = settings.grep && new RegExp(settings.grep.source, settings.grep.flags);
  }

  scopeOf(suite: Suite, place: Place): Scope {
    const around = async (run: ScopeRun, children: () => Promise<unknown>) => {
      if (suite.parent?.root) this.host.timeFile(place.file);
      // Root hooks are reported under a file with tests. `--failed` could not rerun a file that has only hooks.
      const ofHooks = suite.root ? placeOfFile((run.pending[0]?.place ?? place).file) : place;
      await this.lifecycle.aroundSuite(run, suite, ofHooks, async () => {
        // Mocha takes no more tests for a suite after its "before all" hooks. It takes child suites until the suite
        // ends.
        const addedByHooks = this.#newTests(suite);
        await children();
        await run.runAdded(addedByHooks);
        for (let added = this.#newSuites(suite); added.length > 0; added = this.#newSuites(suite))
          await run.runAdded(added);
        for (const test of suite.tests)
          if (!this.#built.has(test) && !test.retriedTest()) this.#warnOfLate(test, suite);
      });
    };
    const children = [...this.#newTests(suite), ...this.#newSuites(suite)];
    return { kind: "scope", place, site: suite.site, children, entersWhenIgnored: true, around };
  }

  #newTests(suite: Suite): TreeNode[] {
    return this.#takeNew(suite.tests, suite)
      .filter((test) => this.#passesGrep(test))
      .map((test) => this.#nodeOf(test, suite));
  }

  #newSuites(suite: Suite): TreeNode[] {
    return this.#takeNew(suite.suites, suite).map((child) => this.scopeOf(child, this.#placeOf(child.file, child)));
  }

  /** The members of the root suite are shared out among the workers by file. */
  #takeNew<T extends Test | Suite>(members: readonly T[], suite: Suite): T[] {
    const fresh = members.filter((member) => !this.#built.has(member));
    for (const member of fresh) this.#built.add(member);
    return suite.root ? fresh.filter(({ file = "" }) => this.host.owns(file)) : fresh;
  }

  #passesGrep(test: Test): boolean {
    return !this.#grep || test.fullTitle().search(this.#grep) >= 0 !== this.settings.grep?.invert;
  }

  #nodeOf(test: Test, suite: Suite): TestNode {
    const place = this.#placeOf(test.file, suite);
    const name = this.#names.take(place, test.title);
    return {
      kind: "test",
      place,
      name,
      site: test.site,
      ignored: test.isPending() && !this.settings.forbidPending ? "" : undefined,
      single: true,
      run: (run) => {
        if (suite.root) this.host.timeFile(place.file);
        return this.lifecycle.runTest(run, test, suite, place);
      },
    };
  }

  /** `file` matters only for the members of the root suite. All others are reported under their suite's file. */
  #placeOf(file: string | undefined, suite: Suite): Place {
    const { parent, title } = suite;
    const ofFile = () => placeOfFile(file ?? suite.file ?? this.settings.files[0] ?? "");
    const key = parent ? suite : (file ?? "");
    let place = this.#places.get(key);
    if (place) return place;
    place = parent
      ? placeOfBlock(parent.root ? ofFile() : this.#placeOf(undefined, parent), title, parent.root)
      : ofFile();
    this.#places.set(key, place);
    return place;
  }

  #warnOfLate(test: Test, suite: Suite): void {
    const message = `The test "${test.fullTitle()}" was declared too late to run, as in Mocha. Declare it while its file loads, outside any test.`;
    this.host.run.warn(this.#placeOf(test.file, suite), message);
  }
}
