import { mustAwait } from "../../model/must-await.ts";
import { type Errors, NO_ERRORS, type Step } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import { compare } from "../../util/compare.ts";
import { TYPE } from "../reader/annotation-type.ts";
import { byClass, type ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import type { AroundHooks, Caller } from "../standard/fixture.ts";
import { ClassRule, Rule, type RuleAnnotation } from "./annotations.ts";
import { byName, inMethodOrder } from "./ordering.ts";
import { RuleDescription } from "./rules/description.ts";
import { failIfSeveralAssumptions, MultipleFailureException, unpackFailures } from "./rules/multiple-failures.ts";
import { applyRule, type Statement } from "./rules/test-rule.ts";
import { shorterLimit } from "./rules/timeout.ts";

interface Rules {
  /** Either "@Rule" or "@ClassRule". */
  readonly annotation: string;
  /** Names the rules in messages, as in "@Rule folder, name". */
  readonly label: string;
  readonly innermostFirst: readonly Member[];
}

/**
 * Sorts a class's rules as JUnit does. A rule with a higher `order` goes inside. Among equals, a method goes inside a
 * field, then a subclass's rule inside a base class's, and then an earlier field name inside a later one.
 */
function rulesOf(model: ClassModel, annotation: RuleAnnotation): Rules | undefined {
  const members = model.annotated(annotation);
  if (members.length === 0) return undefined;
  const ofKind = (kind: Member["kind"]) => members.filter((member) => member.kind === kind);
  const fields = byClass(ofKind("field")).flatMap((own) => own.sort(byName));
  const orderOf = (member: Member) => member.get(annotation)?.order ?? -1;
  const innermostFirst = [...inMethodOrder(model, ofKind("method")), ...fields].sort((a, b) =>
    compare(orderOf(b), orderOf(a)),
  );
  const name = `@${annotation[TYPE].name}`;
  return { annotation: name, label: `${name} ${members.map((member) => member.name).join(", ")}`, innermostFirst };
}

/** Runs each test, with its hooks, inside the class's `@Rule`s. */
export function testRules(model: ClassModel): AroundHooks {
  const rules = rulesOf(model, Rule);
  if (!rules) return async ({ run }, _instance, runWithHooks) => failIfSeveralAssumptions(await runWithHooks(run));
  return async ({ run, name }, instance, runWithHooks) => {
    const { place } = model;
    const description = new RuleDescription(model.type, place.suite, name);
    let entered = false;
    const errors = await withRules(run, rules, instance, description, () => {
      entered = true;
      return runWithHooks(limitedBy(description, run));
    });
    if (!entered && errors.length === 0) run.warn(place, `${rules.label} did not run ${place.suite}.${name}.`);
    return errors;
  };
}

function limitedBy({ timeout: limit }: RuleDescription, run: Supervision): Caller {
  return limit === undefined
    ? run
    : { call: (label, code, timeout) => run.call(label, code, shorterLimit(timeout, limit)) };
}

/** Runs a class, with its hooks, inside its `@ClassRule`s. The hooks report their own errors. */
export async function withClassRules(run: Supervision, model: ClassModel, runWithHooks: Step): Promise<Errors> {
  const { place } = model;
  const rules = rulesOf(model, ClassRule);
  let reported = NO_ERRORS;
  const unreported = (errors: Errors) => errors.filter((error) => !reported.includes(error));
  const inner = async () => {
    reported = await runWithHooks();
    return reported;
  };
  if (rules) {
    const description = new RuleDescription(model.type, place.suite, null);
    const step = async () => unreported(await withRules(run, rules, undefined, description, inner));
    return run.hook(place, rules.label, step, rules.innermostFirst[0]?.site);
  }
  const errors = unreported(failIfSeveralAssumptions(await inner()));
  return errors.length > 0 ? run.hook(place, "@AfterClass", async () => errors, model.site) : errors;
}

async function withRules(
  run: Supervision,
  { annotation, label, innermostFirst }: Rules,
  instance: object | undefined,
  description: RuleDescription,
  inner: Step,
): Promise<Errors> {
  const evaluate = (step: Step) => {
    const base: Statement = {
      evaluate: () => mustAwait("base.evaluate()", step().then(MultipleFailureException.assertEmpty)),
    };
    const values = innermostFirst.map((member) =>
      member.kind === "method" ? member.call(instance) : member.read(instance),
    );
    const wrap = (statement: Statement, member: Member, index: number) =>
      applyRule(`${annotation} ${member.name}`, values[index], statement, description);
    return innermostFirst.reduce(wrap, base).evaluate();
  };
  return (await run.wrap(label, evaluate, inner)).flatMap(unpackFailures);
}
