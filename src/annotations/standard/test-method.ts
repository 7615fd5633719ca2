import type { Pool } from "../../model/concurrency.ts";
import { toList } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { groupsOf } from "../reader/shared-annotations.ts";
import { Ignore, Test, type TestOptions } from "./annotations.ts";
import { type RowSource, rowSourceOf } from "./providers.ts";

/** The settings that a test method's annotations declare. */
export interface TestMethod {
  readonly method: Member;
  readonly name: string;
  readonly options: TestOptions;
  readonly tags: readonly string[];
  /** The reason, when the test is ignored. */
  readonly ignored: string | undefined;
  readonly rows: RowSource | undefined;
  /** Set when its rows may overlap. */
  readonly rowPool?: Pool | undefined;
}

const NO_OPTIONS: TestOptions = {};
const NO_TAGS: readonly string[] = [];

export function testMethodOf(model: ClassModel, method: Member): TestMethod {
  const options = method.get(Test) ?? NO_OPTIONS;
  const ignore = method.get(Ignore);
  const mayHaveTags = options.groups !== undefined || method.uses.length > 1 || options === NO_OPTIONS;
  return {
    method,
    name: options.name ?? method.name,
    options,
    tags: mayHaveTags ? [...toList(options.groups), ...groupsOf(method)] : NO_TAGS,
    ignored: ignore || options.enabled === false ? (ignore?.value ?? "") : undefined,
    rows: rowSourceOf(model, method, options),
  };
}
