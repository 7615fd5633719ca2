import { UsageError } from "../../../model/errors.ts";
import { didYouMean } from "../../../model/spelling.ts";
import { toList } from "../../reader/checks.ts";
import { constantsOf, declaredValueOf } from "../../reader/enums.ts";
import { Named } from "../api/arguments.ts";
import { matchesWhole } from "../api/matches-whole.ts";
import type { EnumSourceOptions } from "./annotations.ts";
import type { Row, SourceRequest } from "./argument-source.ts";

export function enumRows(options: EnumSourceOptions, { parameters: [first] }: SourceRequest): Row[] {
  const { from, to, mode = "INCLUDE" } = options;
  const type = options.value ?? declaredValueOf(first);
  if (!type) {
    throw new UsageError(
      `@EnumSource cannot find the enum of its parameter. Name it: @EnumSource(${first?.type ?? "Size"}).`,
    );
  }
  const constants = constantsOf(type);
  if (typeof type === "function" && constants.size === 0) {
    throw new UsageError(
      `@EnumSource takes an enum, or a class whose static fields hold its instances. ${type.name} has no such field.`,
    );
  }
  const names = toList(options.names);
  const isPattern = mode.startsWith("MATCH");
  const all = [...constants.keys()];
  const unknown = [from, to, ...(isPattern ? [] : names)].find((name) => name !== undefined && !constants.has(name));
  if (unknown) throw new UsageError(`The enum of @EnumSource has no constant "${unknown}".${didYouMean(unknown, all)}`);
  const range = all.slice(from ? all.indexOf(from) : 0, to ? all.indexOf(to) + 1 : undefined);
  if (from && range.length === 0)
    throw new UsageError(`In @EnumSource, ${from} comes after ${to}. Swap "from" and "to".`);
  const outside = isPattern ? undefined : names.find((name) => !range.includes(name));
  if (outside) throw new UsageError(`In @EnumSource, ${outside} lies outside the range of "from" and "to".`);

  const isWanted = (constant: string) => {
    const matches = (name: string) => (isPattern ? matchesWhole(name, constant) : name === constant);
    if (mode === "MATCH_ALL") return names.every(matches);
    return names.some(matches) !== (mode === "EXCLUDE" || mode === "MATCH_NONE");
  };
  const chosen = names.length === 0 ? range : range.filter(isWanted);
  return chosen.map((name) => ({ values: [Named.of(name, constants.get(name))], isConverted: true }));
}
