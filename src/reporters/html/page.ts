import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { Summary } from "../../model/events.ts";
import { counted } from "../../util/counted.ts";
import { caveatOf, type RunStart } from "../run.ts";
import { cut, escapeMarkup, oneLine, readableTime, unicodeEscape } from "../text.ts";
import type { PageCase, PageData } from "./data.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

const FILTERS = ["failed", "succeeded", "flaky", "canceled", "ignored", "pending"] as const;
const MAX_WITHOUT_SCRIPT = 100;

type Counts = Record<(typeof FILTERS)[number], number>;

function countsOf(cases: readonly PageCase[]): Counts {
  const counts = { failed: 0, succeeded: 0, flaky: 0, canceled: 0, ignored: 0, pending: 0 };
  for (const { outcome, attempts } of cases) {
    counts[outcome]++;
    if (outcome === "succeeded" && attempts) counts.flaky++;
  }
  return counts;
}

function verdictOf(summary: Summary): string {
  const { exitCode, stopped, tests } = summary;
  if (exitCode === 0) return caveatOf(summary) ?? "All tests passed";
  if (stopped === "interrupt") return "The run was interrupted";
  return tests.failed > 0 ? `${counted(tests.failed, "test")} failed` : "The run failed";
}

function tile(filter: string, count: number): string {
  const state = `aria-pressed="${filter === "all"}"${count === 0 ? " disabled" : ""}`;
  return `<button class="tile ${filter}" data-filter="${filter}" ${state}><b>${count}</b> ${filter}</button>`;
}

function foldedTexts(title: string, texts: readonly string[], open: boolean): string {
  if (texts.length === 0) return "";
  const blocks = texts.map((text) => `<pre>${escapeMarkup(text)}</pre>`).join("");
  return `<details class="card aside"${open ? " open" : ""}><summary>${title} (${texts.length})</summary>${blocks}</details>`;
}

/** The list that a reader sees when scripts are blocked. Some CI servers block them in artifacts. */
function failuresWithoutScript({ cases, sections }: PageData): string {
  const failed = cases.filter(({ outcome }) => outcome === "failed").slice(0, MAX_WITHOUT_SCRIPT);
  const entries = failed.map(({ section, title, failure = "" }) => {
    const heading = escapeMarkup(`${sections[section]?.path} › ${title}`);
    return `<div class="body"><h3>${heading}</h3><pre>${escapeMarkup(cut(failure, 4000))}</pre></div>`;
  });
  return `<p class="body">Allow scripts to see every test.</p>${entries.join("")}`;
}

/** JSON that cannot end the script element it stands in. */
const embedded = (value: unknown) => JSON.stringify(value).replace(/</g, unicodeEscape);

/** The text of the page, in pieces. */
export function* pageOf(data: PageData, run: RunStart, summary: Summary): Generator<string> {
  const counts = countsOf(data.cases);
  const verdict = verdictOf(summary);
  const project = escapeMarkup(oneLine(basename(run.root)));
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  const facts = [
    project,
    `${new Date(run.startedAt).toISOString().slice(0, 19).replace("T", " ")} UTC`,
    readableTime(summary.duration),
    `${counted(summary.suites.completed, "suite")} completed, ${summary.suites.aborted} aborted`,
    `seed ${summary.seed}`,
    summary.stopped === "bail" ? "stopped by --bail" : "",
  ];
  const shares = FILTERS.filter((filter) => filter !== "flaky" && counts[filter] > 0);
  const printed = data.output.map(({ file, text }) => `${file}\n${text}`);
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${verdict} · ${project}</title>
<style>${STYLE}</style>
</head>
<body>
<header class="${summary.exitCode === 0 ? "succeeded" : "failed"}">
<h1>${verdict}</h1>
<p>${facts.filter(Boolean).join(" · ")}</p>
<div class="shares">${shares.map((share) => `<i class="${share}" style="flex:${counts[share]}"></i>`).join("")}</div>
</header>
<nav aria-label="Filter by outcome">
${[tile("all", data.cases.length), ...FILTERS.map((filter) => tile(filter, counts[filter]))].join("\n")}
</nav>
${foldedTexts("Warnings", data.warnings, data.warnings.length <= 5)}
<div class="charts">
<section class="card"><h2>Tests by duration</h2><div id="histogram"></div></section>
<section class="card"><h2>Slowest tests</h2><div id="slowest"></div></section>
</div>
<div class="tools">
<input id="search" type="search" placeholder="Search names, files and failures" aria-label="Search">
<select id="group" aria-label="Group"><option value="">All groups</option></select>
<select id="order" aria-label="Order"><option value="failures">Failures first</option><option value="run">As run</option><option value="time">Slowest first</option></select>
<span id="count" role="status"></span>
</div>
<main id="cases" class="card">${failuresWithoutScript(data)}</main>
${foldedTexts("Output outside tests", printed, false)}
<script id="data" type="application/json">{"sections":${embedded(data.sections)},"cases":[`;
  for (const [i, item] of data.cases.entries()) yield `${i > 0 ? "," : ""}\n${embedded(item)}`;
  yield `]}</script>\n<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}
