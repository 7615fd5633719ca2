// biome-ignore-all lint/complexity/noStaticOnlyClass: Java's class has only static methods
import { currentTest } from "../../model/context.ts";
import type { ITestResult } from "./interfaces.ts";
import { currentResult, setCurrentResult } from "./test-result.ts";

let lines: { readonly text: string; readonly result: ITestResult | undefined }[] = [];

/**
 * Adds lines to the report of the running test, and keeps them for listeners.
 * @example
 * export class LoginTest {
 *   \@Test opens() { Reporter.log("Opened the page"); }
 *   \@AfterMethod check(result: ITestResult) { assertEquals(Reporter.getOutput(result), ["Opened the page"]); }
 * }
 */
export class Reporter {
  /** A line with a `level` above the suite's `verbose`, which is 1 by default, is dropped. */
  static log(text: string, levelOrPrint?: number | boolean, logToStandardOut: boolean = levelOrPrint === true): void {
    const result = currentResult();
    const verbose = result?.getTestContext().getSuite().getXmlSuite().getVerbose() ?? 1;
    if (typeof levelOrPrint === "number" && levelOrPrint > verbose) return;
    const line = String(text);
    lines.push({ text: line, result });
    // Reports show a test's output too, so a printed line needs no note.
    const test = logToStandardOut ? undefined : currentTest();
    if (test) test.note(line);
    else console.log(line);
  }

  /** The lines of one result, or of all. */
  static getOutput(result?: ITestResult): string[] {
    return lines.filter((line) => !result || line.result === result).map(({ text }) => text);
  }

  /** The result of the running test or hook, or the one that the running listener was given. */
  static getCurrentTestResult(): ITestResult | undefined {
    return currentResult();
  }

  /** Chooses the result that `getOutput` files the following lines under, until the running method ends. */
  static setCurrentTestResult(result: ITestResult | null | undefined): void {
    setCurrentResult(result ?? undefined);
  }

  /** Makes `getOutput` forget the lines so far. */
  static clear(): void {
    lines = [];
  }

  /** Has no effect, because specular's reports always show a line as text. */
  static setEscapeHtml(_escapes: boolean): void {}
}
