import { HOOK_ANNOTATIONS, TEST_ANNOTATIONS, TESTNG } from "../../mappings/libraries.ts";
import { inherits } from "../../resolve/members.ts";
import type { ClassInfo, Method } from "../../resolve/types.ts";
import type { Context } from "../core/context.ts";
import { hasAnnotation } from "../core/names.ts";
import { annotationsOf, frameworkOf } from "./annotations.ts";

/** Whether TestNG takes all of a class's public methods for tests. */
export const isAllTests = (info: ClassInfo): boolean =>
  inherits(
    info,
    ({ node }) => hasAnnotation(node, /^Test$/) && frameworkOf(node as NonNullable<typeof node>) === TESTNG,
  );

export const isJUnit3 = (info: ClassInfo): boolean =>
  inherits(info, ({ qualified }) => qualified === "junit.framework.TestCase");

export function isTest(cx: Context, { node, owner, name, parameters, returns, isStatic }: Method): boolean {
  if (node?.kind !== "method_declaration") return false;
  const annotations = annotationsOf(cx, node);
  if (
    annotations.some(
      ({ info }) =>
        TEST_ANNOTATIONS.test(info.name) ||
        (info.origin === "missing" &&
          /(?:Test|Property|Example)$/.test(info.name) &&
          !/^(?:Set|Clear|Json)/.test(info.name)),
    )
  )
    return true;
  if (isStatic || !node.has("public") || returns.name !== "void") return false;
  return isJUnit3(owner)
    ? name.startsWith("test") && parameters.length === 0
    : isAllTests(owner) && !annotations.some(({ info }) => info.origin === "library" && info.name !== "Parameters");
}

/** Whether the framework calls a method for every test of its class. */
export const isHook = ({ node, owner, name }: Method): boolean =>
  hasAnnotation(node, HOOK_ANNOTATIONS) || (/^(?:setUp|tearDown)$/.test(name) && isJUnit3(owner));
