import { ExtendWith } from "../annotations/jupiter/api/annotations.ts";
import type { ExtensionContext } from "../annotations/jupiter/api/extension-context.ts";
import type { Context } from "../annotations/jupiter/extensions/context.ts";
import { oneOf } from "../annotations/reader/checks.ts";
import type { BareOrCalled, OnClass, OnMethod } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import { StubWatch } from "./strict-stubs.ts";
import { Strictness } from "./strictness.ts";

export interface MockitoSettingsOptions {
  /** The default is `STRICT_STUBS`. */
  readonly strictness?: Strictness;
}

type SettingsDecorator = BareOrCalled<OnClass & OnMethod, [options?: MockitoSettingsOptions]>;
type Decorator = (...args: unknown[]) => unknown;

const Settings = defineAnnotation<Decorator, MockitoSettingsOptions>({
  name: "MockitoSettings",
  on: ["class", "method"],
  attributes: { strictness: oneOf(...Object.values(Strictness)) },
});

/** The settings of the test's method, or else of its class or an enclosing class. */
function settingsFor(context: Context | undefined): MockitoSettingsOptions | undefined {
  return (
    context && (context.method?.get(Settings) ?? context.model?.inherited(Settings) ?? settingsFor(context.parent))
  );
}

/**
 * Gives each test of a Jupiter class strict stubs. specular fills the `@Mock` fields with or without it.
 * @example
 * import { ExtendWith, Test } from "specular/jupiter";
 *
 * \@ExtendWith(MockitoExtension)
 * export class StoreTest {
 *   \@Mock store!: { find(id: number): string };
 *
 *   \@Test
 *   usesItsStubbing() {
 *     when(this.store.find(1)).thenReturn("Ann");
 *     assertEquals("Ann", this.store.find(1));
 *   }
 * }
 */
export class MockitoExtension {
  readonly #watches = new WeakMap<ExtensionContext, StubWatch>();

  /** Starts to watch the test's mocks. */
  beforeEach(context: ExtensionContext): void {
    this.#watches.set(context, new StubWatch(settingsFor(context as Context)?.strictness ?? "STRICT_STUBS"));
  }

  /** Fails a test that has passed so far and has left a stubbing unused. */
  afterEach(context: ExtensionContext): void {
    this.#watches.get(context)?.finish(context.getExecutionException() !== undefined);
  }
}

/** Chooses the strictness of a Jupiter class or test, and extends it with `MockitoExtension`. */
export const MockitoSettings: SettingsDecorator = ((...args: unknown[]) => {
  const isCalled = args.length === 0 || (args.length === 1 && typeof args[0] !== "function");
  const settings = (isCalled ? Settings(...args) : Settings()) as Decorator;
  const decorate = (...target: unknown[]) => {
    settings(...target);
    (ExtendWith(MockitoExtension) as Decorator)(...target);
  };
  return isCalled ? decorate : decorate(...args);
}) as SettingsDecorator;
