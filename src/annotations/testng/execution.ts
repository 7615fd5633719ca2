import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";
import { type Errors, untilError } from "../../model/steps.ts";
import type { Place, Supervision, TreeNode } from "../../model/tree.ts";
import { outputDirectoryOf } from "./context.ts";
import type { TestClasses } from "./instances.ts";
import type { ISuite } from "./interfaces.ts";
import type { ITestNGListener } from "./listener-interfaces.ts";
import { ListenerSet, listenerMistake } from "./listeners.ts";
import type { SuiteDefinition } from "./plan.ts";
import { isTransformer } from "./transformers.ts";

/** What all suites of a run share. It makes their listeners, and calls those that follow the whole run. */
export class Execution {
  readonly #transformers = new Map<Class, ITestNGListener>();
  /** The first instance of each class of listener. */
  readonly #first = new Map<Class, ITestNGListener>();
  readonly #suites: ISuite[] = [];

  /** Makes the transformers that suite files list, which planning needs. Returns false if one cannot be made. */
  async addTransformers(run: Supervision, suites: readonly SuiteDefinition[], classes: TestClasses): Promise<boolean> {
    const place = suites.flatMap(({ blocks }) => blocks).find(({ listedClasses }) => listedClasses[0])?.listedClasses[0]
      ?.model.place;
    for (const type of new Set(suites.flatMap(({ listeners }) => listeners))) {
      if (!place || !isTransformer(type.prototype)) continue;
      const label = `The listener ${type.name}`;
      const add = () => void this.#transformers.set(type, construct(type));
      if (!(await classes.attempt(run, place, label, () => run.call(label, add)))) return false;
    }
    classes.transformers.all.push(...this.#transformers.values());
    return true;
  }

  /** Makes the listeners of a suite that is about to start. */
  async begin(run: Supervision, suite: ISuite, types: Iterable<Class>, listeners: ListenerSet): Promise<Errors> {
    const fresh = new ListenerSet(listeners.place);
    listeners.all.length = 0;
    const errors = await untilError(types, (type) => {
      const label = `The listener ${type.name}`;
      const add = () => {
        const listener = this.#transformers.get(type) ?? construct(type);
        if (isTransformer(listener) && !this.#transformers.has(type)) warnOfLateTransformer(type);
        listeners.all.push(listener);
        if (this.#first.has(type)) return;
        this.#first.set(type, listener);
        fresh.all.push(listener);
      };
      return run.hook(listeners.place, label, () => run.call(label, add));
    });
    await fresh.notify(run, "onExecutionStart");
    if (errors.length === 0) this.#suites.push(suite);
    return errors;
  }

  /** Puts the nodes of all suites into one scope, at whose end the reporters run. */
  around(children: readonly TreeNode[]): TreeNode[] {
    const place = children[0]?.place;
    if (!place) return [];
    return [
      {
        kind: "scope",
        place,
        children,
        entersWhenIgnored: true,
        around: (run, suites) => suites().then(() => this.#end(run, place)),
      },
    ];
  }

  async #end(run: Supervision, place: Place): Promise<void> {
    const listeners = new ListenerSet(place);
    listeners.all.push(...this.#first.values());
    const suites = this.#suites.splice(0);
    this.#first.clear();
    const xmlSuites = suites.map((suite) => suite.getXmlSuite());
    await listeners.notify(run, "generateReport", xmlSuites, suites, outputDirectoryOf(run.settings));
    await listeners.notify(run, "onExecutionFinish");
  }
}

function construct(type: Class): ITestNGListener {
  const listener: object = Reflect.construct(type, []);
  const mistake = listenerMistake(type, listener);
  if (mistake) throw new UsageError(mistake);
  return listener;
}

function warnOfLateTransformer({ name }: Class): void {
  currentTest()?.warn(
    `${name}.transform is never called. As in TestNG, it must be a method of a class that the suite file lists in <listeners>.`,
  );
}
