import type { Use } from "./annotation-type.ts";
import type { ClassModel } from "./class-model.ts";
import { DIALECT, type Dialect } from "./dialect.ts";

/** The dialect that a class's annotations choose, if they choose one. Two that do not mix are a mistake. */
export function dialectOf(model: ClassModel): Dialect | undefined {
  const witnesses = new Map<Dialect, string>();
  const given = (model.type as { [DIALECT]?: Dialect })[DIALECT];
  if (given) witnesses.set(given, Object.hasOwn(model.type, DIALECT) ? "a @Nested class" : "its base class");
  const note = ({ dialect, type }: Use) => {
    if (dialect && !witnesses.has(dialect)) witnesses.set(dialect, `@${type.name}`);
  };
  for (const level of model.levels) {
    level.uses.forEach(note);
    level.memberUses.forEach(note);
  }
  const all = [...witnesses.keys()];
  const chosen = all.filter((dialect) => !all.some((other) => other.refines === dialect.name));
  if (chosen.length > 1) {
    const sources = chosen.map((dialect) => `${witnesses.get(dialect)} from "${dialect.name}"`).join(" with ");
    model.mistake(`The class mixes ${sources}. Their rules differ, so import its decorators from one entry point.`);
  }
  return chosen[0];
}
