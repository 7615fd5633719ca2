import type { Explainer } from "./failure.ts";
import type { Journal } from "./records.ts";

/** What the engine needs from the process that it runs in. */
export interface Host extends Journal {
  /** The folder of specular's own code, with a separator at the end. */
  readonly framework: string;
  /** Whether every case gets its location. Otherwise only failed cases do. */
  readonly locations: boolean;
  /** Whether the first failure stops the run. */
  readonly bail: boolean;
  /** Lifts every time limit, for a debugger. */
  readonly untimed?: boolean;
  /** The engine calls these whenever control passes to user code, and back. It may call either twice in a row. */
  enterUserCode(): void;
  leaveUserCode(): void;
  /** Runs specular's own code from a callback, which may fire while user code is running. */
  outsideUserCode(action: () => void): void;
  explain?: Explainer | undefined;
  /** Notes that a test file has read `file`. */
  uses(testFile: string, file: string): void;
  /** The project's source file that an import names, if it names one. */
  locate?(specifier: string, from: string): string | undefined;
}
