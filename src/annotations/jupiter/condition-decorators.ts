import type { Annotation } from "../reader/annotation-type.ts";
import type { BareOrCalled, OnClass, OnMethod } from "../reader/decorator-types.ts";
import * as conditions from "./extensions/conditions.ts";
import * as jvm from "./extensions/jvm-conditions.ts";
import { inJupiter } from "./in-jupiter.ts";

/**
 * Runs a class or test only if a condition returns true. Give the name of a method of the class, or a function in place
 * of Java's `"Class#method"`. The condition may be async.
 */
export const EnabledIf: typeof conditions.EnabledIf = inJupiter(conditions.EnabledIf);

/**
 * Ignores a class or test if a condition returns true. Give the name of a method of the class, or a function in place
 * of Java's `"Class#method"`. The condition may be async.
 */
export const DisabledIf: typeof conditions.DisabledIf = inJupiter(conditions.DisabledIf);

/** Runs a class or test only on these operating systems or architectures, as in `@EnabledOnOs(OS.LINUX, OS.MAC)`. */
export const EnabledOnOs: typeof conditions.EnabledOnOs = inJupiter(conditions.EnabledOnOs);

/** Ignores a class or test on these operating systems or architectures, as in `@DisabledOnOs(OS.WINDOWS)`. */
export const DisabledOnOs: typeof conditions.DisabledOnOs = inJupiter(conditions.DisabledOnOs);

/** Runs a class or test only if the whole value of an environment variable matches a JavaScript regular expression. */
export const EnabledIfEnvironmentVariable: typeof conditions.EnabledIfEnvironmentVariable = inJupiter(
  conditions.EnabledIfEnvironmentVariable,
);

/** Ignores a class or test if the whole value of an environment variable matches a JavaScript regular expression. */
export const DisabledIfEnvironmentVariable: typeof conditions.DisabledIfEnvironmentVariable = inJupiter(
  conditions.DisabledIfEnvironmentVariable,
);

/**
 * Runs a class or test only if the whole value of a property matches a JavaScript regular expression. You set a
 * property with `-D name=value` on specular's command line.
 */
export const EnabledIfSystemProperty: typeof conditions.EnabledIfSystemProperty = inJupiter(
  conditions.EnabledIfSystemProperty,
);

/**
 * Ignores a class or test if the whole value of a property matches a JavaScript regular expression. You set a property
 * with `-D name=value` on specular's command line.
 */
export const DisabledIfSystemProperty: typeof conditions.DisabledIfSystemProperty = inJupiter(
  conditions.DisabledIfSystemProperty,
);

/**
 * Runs a class or test only on a range of Java versions. specular counts as newer than all of them, unless you set
 * `-D java.specification.version`.
 * @example
 * export class TextTest {
 *   \@Test \@EnabledForJreRange({ min: JRE.JAVA_17 }) runs() { assertEquals("a", " a".trim()); }
 *   \@Test \@EnabledOnJre(JRE.JAVA_8) isSkipped() { fail("not on Java 8"); }
 * }
 */
export const EnabledForJreRange: typeof jvm.EnabledForJreRange = inJupiter(jvm.EnabledForJreRange);

/** Ignores a class or test on a range of Java versions. specular counts as newer than all of them. */
export const DisabledForJreRange: typeof jvm.DisabledForJreRange = inJupiter(jvm.DisabledForJreRange);

/** Runs a class or test only on these Java versions. specular counts as `JRE.OTHER`. */
export const EnabledOnJre: typeof jvm.EnabledOnJre = inJupiter(jvm.EnabledOnJre);

/** Ignores a class or test on these Java versions. specular counts as `JRE.OTHER`. */
export const DisabledOnJre: typeof jvm.DisabledOnJre = inJupiter(jvm.DisabledOnJre);

type Bare = BareOrCalled<OnClass & OnMethod> & Annotation;

/** Always ignores a class or test, because specular never runs in a GraalVM native image. */
export const EnabledInNativeImage: Bare = inJupiter(jvm.EnabledInNativeImage) as Bare;

/** Has no effect, because specular never runs in a GraalVM native image. */
export const DisabledInNativeImage: Bare = inJupiter(jvm.DisabledInNativeImage) as Bare;
