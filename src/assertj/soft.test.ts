import { deepStrictEqual, match, rejects, strictEqual, throws } from "node:assert/strict";
import { test } from "specular";
import * as junit from "specular/junit";
import { ExtendWith, Test } from "specular/jupiter";
import { runClasses } from "../annotations/test-support.ts";
import { failsWith, failureOf } from "../assert/test-support.ts";
import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import {
  AbstractAssert,
  AutoCloseableSoftAssertions,
  assertSoftly,
  assertThat,
  assumeThat,
  BDDAssumptions,
  BDDSoftAssertions,
  InjectSoftAssertions,
  JUnitSoftAssertions,
  SoftAssertions,
  SoftAssertionsExtension,
  thenSoftly,
} from "./mod.ts";

const messagesOf = (softly) => softly.errorsCollected().map(({ message }) => message);

test("goes on after a failure, and reports each with its line", () => {
  const block = (softly) => {
    softly.assertThat(2).as("two").isOne().isNegative();
    softly.fail("%d more", 1);
  };
  failsWith(
    () => assertSoftly(block),
    "3 soft assertions failed:",
    "1) [two] 2 did not equal 1 (at soft.test.ts:N)",
    "2) [two] 2 was not less than 0 (at soft.test.ts:N)",
    "3) 1 more (at soft.test.ts:N)",
  );
  match(failureOf(() => thenSoftly((softly) => softly.then(2).isOne())).message, /^1 soft assertion failed/);
});

test("skips the rest of a chain that has nothing to go on with", () => {
  const softly = new SoftAssertions();
  softly.assertThat([]).first().isOne().asString().isEmpty();
  strictEqual(softly.wasSuccess(), false);
  softly.assertThat([2]).first().isPositive();
  strictEqual(softly.wasSuccess(), true);
  deepStrictEqual(messagesOf(softly), ["[] had no first element"]);
});

test("collects the failures of async chains", async () => {
  const softly = new SoftAssertions();
  await softly.assertThat(Promise.resolve(2)).succeedsWithin(1000).isOne();
  await softly.assertThatThrownBy(async () => {}).hasMessage("a");
  deepStrictEqual(messagesOf(softly), ["2 did not equal 1", "Expected the code to throw, but no exception was thrown"]);
  await rejects(
    assertSoftly(async (each) => each.assertThat(await 2).isOne()),
    TestFailedError,
  );
});

test("assertAll throws each time, and closing calls it", () => {
  const softly = new AutoCloseableSoftAssertions();
  softly.assertThat(2).isOne();
  throws(() => softly.assertAll(), TestFailedError);
  throws(() => softly.close(), TestFailedError);
});

test("a proxy ends the user's method at its failure, and goes on with the chain", () => {
  class PetAssert extends AbstractAssert {
    isNamed(name) {
      if (this.isNotNull().actual.name !== name) this.failWithMessage("Not %s", name);
      return this;
    }
  }
  const softly = new SoftAssertions();
  softly.proxy(PetAssert, Object, null).isNamed("Rex");
  softly.proxy(PetAssert, Object, { name: "Rex" }).isNamed("Tom").extracting("name").isEmpty();
  deepStrictEqual(messagesOf(softly), [
    "Expected a value, but it was null",
    "Not Tom",
    '[Extracted: name] "Rex" was not empty',
  ]);
});

test("a failed assumption cancels, whichever link fails", () => {
  assumeThat(1).isOne();
  throws(() => assumeThat([2]).first().isOne(), TestCanceledError);
  throws(() => BDDAssumptions.givenCode(() => JSON.parse("")).doesNotThrowAnyException(), TestCanceledError);
});

test("JUnit's rule and Jupiter's extension report after the test, and forgetting them is not green", async () => {
  class WithRule {
    @junit.Rule softly = new JUnitSoftAssertions();
    @junit.Test fails() {
      this.softly.assertThat(2).isOne();
    }
  }
  @ExtendWith(SoftAssertionsExtension)
  class WithExtension {
    @InjectSoftAssertions field: BDDSoftAssertions;
    @Test fails(softly: SoftAssertions, bdd: BDDSoftAssertions) {
      this.field.then(2).isOne();
      softly.assertThat(3).isOne();
      bdd.then(4).isOne();
    }
    @Test passes(softly: SoftAssertions) {
      softly.assertThat(1).isOne();
    }
  }
  class Forgetful {
    @Test fails() {
      new SoftAssertions().assertThat(2).isOne();
    }
  }
  const { outcomes, messages } = await runClasses([WithRule, WithExtension, Forgetful]);
  assertThat(outcomes.map((each) => each.replace(/.*\b(fails|passes)\b.*:/, "$1"))).containsExactlyInAnyOrder(
    "fails failed",
    "fails failed",
    "fails failed",
    "passes succeeded",
  );
  assertThat(messages).satisfiesExactlyInAnyOrder(
    (text) => assertThat(text).startsWith("1 soft assertion failed").doesNotContain("never reported"),
    (text) =>
      assertThat(text)
        .containsSubsequence("3 soft assertions", "2 did", "3 did", "4 did")
        .doesNotContain("never reported"),
    (text) => assertThat(text).contains("never reported"),
  );
  assertThat(await new BDDSoftAssertions()).isInstanceOf(BDDSoftAssertions);
});
