import type { Supervision } from "../../model/tree.ts";
import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { AfterAll, AfterEach, BeforeAll, BeforeEach, Disabled } from "./api/annotations.ts";
import { isTest } from "./test-nodes.ts";

const HOOKS: readonly Annotation[] = [BeforeAll, BeforeEach, AfterEach, AfterAll];

/** Jupiter calls neither a method nor its override, unless the override repeats the annotation. This warns of each. */
export function warnOfBareOverrides(model: ClassModel, run: Supervision): void {
  if (model.levels.length === 1) return;
  const { place } = model;
  const why = (base: Member, annotation: string) =>
    `${place.suite}.${base.name} does not run, because it overrides ${base.owner.name}.${base.name} without ${annotation}.`;
  for (const [base] of dropped(model, isTest))
    run.warn(place, `${why(base, "@Test")} Repeat the decorators, or switch the test off with @Disabled.`);
  for (const hook of HOOKS) {
    for (const [base, override] of dropped(model, (member) => member.has(hook)))
      run.warnOfSlip(place, `${why(base, `@${hook[TYPE].name}`)} Repeat the decorator.`, override.site);
  }
}

/** The wanted methods that an override has removed, each with that override. */
function dropped(model: ClassModel, wanted: (member: Member) => boolean): [base: Member, override: Member][] {
  const kept = model.select(wanted, "removes");
  return model
    .select(wanted)
    .filter((base) => !kept.includes(base))
    .flatMap((base) => {
      const override = model.methods(base.isStatic).find(({ key }) => key === base.key);
      // An override with another role, or with @Disabled, shows that its author meant the change.
      const isMeant =
        !override || override.has(Disabled) || isTest(override) || HOOKS.some((hook) => override.has(hook));
      return isMeant ? [] : [[base, override]];
    });
}
