import type { Annotation } from "../reader/annotation-type.ts";
import type { Member } from "../reader/member.ts";
import { checksOf, readAttribute } from "./attribute-values.ts";
import type { AnnotationValues, Method } from "./reflection-interfaces.ts";

/** A member, as `java.lang.reflect.Method` shows it. */
export function toMethod(member: Member): Method {
  return {
    getName: () => member.name,
    getDeclaringClass: () => member.owner,
    getParameterCount: () => member.parameters?.length ?? member.arity,
    isAnnotationPresent: (annotation) => member.has(annotation),
    getAnnotation<A>(annotation: Annotation<A>) {
      const values = member.get(annotation) as object | undefined;
      if (!values) return undefined;
      const getters = Object.keys(checksOf(annotation)).map((key) => [
        key,
        () => readAttribute(annotation, values, key),
      ]);
      return Object.fromEntries(getters) as AnnotationValues<A>;
    },
  };
}
