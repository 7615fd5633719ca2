import { cut, escapeMarkup, forXml, MAX_TEXT } from "../text.ts";
import { UNFINISHED_NAME, UNFINISHED_TYPE } from "../unfinished.ts";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
/** Tells our files in a folder from those of other tools. */
export const SIGNATURE = "<!-- Written by specular, which replaces it on its next run. -->\n";

/** The report of a run that did not finish. Every run writes it first, so it avoids the slow import of the builder. */
export function unfinishedXml(message: string, root: "testsuites" | "testsuite"): string {
  const text = escapeMarkup(forXml(cut(message, MAX_TEXT)));
  const counts = 'name="specular" tests="1" failures="0" errors="1" time="0"';
  const suite = `<testsuite ${counts} skipped="0" timestamp="${new Date().toISOString()}">
  <testcase classname="specular" name="${UNFINISHED_NAME}" time="0">
    <error message="${text}" type="${UNFINISHED_TYPE}">${text}</error>
  </testcase>
</testsuite>
`;
  return DECLARATION + (root === "testsuite" ? SIGNATURE + suite : `<testsuites ${counts}>\n${suite}</testsuites>\n`);
}
