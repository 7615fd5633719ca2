import { CALENDAR } from "./calendar.ts";
import { COLLECTIONS } from "./collections.ts";
import { EXCEPTIONS } from "./exceptions.ts";
import { FILES } from "./files.ts";
import { FUNCTIONS } from "./functions.ts";
import { MAPS } from "./maps.ts";
import { NUMBERS } from "./numbers.ts";
import { OBJECTS } from "./objects.ts";
import { STREAMS } from "./streams.ts";
import { TEXT } from "./text.ts";
import { TIME } from "./time.ts";

/**
 * What each class and member of the JDK becomes. Whatever is not listed is left to do.
 *
 * A class is `class QUALIFIED<T> extends A, B = TYPE`, where TYPE is how TypeScript spells it. Its members follow,
 * indented, as Java declares them without parameter names. `a|b` declares several, `new` is a constructor, and `T?` is
 * an optional parameter. The type `L` is `long` in the form that the calling code has for it: number or bigint.
 *
 * `a_b` is a call of `b` on the result of `a`, with the arguments of both. It lets a change go through a view.
 *
 * After `=>` comes the template. A member without one is called by its Java name.
 *
 * | In a template | Stands for |
 * |---|---|
 * | `$0`, `$1`, `$*` | the receiver, an argument, all the arguments |
 * | `$s1` | the argument as Java prints it |
 * | `$r1`, `$g1`, `$w1` | the argument as a RegExp: plain, global, or for the whole text |
 * | `$f2` | the arguments for the format in the argument before |
 * | `$<>`, `$name` | the type arguments of the result, and the member's name |
 * | `$in` | the elements that a collector is applied to |
 * | `#name`, `@name` | a helper from src/migrate/helpers, and a variable that hides none of the user's |
 * | `TODO reason` | a member that cannot be converted, although a supertype's can |
 *
 * Other forms may follow, each as `;; conditions: template`. The first whose conditions all hold is taken:
 *
 * | Condition | Holds if |
 * |---|---|
 * | `simple` | `===` compares the first type argument as `equals` does |
 * | `statement` | the result is not used |
 * | `unordered` | nothing depends on the order of the new collection |
 * | `plain` | the last argument is a constant with no `$` or backslash |
 * | `english` | the first argument is an English locale |
 * | `usedAtOnce` | the result is compared or computed with, so that `undefined` would fail |
 * | `repeats` | two arguments are written alike |
 * | `printsNull` | the calling method mentions null |
 * | `big`, `wide`, `checked`, `nulls`, `frozen` | the calling member has that trait (src/migrate/resolve/traits.ts) |
 */
export const JDK_TABLES: readonly string[] = [
  OBJECTS,
  TEXT,
  NUMBERS,
  EXCEPTIONS,
  FUNCTIONS,
  COLLECTIONS,
  MAPS,
  STREAMS,
  FILES,
  TIME,
  CALENDAR,
];
