import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { Annotated } from "../../reader/annotated.ts";
import { isClass, toList } from "../../reader/checks.ts";
import { byClass, type ClassModel } from "../../reader/class-model.ts";
import { constantsOf, declaredValueOf } from "../../reader/enums.ts";
import type { Member } from "../../reader/member.ts";
import { byName, inMethodOrder } from "../ordering.ts";
import { DataPoint, DataPoints, FromDataPoints, ParametersSuppliedBy, TestedOn } from "./annotations.ts";
import { PotentialAssignment } from "./supplier.ts";

/** The values that a theory's parameter gets. This runs user code. */
export async function assignmentsFor(
  model: ClassModel,
  parameter: ParameterFacts,
  annotations: Annotated,
): Promise<PotentialAssignment[]> {
  const Supplier = annotations.get(ParametersSuppliedBy)?.value;
  const ints = annotations.get(TestedOn)?.ints;
  const signature = { getName: () => parameter.name, getType: () => parameter.type };
  let found: PotentialAssignment[];
  if (Supplier) found = [...(await new Supplier().getValueSources(signature))];
  else if (ints !== undefined) found = toList(ints).map((value) => PotentialAssignment.forValue("ints", value));
  else found = await dataPointsFor(model, parameter, annotations.get(FromDataPoints)?.value);
  return found.length > 0 ? found : allValuesOf(parameter);
}

/** Without data points, a boolean or an enum gets each of its values. */
function allValuesOf(parameter: ParameterFacts): PotentialAssignment[] {
  const constants = parameter.type === "boolean" ? { true: true, false: false } : (declaredValueOf(parameter) ?? {});
  return [...constantsOf(constants)].map(([name, value]) => PotentialAssignment.forValue(name, value));
}

/** The data points in JUnit's order: fields before methods, and single values before lists. */
function sourcesOf(model: ClassModel): Member[] {
  const ofKind = (kind: Member["kind"]) =>
    [DataPoint, DataPoints].map((annotation) => model.annotated(annotation).filter((member) => member.kind === kind));
  return [
    ...ofKind("field").flatMap((fields) => byClass(fields).flatMap((own) => own.sort(byName))),
    ...ofKind("method").flatMap((methods) => inMethodOrder(model, methods)),
  ];
}

async function dataPointsFor(model: ClassModel, parameter: ParameterFacts, wanted: string | undefined) {
  const found: PotentialAssignment[] = [];
  for (const source of sourcesOf(model)) {
    const { value: names, ignoredExceptions } = source.get(DataPoint) ?? source.get(DataPoints) ?? {};
    if (wanted !== undefined && !toList(names).includes(wanted)) continue;
    const isList = source.has(DataPoints);
    const declared = isList ? source.facts?.type?.match(/^(.+)\[\]$/)?.[1] : source.facts?.type;
    try {
      const given = source.kind === "method" ? await source.call() : source.read();
      for (const [index, value] of (isList ? listOf(source, given) : [given]).entries()) {
        // A name stands in for the type where that is an interface, which no value can be tested for.
        const fits = accepts(parameter, value, declared) || (wanted !== undefined && isInterfaceLike(parameter, value));
        if (fits) found.push(PotentialAssignment.forValue(isList ? `${source.name}[${index}]` : source.name, value));
      }
    } catch (error) {
      if (toList(ignoredExceptions).some((type) => error instanceof type)) continue;
      if (isList) throw error;
      // JUnit calls such a method only when its turn comes, so the values before it are still tried.
      const getValue = () => {
        throw error;
      };
      found.push({ getValue, getDescription: () => source.name });
    }
  }
  return found;
}

function listOf(source: Member, given: unknown): unknown[] {
  if (typeof given === "object" && given !== null && Symbol.iterator in given) return [...(given as Iterable<unknown>)];
  throw new UsageError(`@DataPoints ${source.name} gave ${pretty(given)}. Give an array, or use @DataPoint.`);
}

const KEYWORDS: readonly unknown[] = ["number", "bigint", "boolean", "string"];

function isInterfaceLike({ type }: ParameterFacts, value: unknown): boolean {
  return !KEYWORDS.includes(type) && !type?.endsWith("[]") && value !== null && value !== undefined;
}

/** Whether a value fits a parameter. `declared` is the type that its field gives it, if any. */
function accepts(parameter: ParameterFacts, value: unknown, declared: string | undefined): boolean {
  const { type, nullable } = parameter;
  // As in Java, null fits every parameter that is not of a primitive type.
  if (value === null || value === undefined) return nullable || type === "string" || !KEYWORDS.includes(type);
  if (type === undefined || type === declared) return true;
  // The field's type is then an enum, whose constants are plain numbers or strings at run time.
  if (declared !== undefined && !KEYWORDS.includes(declared) && KEYWORDS.includes(typeof value)) return false;
  const named = declaredValueOf(parameter);
  if (named && !isClass(named) && typeof value === "string") return [...constantsOf(named).values()].includes(value);
  return isOfType(value, type);
}

function isOfType(value: unknown, type: string): boolean {
  if (type.endsWith("[]")) return Array.isArray(value) && value.every((each) => isOfType(each, type.slice(0, -2)));
  if (KEYWORDS.includes(type)) return typeof value === type;
  const name = type.replace(/^Readonly(?=Map$|Set$)/, "");
  for (let each = Object.getPrototypeOf(value ?? {}); each; each = Object.getPrototypeOf(each)) {
    if (each.constructor?.name === name) return true;
  }
  return false;
}
