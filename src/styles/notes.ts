import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { declaringBlock } from "./builder.ts";

function informer(label: string): (text: string) => void {
  return (text) => {
    const line = label + (typeof text === "string" ? text : pretty(text));
    const test = currentTest();
    const block = declaringBlock();
    // The blocks of a path suite run again as part of each test.
    if (block && !block.route?.onTestDeclared) block.notes.push(line);
    else if (test) test.note(line);
    else console.log(`+ ${line}`);
  };
}

/** Adds a line to the running test's report. In a block's body, it adds the line to the block's first test. */
export const info: (text: string) => void = informer("");

/** Another name for `info`. */
export const note: (text: string) => void = info;

/**
 * Adds "Given …" to the test's report.
 * @example
 * it("adds to a set", () => {
 *   Given("an empty set");
 *   const set = new Set<number>();
 *   When("a number is added");
 *   set.add(1);
 *   Then("the set has one member");
 *   assertEquals(1, set.size);
 * });
 */
export const Given: (text: string) => void = informer("Given ");

/** Adds "When …" to the test's report. */
export const When: (text: string) => void = informer("When ");

/** Adds "Then …" to the test's report. */
export const Then: (text: string) => void = informer("Then ");

/** Adds "And …" to the test's report. */
export const And: (text: string) => void = informer("And ");
