import process from "node:process";
import { installSlipHooks } from "../assert/source-slips.ts";
import { currentContext } from "../engine/call-context.ts";
import { Engine } from "../engine/engine.ts";
import { saveEqualities } from "../equality/registry.ts";
import { warmUp } from "../loader/compile/pipeline.ts";
import { provideContext } from "../model/context.ts";
import type { RunnerFrontEnd } from "../model/front-end.ts";
import { now } from "../platform/clock.ts";
import { requestIn, startedForDebugger } from "../platform/debugger.ts";
import { isGranted } from "../platform/deno/permissions.ts";
import { variable } from "../platform/environment.ts";
import { ignoreConsoleSignals } from "../platform/exit.ts";
import { FRAMEWORK_FOLDER } from "../platform/installation.ts";
import { importEsLibraries, isPlugNPlay } from "../platform/plug-n-play.ts";
import { projectPath } from "../platform/project-path.ts";
import { hideThreadPoolFlags } from "../platform/thread-pool.ts";
import { reportTimerErrorsInContext } from "../platform/timer-errors.ts";
import type { Assignment, WorkerConfig } from "../protocol/messages.ts";
import { adviceOn } from "./advice.ts";
import { runAssignment } from "./assignment.ts";
import { BuiltIns } from "./built-ins.ts";
import { readCommand, reply, stopReason, writeRecord } from "./channel.ts";
import { CompatLoader } from "./compat-loader.ts";
import { drainEventLoop } from "./drain.ts";
import { foreignDiff } from "./foreign-diff.ts";
import { openFrontEnds } from "./front-ends.ts";
import { guardProcess } from "./guard-process.ts";
import { TestLoader } from "./test-loader.ts";
import { UnrefTimers } from "./unref-timers.ts";

/** After this many milliseconds a worker hands back the rest of a batch, which an idle worker may then take. */
const BATCH_TIME = 100;
/** Taking coverage has a limit of its own, or it would count against that of the last test. */
const COVERAGE_TIME = 120_000;
const UNRUN_CHECK =
  "The tests ended before an unref'd timer fired, so its assertion never ran. Have the test wait for it.";

/** Tells the files that coverage leaves out. Under Jest and Vitest the set-up files load along with each test file. */
function testCodeOf(
  { files, require, role }: WorkerConfig,
  runner: RunnerFrontEnd | undefined,
): (file: string) => boolean {
  const rules = role?.settings.compiler.modules?.rules;
  const listed = new Set([...files, ...require, ...((rules ? runner?.sharedFiles : runner?.setUpFiles) ?? [])]);
  return (file) => listed.has(file) || (rules === "jest" && /[\\/]__mocks__[\\/]/.test(file));
}

async function serve(config: WorkerConfig, afterRun?: () => void): Promise<never> {
  for (const [name, value] of Object.entries(config.env)) {
    if (variable(name) === value) continue;
    if (isGranted("env", name)) process.env[name] = value;
    else writeRecord(["warning", `Deno does not let specular set ${name} for the tests. Add it to --allow-env.`, ""]);
  }
  process.chdir(config.settings.root);

  const { role } = config;
  const frontEnds = await openFrontEnds(config);
  const runner = frontEnds.runner;
  const fileTracker = config.watched ? new (await import("./file-tracker.ts")).FileTracker() : undefined;
  const counter = config.coverage
    ? await (await import("./coverage-counter.ts")).startCounting(testCodeOf(config, runner))
    : undefined;
  hideThreadPoolFlags();
  ignoreConsoleSignals();
  reportTimerErrorsInContext();
  const builtIns = new BuiltIns();
  const engine = new Engine(config.settings, {
    write: writeRecord,
    framework: FRAMEWORK_FOLDER,
    locations: config.locations,
    bail: config.bail,
    untimed: config.inspect !== undefined || startedForDebugger(),
    enterUserCode: () => builtIns.enterUserCode(),
    leaveUserCode: () => builtIns.leaveUserCode(),
    outsideUserCode: (action) => builtIns.outsideUserCode(action),
    explain: (error, failure) => (runner ? foreignDiff(error) : adviceOn(failure, config.settings.root)),
    uses: (testFile, file) => builtIns.outsideUserCode(() => fileTracker?.add(testFile, [file])),
    locate: (specifier, from): string | undefined => testLoader.loader.locate(specifier, from),
  });
  provideContext(currentContext);
  installSlipHooks();
  const guard = guardProcess(engine, builtIns, runner, (file) => compat?.hasEnded(file) ?? false);
  const testLoader: TestLoader = new TestLoader(engine, config, frontEnds);
  const compat = role && runner && new CompatLoader(runner, role, engine, testLoader);
  const mustRestart = () =>
    builtIns.changed ||
    guard.isTakenOver() ||
    frontEnds.mustRestart ||
    Boolean(compat?.mustRestart) ||
    testLoader.shared.mustRestart;
  const timers = new UnrefTimers(engine.host, (file) => testLoader.ownerOf(file));
  const relative = (file: string) => projectPath(config.settings.root, file);
  let isSetUp: boolean | undefined;

  async function writeCoverage(): Promise<void> {
    const taking = engine.startTiming("Taking coverage", COVERAGE_TIME);
    for (const sample of (await counter?.take(testLoader.loader)) ?? []) writeRecord(["coverage", sample]);
    engine.journal.stopTiming(taking);
  }

  let emptyDom: (() => void) | undefined;

  async function openDom({ files, progress }: Assignment): Promise<boolean> {
    const { dom, settings } = config;
    if (!dom || role) return true;
    const { openSharedDom } = await import("../dom/shared-dom.ts");
    const open = async () => {
      emptyDom = openSharedDom(dom, settings.root);
    };
    return testLoader.superviseLoad(files[0] ?? "", progress, open);
  }

  async function runTimed(assignment: Assignment): Promise<void> {
    const startedAt = now();
    writeRecord(["begin", assignment.id]);
    if (isSetUp === undefined) {
      isSetUp =
        (await openDom(assignment)) &&
        (await testLoader.setUp(assignment.progress)) &&
        (await compat?.setUp(assignment.progress)) !== false;
      builtIns.acceptAsOriginals();
    }
    const restoreEqualities = saveEqualities();
    if (!isSetUp) writeRecord(["setup-failed"]);
    else if (role?.fixtures === "shared") await compat?.holdFixtures(assignment.progress);
    else await runAssignment(assignment, engine, compat ?? testLoader, config);
    await compat?.endFile();
    compat?.stopTiming();
    restoreEqualities();
    emptyDom?.();
    testLoader.shared.reset();
    guard.lost.checkExitCode("A test", assignment.files.length === 1 ? relative(assignment.files[0] ?? "") : "");
    if (fileTracker) {
      const { loader } = testLoader;
      const shared = [...(runner?.sharedFiles ?? [])].flatMap((file) => [file, ...loader.dependenciesOf(file)]);
      for (const file of config.require) fileTracker.add(file, loader.dependenciesOf(file));
      for (const file of assignment.files) fileTracker.add(file, [...loader.dependenciesOf(file), ...shared]);
    }
    if (counter) await writeCoverage();
    writeRecord(["end", now() - startedAt]);
  }

  for (let command = readCommand(); command?.type === "run"; command = readCommand()) {
    testLoader.loader.prefetch(command.assignments.flatMap(({ files }) => files));
    const deadline = now() + BATCH_TIME;
    let done = 0;
    for (const assignment of command.assignments) {
      await runTimed(assignment);
      done++;
      if (now() > deadline || mustRestart() || engine.stopping || !isSetUp) break;
    }
    reply({ done, mustRestart: mustRestart() });
  }

  testLoader.loader.flush();
  const isCutShort = stopReason() || role?.settings.exit;
  const open = isCutShort ? [] : await drainEventLoop(engine, timers, guard.startOvertime);
  builtIns.leaveUserCode();
  for (const file of isCutShort ? [] : timers.filesWithUnrunChecks())
    guard.lost.write(UNRUN_CHECK, { file: relative(file) });
  if (counter) await writeCoverage();
  engine.reportLateUnfinished();
  writeRecord(["exiting", open]);
  await guard.runExitHandlers();
  engine.reportLateUnfinished();
  writeRecord(["exited"], true);
  afterRun?.();
  return guard.exit();
}

/** `afterRun` is called once the supervisor has all that it needs. */
export async function start(afterRun?: () => void): Promise<void> {
  const [kill, log] = [process.kill.bind(process, process.pid), console.error];
  try {
    // This tells the supervisor that a debugger has let the process go on.
    if (requestIn()) writeRecord(["idle"]);
    // Nearly every test file imports this. Loading it now overlaps with the supervisor's own start.
    await import("../../mod.ts");
    if (isPlugNPlay) await importEsLibraries();
    let first = readCommand();
    for (; first?.type === "warm-up"; first = readCommand()) warmUp();
    if (first?.type === "start") await serve(first.config, afterRun);
  } catch (error) {
    log(error);
    kill("SIGKILL");
  }
}
