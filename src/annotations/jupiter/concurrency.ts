import type { Concurrency } from "../../model/concurrency.ts";
import { toList } from "../reader/checks.ts";
import type { Member } from "../reader/member.ts";
import { TestClassOrder } from "./api/annotations.ts";
import { type ExecutionMode, Resources } from "./api/constants.ts";
import { Execution, Isolated, ResourceLock, type ResourceLockOptions } from "./api/parallel.ts";
import type { Lock, ResourceLocksProvider } from "./api/strategies.ts";
import { methodOf } from "./extensions/context.ts";
import type { TestClass } from "./test-class.ts";
import { askStrategy } from "./user-strategy.ts";

/** The mode of a class, or of one of its methods. */
export function modeOf(testClass: TestClass, method?: Member): ExecutionMode {
  const { model, outer, configuration } = testClass;
  if (!configuration.pool) return "SAME_THREAD";
  if (method) return method.get(Execution)?.value ?? modeBelow(testClass);
  return model.inherited(Execution)?.value ?? (outer ? modeBelow(outer) : configuration.defaultClassMode);
}

/** The configured default does not reach tests that share an instance, or whose order was chosen. */
function modeBelow(testClass: TestClass): ExecutionMode {
  const { model, outer, configuration, isPerClass, methodOrderer } = testClass;
  const given = model.inherited(Execution)?.value;
  if (given) return given;
  if (isPerClass || methodOrderer || model.inherited(TestClassOrder)) return "SAME_THREAD";
  return outer ? modeBelow(outer) : configuration.defaultMode;
}

/** What the node of a class, or of one of its methods, says about overlapping with others. */
export function concurrencyOf(testClass: TestClass, method?: Member): Concurrency {
  const locks = locksOf(testClass, method);
  const isGlobal = ({ key, mode }: Lock) => key === Resources.GLOBAL && mode !== "READ";
  const isolated = locks.some(isGlobal) || (!method && testClass.model.inherited(Isolated) !== undefined);
  return {
    concurrent: modeOf(testClass, method) === "CONCURRENT" ? testClass.configuration.pool : undefined,
    locks:
      locks.length > 0 ? locks.map(({ key, mode }) => ({ key, mode: mode === "READ" ? "read" : "write" })) : undefined,
    isolated,
  };
}

function declaredOn(testClass: TestClass | undefined): ResourceLockOptions[] {
  return testClass?.model.levels.flatMap((level) => level.all(ResourceLock)) ?? [];
}

function locksOf(testClass: TestClass, method: Member | undefined): Lock[] {
  const { model, outer, chain } = testClass;
  const own = method ? method.all(ResourceLock) : declaredOn(testClass);
  const above = (method ? chain : chain.slice(0, -1)).flatMap(declaredOn);
  if (own.length + above.length === 0) return [];
  if (own.some(({ value, providers }) => (value ?? providers) === undefined)) {
    model.mistake('@ResourceLock needs the name of a resource, or "providers".', method);
  }
  const forChildren = ({ target }: ResourceLockOptions) => target === "CHILDREN";
  const named = [
    ...own.filter((lock) => !forChildren(lock)),
    ...declaredOn(method ? testClass : outer).filter(forChildren),
  ];
  const enclosing = chain.slice(0, -1).map((each) => each.model.type);
  const ask = (provider: ResourceLocksProvider) => {
    if (method) return provider.provideForMethod?.(enclosing, model.type, methodOf(method));
    return outer ? provider.provideForNestedClass?.(enclosing, model.type) : provider.provideForClass?.(model.type);
  };
  const providers = [...above, ...own].flatMap((lock) => toList(lock.providers));
  return [
    ...named.flatMap(({ value, mode = "READ_WRITE" }) => (value === undefined ? [] : { key: value, mode })),
    ...providers.flatMap((Provider) => askStrategy(model, Provider, (provider) => [...(ask(provider) ?? [])]) ?? []),
  ];
}
