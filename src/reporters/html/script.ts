/**
 * The page's script. It reads the shapes in data.ts. Texts from tests only ever become text nodes, and only the
 * entries in view of the reader's paging become elements, which keeps a page of very many cases quick.
 */
export const SCRIPT: string = String.raw`
"use strict";
const PAGE = 200;
const OPEN_FAILURES = 20;
const OPEN_ROWS = 10;
const BUCKETS = [1, 3, 10, 30, 100, 300, 1000, 3000, 10000, Infinity];
const $ = (id) => document.getElementById(id);
const { sections, cases } = JSON.parse($("data").textContent);
const chosen = { filter: "all", bucket: -1 };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.addEventListener("click", action);
  return made;
}

const number = (n) => n.toLocaleString("en");
const time = (ms) => (ms >= 1000 ? +(ms / 1000).toFixed(2) + " s" : +ms.toFixed(ms < 10 ? 1 : 0) + " ms");
const stateOf = (item) => (item.outcome === "succeeded" && item.attempts ? "flaky" : item.outcome);
const bucketOf = (item) => (item.outcome === "ignored" ? -1 : BUCKETS.findIndex((limit) => item.time < limit));
const nameOf = (item) => sections[item.section].path + " › " + item.title;

function textOf(item) {
  item.text ??= [nameOf(item), sections[item.section].file, item.failure, item.reason].join("\n").toLowerCase();
  return item.text;
}

/** Adds entries a page at a time. */
function paged(parent, items, render, from = 0) {
  parent.append(...items.slice(from, from + PAGE).map((item, i) => render(item, from + i)));
  const left = items.length - from - PAGE;
  if (left <= 0) return;
  const more = button("more", () => {
    more.remove();
    paged(parent, items, render, from + PAGE);
  }, "Show more (" + number(left) + " left)");
  parent.append(more);
}

/** A line that unfolds. Its content is made when it is first opened. */
function folded(className, line, content, open) {
  const details = element("details", className, element("summary", "line", ...line));
  const fill = () => details.children.length === 1 && details.append(content());
  details.addEventListener("toggle", fill);
  if (open) {
    details.open = true;
    fill();
  }
  return details;
}

function line(state, section, title, note, ms) {
  const groups = section ? section.groups.map((group) => element("span", "group", group)) : [];
  const path = section && element("span", "path", section.path + " › ");
  const name = element("span", "name", path, element("span", "title", title), ...groups);
  return [element("span", "state " + state, state), name, element("span", "note", note), element("span", "time", time(ms))];
}

function diff(text) {
  const kinds = { "- ": "removed", "+ ": "added" };
  return element("pre", "", ...text.split("\n").map((row) => element("span", kinds[row.slice(0, 2)] ?? "", row + "\n")));
}

function caseEntry(item, open, isRow) {
  const section = sections[item.section];
  const part = (title, block) => element("div", "", element("h3", "", title), block);
  const body = () => element("div", "body",
    item.failure && diff(item.failure),
    item.reason && part("Reason", element("pre", "", item.reason)),
    item.attempts && part("Earlier attempts", diff(item.attempts)),
    item.output && part("Output", element("pre", "", item.output)),
    item.rerun ? part("Rerun", element("pre", "command", item.rerun)) : element("p", "note", section.file),
  );
  const note = item.output ? "output" : "";
  return folded("case", line(stateOf(item), !isRow && section, item.title, note, item.time), body, open);
}

function rowsEntry(rows) {
  const states = new Set(rows.map(stateOf));
  const state = ["failed", "flaky", "succeeded"].find((one) => states.has(one)) ?? rows[0].outcome;
  const total = rows.reduce((sum, row) => sum + row.time, 0);
  const body = () => {
    const list = element("div", "nested");
    paged(list, rows, (row) => caseEntry(row, false, true));
    return list;
  };
  const summary = line(state, sections[rows[0].section], rows[0].test, number(rows.length) + " rows", total);
  return folded("rows", summary, body, rows.length <= OPEN_ROWS);
}

/** Gathers neighbouring rows of one test. */
function gathered(items) {
  const entries = [];
  for (const item of items) {
    const last = entries.at(-1);
    if (item.test !== undefined && last?.[0].test === item.test && last[0].section === item.section) last.push(item);
    else entries.push([item]);
  }
  return entries;
}

function entriesOf(items) {
  const single = (item) => [item];
  if ($("order").value === "time") return [...items].sort((a, b) => b.time - a.time).map(single);
  if ($("order").value === "run") return gathered(items);
  const having = (state) => items.filter((item) => stateOf(item) === state).map(single);
  const others = items.filter((item) => !["failed", "flaky"].includes(stateOf(item)));
  return having("failed").concat(having("flaky"), gathered(others));
}

function bar(direction, share) {
  const made = element("i", "bar");
  made.style[direction] = share > 0 ? "max(2px, " + share * 100 + "%)" : "0";
  return made;
}

function drawHistogram(items) {
  const counts = BUCKETS.map(() => 0);
  for (const item of items) if (bucketOf(item) >= 0) counts[bucketOf(item)]++;
  const most = Math.max(...counts);
  $("histogram").replaceChildren(...counts.map((count, i) => {
    const label = BUCKETS[i] === Infinity ? "longer" : "<" + time(BUCKETS[i]).replace(" ", "");
    const choose = () => {
      chosen.bucket = chosen.bucket === i ? -1 : i;
      show();
      $("histogram").children[i].focus();
    };
    const track = element("span", "track", element("span", "", count ? number(count) : ""), bar("height", count / most * 0.85));
    const column = button("column", choose, track, label);
    column.setAttribute("aria-pressed", chosen.bucket === i);
    column.disabled = count === 0 && chosen.bucket !== i;
    return column;
  }));
}

function drawSlowest(items) {
  const slowest = items.filter((item) => item.outcome !== "ignored").sort((a, b) => b.time - a.time).slice(0, 6);
  $("slowest").replaceChildren(...slowest.map((item) => {
    const find = () => {
      $("search").value = nameOf(item);
      show();
    };
    const track = element("span", "track", bar("width", item.time / slowest[0].time));
    const row = button("slow", find, element("span", "label", nameOf(item)), track, element("span", "time", time(item.time)));
    row.title = nameOf(item);
    return row;
  }));
}

function show() {
  const words = $("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const group = $("group").value;
  const found = cases.filter((item) =>
    ["all", item.outcome, stateOf(item)].includes(chosen.filter) &&
    (group === "" || sections[item.section].groups.includes(group)) &&
    words.every((word) => textOf(item).includes(word)));
  const shown = chosen.bucket < 0 ? found : found.filter((item) => bucketOf(item) === chosen.bucket);
  drawHistogram(found);
  drawSlowest(shown);
  $("count").textContent = number(shown.length) + " of " + number(cases.length);
  $("cases").replaceChildren(...(shown.length === 0 ? [element("p", "body note", "No test matches.")] : []));
  const opens = (item, i) => shown.length === 1 || (item.outcome === "failed" && i < OPEN_FAILURES);
  paged($("cases"), entriesOf(shown), (rows, i) => (rows.length > 1 ? rowsEntry(rows) : caseEntry(rows[0], opens(rows[0], i))));
}

const tiles = document.querySelectorAll(".tile");
for (const tile of tiles) {
  tile.addEventListener("click", () => {
    chosen.filter = chosen.filter === tile.dataset.filter ? "all" : tile.dataset.filter;
    for (const other of tiles) other.setAttribute("aria-pressed", other.dataset.filter === chosen.filter);
    show();
  });
}
for (const group of [...new Set(sections.flatMap((section) => section.groups))].sort()) $("group").add(new Option(group, group));
$("group").hidden = $("group").length === 1;
for (const id of ["search", "group", "order"]) $(id).addEventListener("input", show);
show();
`;
