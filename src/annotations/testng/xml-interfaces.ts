// What a suite file says, as TestNG shows it to users' code.

export interface XmlSuite {
  /** The name of the `<suite>`. */
  getName(): string;
  /** The value from the suite file or from `-D`. */
  getParameter(name: string): string | undefined;
  /** The parameters of the `<suite>` and of `-D`. */
  getParameters(): Map<string, string>;
  /** The parameters of the suite and of all its tests. */
  getAllParameters(): Map<string, string>;
  /** The `<test>` elements that are enabled. */
  getTests(): XmlTest[];
  /** "none", "methods", "classes", "instances" or "tests". */
  getParallel(): string;
  /** How many tests may overlap under `parallel`. */
  getThreadCount(): number;
  /** How many rows of a parallel data provider may overlap. */
  getDataProviderThreadCount(): number;
  /** The highest level that `Reporter.log` keeps. */
  getVerbose(): number;
}

export interface XmlTest {
  /** The name of the `<test>`. */
  getName(): string;
  /** The value from the suite file or from `-D`. */
  getParameter(name: string): string | undefined;
  /** Its own parameters, the suite's, and those of `-D`. */
  getAllParameters(): Map<string, string>;
  /** The parameters that differ from the suite's. */
  getLocalParameters(): Map<string, string>;
  /** Sets a parameter for the hooks and tests that follow. */
  addParameter(name: string, value: string): void;
  /** The suite that it belongs to. */
  getSuite(): XmlSuite;
  /** Its position in the suite, from 0. */
  getIndex(): number;
  /** The classes that it lists. */
  getClasses(): XmlClass[];
  /** Another name for `getClasses`. */
  getXmlClasses(): XmlClass[];
  /** The groups that the suite file and the command line include. */
  getIncludedGroups(): string[];
  /** The groups that the suite file and the command line exclude. */
  getExcludedGroups(): string[];
  /** "none", "methods", "classes", "instances" or "tests". */
  getParallel(): string;
  /** How many tests may overlap under `parallel`. */
  getThreadCount(): number;
  /** Whether classes run in the order in which they are listed. */
  getPreserveOrder(): boolean;
  /** Whether each instance runs all its tests before the next. */
  getGroupByInstances(): boolean;
}

export interface XmlClass {
  getName(): string;
  getAllParameters(): Map<string, string>;
}
