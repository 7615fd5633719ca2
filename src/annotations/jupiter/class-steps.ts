import type { Step } from "../../model/steps.ts";
import type { Site } from "../../model/tree.ts";
import type { Context } from "./extensions/context.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { extensionsWith, invokeCallback, labelOf } from "./extensions/registry.ts";
import type { Hook } from "./test-class.ts";

type SetUp = "beforeAll" | "beforeClassTemplateInvocation";
type TearDown = "afterAll" | "afterClassTemplateInvocation" | "preDestroyTestInstance";

/** Runs the set-up and tear-down of a class, or of one of its invocations. A step that fails is an error case of its own. */
export class ClassSteps {
  constructor(
    private readonly context: Context,
    /** Follows the name of such a case. */
    private readonly suffix = "",
  ) {}

  /** `step` may return its errors, or add them to the context itself. */
  async run(name: string, step: Step, site?: Site): Promise<void> {
    const { context } = this;
    const model = context.requiredModel;
    const earlier = context.errors;
    const own = async () => {
      const errors = await step();
      return [...context.errors.slice(earlier.length), ...errors];
    };
    const errors = await context.run.hook(model.place, name + this.suffix, own, site ?? model.site);
    context.errors = [...earlier, ...errors];
  }

  runHook(hook: Hook): Promise<void> {
    const { context } = this;
    return this.run(
      hook.label,
      () => invokeMethod(context, hook.method, context.getTestInstance(), hook),
      hook.method.site,
    );
  }

  /** Calls the extensions until one fails. */
  async setUp(name: SetUp): Promise<void> {
    const { context } = this;
    for (const extension of extensionsWith(context.extensions, name)) {
      if (context.ok) await this.run(labelOf(extension, name), () => invokeCallback(context, extension, name, context));
    }
  }

  /** Calls all the extensions, the last one first. */
  async tearDown(name: TearDown): Promise<void> {
    const { context } = this;
    for (const extension of extensionsWith(context.extensions, name).reverse()) {
      await this.run(labelOf(extension, name), () => invokeCallback(context, extension, name, context));
    }
  }

  async closeStore(): Promise<void> {
    if (this.context.hasValues) await this.run("(store)", () => this.context.close());
  }
}
