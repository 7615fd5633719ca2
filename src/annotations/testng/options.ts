import type { Class } from "../../model/source-facts.ts";
import type { CustomAttribute, IRetryAnalyzer, IRetryDataProvider } from "./interfaces.ts";

type Names = string | readonly string[];

interface CommonOptions {
  readonly groups?: Names;
  /** The names or patterns of methods that run first. Name a method of another class as in "LoginTest.opens". */
  readonly dependsOnMethods?: Names;
  /** Names or patterns of groups whose members run first. */
  readonly dependsOnGroups?: Names;
  readonly enabled?: boolean;
  readonly description?: string;
  /** Milliseconds for each call (default: the run's limit); 0 is no limit. */
  readonly timeOut?: number;
}

export interface TestOptions extends CommonOptions {
  /** Runs the test after its dependencies, even if they did not succeed. */
  readonly alwaysRun?: boolean;
  readonly ignoreMissingDependencies?: boolean;
  /** Lower runs earlier (default: 0). */
  readonly priority?: number;
  readonly dataProvider?: string;
  readonly dataProviderClass?: Class;
  readonly expectedExceptions?: Class | readonly Class[];
  /** A pattern that must match the error's whole message. In a string, "." also matches a line break. */
  readonly expectedExceptionsMessageRegExp?: string | RegExp;
  readonly invocationCount?: number;
  /** Milliseconds for all invocations together, which then form one case. */
  readonly invocationTimeOut?: number;
  /** How many of the invocations of an async test may overlap (default: 1). */
  readonly threadPoolSize?: number;
  /** The percentage of invocations that must succeed (default: 100). */
  readonly successPercentage?: number;
  /** Skips the remaining invocations after a failure. */
  readonly skipFailedInvocations?: boolean;
  readonly retryAnalyzer?: new () => IRetryAnalyzer;
  /** On a class, without a suite file: the suite that it belongs to. */
  readonly suiteName?: string;
  /** On a class, without a suite file: the `<test>` that it belongs to. */
  readonly testName?: string;
  /** On a class: its tests never overlap with each other, even under `parallel="methods"`. */
  readonly singleThreaded?: boolean;
  readonly attributes?: CustomAttribute | readonly CustomAttribute[];
}

export interface HookOptions extends CommonOptions {
  /** Runs the hook whatever groups are selected, and whatever failed before it. */
  readonly alwaysRun?: boolean;
  /** Whether the hook is in the groups of its class (default: true, but false for a group hook). */
  readonly inheritGroups?: boolean;
}

export interface SetUpOptions extends HookOptions {
  /** A failure of this hook is reported, but stops no later test. */
  readonly ignoreFailure?: boolean;
}

export interface GroupHookOptions extends HookOptions {
  /** The groups that the hook runs before or after (default: `groups`). */
  readonly value?: Names;
}

export interface BeforeMethodOptions extends SetUpOptions {
  /** Runs only for tests in one of these groups. */
  readonly onlyForGroups?: Names;
  /** Runs only before a test's first invocation or row. */
  readonly firstTimeOnly?: boolean;
}

export interface AfterMethodOptions extends HookOptions {
  /** Runs only for tests in one of these groups. */
  readonly onlyForGroups?: Names;
  /** Runs only after a test's last invocation or row. */
  readonly lastTimeOnly?: boolean;
}

export interface DataProviderOptions {
  /** The name by which tests ask for it (default: the method's). */
  readonly name?: string;
  /** The rows to use, from 0 (default: all). */
  readonly indices?: number | readonly number[];
  /** Lets the rows of an async test overlap, up to the suite's `data-provider-thread-count` (default: 10). */
  readonly parallel?: boolean;
  /** Fails the test, rather than skipping it, when the provider throws. */
  readonly propagateFailureAsTestFailure?: boolean;
  /** Asked whether to call the provider again after it threw. */
  readonly retryUsing?: new () => IRetryDataProvider;
  /** `false` calls the provider again for each retry of a row. */
  readonly cacheDataForTestRetries?: boolean;
}

export interface FactoryOptions {
  /** Calls the factory once for each row. */
  readonly dataProvider?: string;
  readonly dataProviderClass?: Class;
  /** The instances to keep, from 0 (default: all). */
  readonly indices?: number | readonly number[];
  readonly enabled?: boolean;
}
