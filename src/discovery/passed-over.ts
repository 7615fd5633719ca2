import type { ClassFact, Value } from "../loader/scan/facts.ts";
import { ModuleGraph } from "../loader/scan/module-graph.ts";
import { projectPath } from "../platform/project-path.ts";
import { deno } from "../platform/runtime.ts";
import { DECLARING } from "./authorship.ts";
import { withoutCompiled } from "./compiled.ts";
import { importCheck } from "./importers.ts";
import { TEST_FILE_PATTERNS } from "./test-files.ts";
import { readText } from "./text-search.ts";

const MAX_NAMED = 20;

/**
 * Warns of the scripts that hold tests and do not run. It only reads them. A script that another one imports is left
 * out, since it may hold a base class or shared tests.
 */
export function passedOverWarnings(root: string, scripts: readonly string[], testFiles: readonly string[]): string[] {
  const graph = new ModuleGraph(root);
  const isImported = importCheck(root, testFiles, graph);
  const withTests = scripts.filter((script) => holdsTests(script, graph));
  const paths = withoutCompiled(withTests, root, root)
    .filter((script) => !isImported(script))
    .map((script) => projectPath(root, script))
    .sort();
  graph.save();
  if (paths.length === 0) return [];
  const more = paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : "";
  const [verb, them] = paths.length === 1 ? ["holds", "it"] : ["hold", "them"];
  return [
    `${paths.slice(0, MAX_NAMED).join(", ")}${more} ${verb} tests that did not run. Test files are named ` +
      `${TEST_FILE_PATTERNS}. Rename ${them}, name ${them} on the command line, or pass ${them} to --exclude.`,
  ];
}

/** Of the test files that export something and have no tests, those that are neither helpers nor production code. */
export function meantAsTests(root: string, files: readonly string[], testFiles: readonly string[]): Set<string> {
  const graph = new ModuleGraph(root);
  const isImported = importCheck(root, testFiles, graph);
  // Production code has such names too, as in CipherSuite.ts and OpenApiSpec.ts.
  const isOther = (file: string) => /(?:Spec|Suite)\.\w+$/.test(file) && !readText(file).includes("specular");
  const found = new Set(files.filter((file) => !isOther(file) && !isImported(file)));
  graph.save();
  return found;
}

function holdsTests(file: string, graph: ModuleGraph): boolean {
  const { topLevelCalls, uses, hasExports, globals, classes } = graph.factsOf(file);
  const declares = (value: Value) => isOneOf(DECLARING, value, file, graph);
  if (topLevelCalls.some(declares)) return true;
  if (classes.some((each) => each.isTopLevel && !each.isAbstract && hasTests(each, file, graph, new Set())))
    return true;
  // A file that exports nothing has no functions for others to call, so it calls them itself.
  if (hasExports) return false;
  const used = uses.flatMap(({ specifier, names }) => names.map((name) => ({ specifier, path: [name] })));
  return used.some(declares) || (deno !== undefined && globals.includes("Deno.test"));
}

const BASE_CLASSES: ReadonlySet<string> = new Set(["RefSpec", "TestCase"]);

function hasTests(
  { decorators, base, methods }: ClassFact,
  file: string,
  graph: ModuleGraph,
  seen: Set<string>,
): boolean {
  if (decorators.some(({ callee }) => isOneOf(DECLARING, callee, file, graph))) return true;
  if (methods.length > 0 && isOneOf(BASE_CLASSES, base, file, graph)) return true;
  if (base === null || typeof base !== "object" || !("specifier" in base)) return false;
  const module = graph.projectFile(base.specifier, file);
  if (!module || seen.has(module)) return false;
  seen.add(module);
  const isBase = ({ name }: ClassFact) => base.path.at(-1) === "default" || base.path.at(-1) === name;
  return graph.factsOf(module).classes.some((each) => isBase(each) && hasTests(each, module, graph, seen));
}

/** Whether a value is certainly one of these exports of specular. */
function isOneOf(names: ReadonlySet<string>, value: Value, file: string, graph: ModuleGraph): boolean {
  return graph
    .resolve(value, file)
    .some((each) => typeof each === "object" && each !== null && !each.isGuess && names.has(each.name));
}
