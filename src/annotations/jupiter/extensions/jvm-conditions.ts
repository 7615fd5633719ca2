import { UsageError } from "../../../model/errors.ts";
import { aPositiveCount, oneOf, oneOrMore, toList } from "../../reader/checks.ts";
import type { ValueFirst } from "../api/annotations.ts";
import { JRE } from "../api/constants.ts";
import { defineConditionPair, type WithReason } from "./conditions.ts";
import type { Context } from "./context.ts";

interface JreOptions extends WithReason {
  readonly value?: JRE | readonly JRE[];
  readonly versions?: number | readonly number[];
}

interface JreRangeOptions extends WithReason {
  readonly min?: JRE;
  readonly max?: JRE;
  readonly minVersion?: number;
  readonly maxVersion?: number;
}

const PROPERTY = "java.specification.version";

/** There is no JVM, so tests are treated as they would be on one newer than all, unless the user names a version. */
function currentVersion({ run }: Context): [version: number, fact: string] {
  const given = run.settings.parameters[PROPERTY];
  if (given === undefined)
    return [Infinity, `There is no JVM, which counts as the newest one. Set -D ${PROPERTY} for another`];
  const version = Number(given.replace(/^1\./, ""));
  if (!aPositiveCount.accepts(version))
    throw new UsageError(`${PROPERTY} must be a number such as 17, but is "${given}".`);
  return [version, `${PROPERTY} is ${version}`];
}

function versionOf(jre: JRE | undefined): number | undefined {
  if (jre === "OTHER") return Infinity;
  return jre === undefined || jre === "UNDEFINED" ? undefined : Number(jre.slice("JAVA_".length));
}

const aJre = oneOf(...Object.values(JRE));

export const [EnabledOnJre, DisabledOnJre] = defineConditionPair<JreOptions, ValueFirst<JreOptions> | [JRE, ...JRE[]]>(
  "OnJre",
  { value: oneOrMore(aJre), versions: oneOrMore(aPositiveCount) },
  { positional: "value", variadic: true },
  ({ value, versions }, context) => {
    const listed = [...toList(value).map(versionOf), ...toList(versions)];
    if (listed.length === 0)
      throw new UsageError("@EnabledOnJre and @DisabledOnJre need a version, such as JRE.JAVA_17.");
    const [version, fact] = currentVersion(context);
    return [listed.includes(version), fact];
  },
);

export const [EnabledForJreRange, DisabledForJreRange] = defineConditionPair<
  JreRangeOptions,
  [options: JreRangeOptions]
>(
  "ForJreRange",
  { min: aJre, max: aJre, minVersion: aPositiveCount, maxVersion: aPositiveCount },
  {},
  ({ min, max, minVersion = versionOf(min), maxVersion = versionOf(max) }, context) => {
    if ((minVersion ?? maxVersion) === undefined || (minVersion ?? 0) > (maxVersion ?? Infinity)) {
      throw new UsageError("A range of JREs needs a min, a max or both, and the min must not be above the max.");
    }
    const [version, fact] = currentVersion(context);
    return [version >= (minVersion ?? 0) && version <= (maxVersion ?? Infinity), fact];
  },
);

export const [EnabledInNativeImage, DisabledInNativeImage] = defineConditionPair<WithReason, []>(
  "InNativeImage",
  {},
  {},
  () => [false, "This is not a native image"],
);
