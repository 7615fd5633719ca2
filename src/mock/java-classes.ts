import * as additionalAnswers from "./additional-answers.ts";
import * as additionalMatchers from "./additional-matchers.ts";
import * as bdd from "./bdd.ts";
import * as defaultAnswers from "./default-answers.ts";
import * as javaMatchers from "./java-matchers.ts";
import * as matchers from "./matchers.ts";
import * as functions from "./mockito-functions.ts";
import * as predicateMatchers from "./predicate-matchers.ts";
import { mustBeCalled } from "./uncalled.ts";

// Java's classes of static methods, each as one object. Their types name the modules, which keeps the doc comments.

type Matchers = typeof matchers & typeof javaMatchers & typeof predicateMatchers;

/** The argument matchers, such as `any` and `eq`. */
export const ArgumentMatchers: Matchers = mustBeCalled({ ...matchers, ...javaMatchers, ...predicateMatchers });

/** The matchers that compare and combine, such as `gt` and `not`. */
export const AdditionalMatchers: typeof additionalMatchers & Pick<typeof matchers, "eq"> = mustBeCalled({
  ...additionalMatchers,
  eq: matchers.eq,
});

/** The ready-made answers, such as `returnsFirstArg`. */
export const AdditionalAnswers: typeof additionalAnswers = mustBeCalled({ ...additionalAnswers });

/** `argThat` and its kin, which take Hamcrest's matchers as they take any other. */
export const MockitoHamcrest: typeof predicateMatchers = Object.freeze({ ...predicateMatchers });

/** The default answers, as `@Mock({ answer })` names them in Java. */
export const Answers: typeof defaultAnswers = Object.freeze({ ...defaultAnswers });

/**
 * All that Java's class `Mockito` has.
 * @example
 * const store = Mockito.mock<{ find(id: number): string }>("store");
 * Mockito.when(store.find(Mockito.anyInt())).thenReturn("Ann");
 * assertEquals("Ann", store.find(1));
 */
export const Mockito: Matchers & typeof functions = Object.freeze({
  ...ArgumentMatchers,
  ...functions,
  ...mustBeCalled({ withSettings: functions.withSettings }),
});

/** All that `Mockito` has, with `given`, `then` and the `will…` functions. */
export const BDDMockito: typeof Mockito & typeof bdd = Object.freeze({ ...Mockito, ...bdd });
