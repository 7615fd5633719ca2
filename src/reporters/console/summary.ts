import type { Summary } from "../../model/events.ts";
import { counted } from "../../util/counted.ts";
import { caveatOf } from "../run.ts";
import { readableTime } from "../text.ts";
import type { Palette } from "./palette.ts";

/** The two lines of counts. */
export function countLines({ suites, tests }: Summary): string[] {
  return [
    `Suites: completed ${suites.completed}, aborted ${suites.aborted}`,
    `Tests: succeeded ${tests.succeeded}, failed ${tests.failed}, canceled ${tests.canceled}, ` +
      `ignored ${tests.ignored}, pending ${tests.pending}`,
  ];
}

function verdict(summary: Summary, paint: Palette): string[] {
  const { suites, tests, stopped, exitCode } = summary;
  if (exitCode === 0) {
    const caveat = caveatOf(summary);
    return [caveat ? paint.yellow(`${caveat}.`) : paint.green("All tests passed.")];
  }
  const problems = [
    ...(stopped === "interrupt" ? ["run interrupted"] : []),
    ...(suites.aborted > 0 ? [`${counted(suites.aborted, "suite")} aborted`] : []),
    ...(tests.failed > 0 ? [`${counted(tests.failed, "test")} failed`] : []),
  ];
  return (problems.length > 0 ? problems : ["run failed"]).map((problem) =>
    paint.red(`*** ${problem.toUpperCase()} ***`),
  );
}

/** The last lines of a run. */
export function summaryLines(summary: Summary, randomOrder: boolean, paint: Palette): string[] {
  const { stopped, duration, seed } = summary;
  const time = readableTime(duration);
  const ending = stopped ? `Run stopped after ${time}` : `Run completed in ${time}`;
  const cause = stopped === "bail" ? " by --bail, so some tests did not run" : "";
  return [
    `${ending}${cause}.`,
    ...(randomOrder ? [`Tests ran in random order. Repeat it with --random-order --seed ${seed}`] : []),
    ...countLines(summary),
    ...verdict(summary, paint),
  ];
}
