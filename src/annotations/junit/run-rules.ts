import { mustAwait } from "../../model/must-await.ts";
import { type Errors, NO_ERRORS, type Step } from "../../model/steps.ts";
import type { Site, Supervision } from "../../model/tree.ts";
import { compare } from "../../util/compare.ts";
import { TYPE } from "../reader/annotation-type.ts";
import { byClass, type ClassModel } from "../reader/class-model.ts";
import { annotatedElement } from "../reader/custom-annotation.ts";
import type { Member } from "../reader/member.ts";
import type { AroundHooks, Caller } from "../standard/fixture.ts";
import { ClassRule, Rule, type RuleAnnotation, type RunnerRules } from "./annotations.ts";
import { byName, inMethodOrder } from "./ordering.ts";
import { RuleDescription } from "./rules/description.ts";
import { failIfSeveralAssumptions, MultipleFailureException, unpackFailures } from "./rules/multiple-failures.ts";
import { applyRule, type FrameworkMethod, isMethodRule, type Statement } from "./rules/test-rule.ts";
import { shorterLimit } from "./rules/timeout.ts";

/** A field or method that gives a rule, or the rule of a runner. */
interface RuleSource {
  readonly name: string;
  readonly order: number;
  readonly site?: Site;
  /** This runs user code. */
  ruleOf(instance: object | undefined): unknown;
}

interface Rules {
  /** Either "@Rule" or "@ClassRule". */
  readonly annotation: string;
  /** Names the rules in messages, as in "@Rule folder, name". */
  readonly label: string;
  readonly innermostFirst: readonly RuleSource[];
}

/** What the rules are applied to. A class has only a description. */
interface Subject {
  readonly description: RuleDescription;
  readonly instance?: object;
  readonly method?: Member;
}

/**
 * Sorts a class's rules as JUnit does, apart from their `order`. A method goes inside a field, then a subclass's rule
 * inside a base class's, and then an earlier field name inside a later one.
 */
function rulesOf(model: ClassModel, annotation: RuleAnnotation, ofRunner: object | undefined): Rules | undefined {
  const members = model.annotated(annotation);
  if (members.length === 0 && !ofRunner) return undefined;
  const ofKind = (kind: Member["kind"]) => members.filter((member) => member.kind === kind);
  const fields = byClass(ofKind("field")).flatMap((own) => own.sort(byName));
  const own = [...inMethodOrder(model, ofKind("method")), ...fields].map(
    (member): RuleSource => ({
      name: member.name,
      order: member.get(annotation)?.order ?? -1,
      site: member.site,
      ruleOf: (instance) => (member.kind === "method" ? member.call(instance) : member.read(instance)),
    }),
  );
  const added = ofRunner ? [{ name: "of the runner", order: -Infinity, ruleOf: () => ofRunner }] : [];
  const name = `@${annotation[TYPE].name}`;
  const label = members.length > 0 ? `${name} ${members.map((member) => member.name).join(", ")}` : "@RunWith";
  return { annotation: name, label, innermostFirst: [...own, ...added] };
}

/** Runs each test, with its hooks, inside the class's `@Rule`s. */
export function testRules(model: ClassModel, { rule }: RunnerRules): AroundHooks {
  const rules = rulesOf(model, Rule, rule);
  if (!rules) return async ({ run }, _instance, runWithHooks) => failIfSeveralAssumptions(await runWithHooks(run));
  return async ({ run, name, method }, instance, runWithHooks) => {
    const { place } = model;
    const description = new RuleDescription(model.type, place.suite, name, [method]);
    let entered = false;
    const errors = await withRules(run, rules, { description, instance, method }, () => {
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
export async function withClassRules(
  run: Supervision,
  model: ClassModel,
  { classRule }: RunnerRules,
  runWithHooks: Step,
): Promise<Errors> {
  const { place } = model;
  const rules = rulesOf(model, ClassRule, classRule);
  let reported = NO_ERRORS;
  const unreported = (errors: Errors) => errors.filter((error) => !reported.includes(error));
  const inner = async () => {
    reported = await runWithHooks();
    return reported;
  };
  if (rules) {
    const description = new RuleDescription(model.type, place.suite, null, model.levels);
    const step = async () => unreported(await withRules(run, rules, { description }, inner));
    return run.hook(place, rules.label, step, rules.innermostFirst[0]?.site);
  }
  const errors = unreported(failIfSeveralAssumptions(await inner()));
  return errors.length > 0 ? run.hook(place, "@AfterClass", async () => errors, model.site) : errors;
}

async function withRules(
  run: Supervision,
  { annotation, label, innermostFirst }: Rules,
  { description, instance, method }: Subject,
  inner: Step,
): Promise<Errors> {
  const evaluate = (step: Step) => {
    const base: Statement = {
      evaluate: () => mustAwait("base.evaluate()", step().then(MultipleFailureException.assertEmpty)),
    };
    const entries = innermostFirst.map(({ name, order, ruleOf }) => {
      const rule = ruleOf(instance);
      return { name, order, rule, target: method && isMethodRule(rule) ? method : undefined };
    });
    // A rule with a higher order goes inside. Among equals, a MethodRule goes inside a TestRule.
    entries.sort((a, b) => compare(b.order, a.order) || Number(!a.target) - Number(!b.target));
    let statement = base;
    for (const { name, rule, target } of entries) {
      const about = target ? [frameworkMethod(target), instance] : [description];
      statement = applyRule(`${annotation} ${name}`, rule, statement, ...about);
    }
    return statement.evaluate();
  };
  return (await run.wrap(label, evaluate, inner)).flatMap(unpackFailures);
}

function frameworkMethod(method: Member): FrameworkMethod {
  return { ...annotatedElement([method]), getName: () => method.name, getDeclaringClass: () => method.owner };
}
