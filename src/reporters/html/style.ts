/** The page's style sheet. An outcome's class sets `--tone`, which whatever is inside it draws with. */
export const STYLE: string = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --code: #f5f6f8; --rule: #e0e3e8; --text: #1b2029; --faint: #5d6675;
  --red: #c62838; --green: #197a43; --amber: #976000; --violet: #7a4cc2; --blue: #2f68d0;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111419; --card: #1a1e25; --code: #111419; --rule: #2d333d; --text: #e4e7ec; --faint: #98a1b0;
    --red: #ff7b86; --green: #55c888; --amber: #e5b04a; --violet: #b897f0; --blue: #6fa1fa;
  }
}
.all { --tone: var(--text); }
.failed, .added { --tone: var(--red); }
.succeeded, .removed { --tone: var(--green); }
.flaky { --tone: var(--violet); }
.canceled { --tone: var(--amber); }
.ignored { --tone: var(--faint); }
.pending { --tone: var(--blue); }

* { box-sizing: border-box; }
body {
  max-width: 1120px; margin: 0 auto; padding: 32px 20px 64px; display: grid; gap: 16px;
  grid-template-columns: minmax(0, 1fr); background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif;
}
h1 { margin: 0; color: var(--tone); font-size: 28px; line-height: 1.2; }
h2, h3 { margin: 0 0 6px; color: var(--faint); font-size: 12px; font-weight: 600; }
header p { margin: 6px 0 14px; color: var(--faint); }
button, input, select { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
button:disabled { cursor: default; }
pre {
  margin: 0; padding: 10px 12px; max-height: 560px; overflow: auto; border-radius: 6px; background: var(--code);
  font: 12.5px/1.55 ui-monospace, Menlo, Consolas, monospace; tab-size: 4;
}
.removed, .added { display: block; color: var(--tone); background: color-mix(in srgb, var(--tone) 10%, transparent); }
.command { user-select: all; }
.card, .tile, input, select { border: 1px solid var(--rule); border-radius: 8px; background: var(--card); }

.shares { display: flex; gap: 2px; height: 8px; }
.shares i { min-width: 6px; border-radius: 4px; background: var(--tone); }
nav { display: grid; gap: 8px; grid-template-columns: repeat(auto-fit, minmax(100px, 1fr)); }
.tile { padding: 10px 14px; text-align: left; color: var(--faint); }
.tile b { display: block; color: var(--tone); font-size: 22px; line-height: 1.25; }
.tile:disabled { opacity: .5; }
.tile[aria-pressed=true] { border-color: var(--tone); box-shadow: 0 0 0 1px var(--tone); }
.aside { padding: 10px 14px; }
.aside summary { color: var(--amber); font-weight: 600; cursor: pointer; }
.aside pre { margin-top: 8px; white-space: pre-wrap; }

.charts { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); }
.charts section { min-width: 0; padding: 12px 14px; }
.bar { display: block; border-radius: 3px; background: var(--blue); }
#histogram { display: flex; gap: 4px; height: 138px; overflow-x: auto; }
.column { flex: 1; display: flex; flex-direction: column; align-items: stretch; color: var(--faint); font-size: 11px; }
.column .track { flex: 1; min-height: 0; display: flex; flex-direction: column; justify-content: end; border-bottom: 1px solid var(--rule); }
.column .bar { flex: none; }
.column[aria-pressed=true] { color: var(--text); font-weight: 600; }
.column[aria-pressed=true] .bar { background: var(--text); }
.slow { display: grid; grid-template-columns: 1fr 25% 64px; gap: 10px; align-items: center; width: 100%; font-size: 13px; line-height: 23px; }
.slow .label { overflow: hidden; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
.slow .bar { height: 8px; }

.tools { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; }
input, select { max-width: 100%; padding: 8px 12px; }
input { flex: 1 1 240px; }
#count { min-width: 110px; color: var(--faint); text-align: right; }

main { overflow: hidden; }
main details + details, .nested, .more { border-top: 1px solid var(--rule); }
.line { display: flex; gap: 12px; align-items: baseline; padding: 7px 14px; cursor: pointer; list-style: none; }
.line:hover, .more:hover { background: var(--code); }
.line::before { content: "▸"; flex: none; width: 8px; color: var(--faint); }
[open] > .line::before { content: "▾"; }
.state { flex: none; width: 76px; color: var(--tone); font-size: 12px; font-weight: 600; }
.name { flex: 1; min-width: 0; overflow-wrap: anywhere; }
.path, .note, .time { color: var(--faint); }
.note, .time { font-size: 12px; }
.time { flex: none; min-width: 56px; text-align: right; font-variant-numeric: tabular-nums; }
.group { margin-left: 8px; padding: 1px 8px; border: 1px solid var(--rule); border-radius: 10px; color: var(--faint); font-size: 11px; }
.body { display: grid; gap: 10px; grid-template-columns: minmax(0, 1fr); margin: 0; padding: 4px 14px 14px 34px; }
p.body { padding: 14px; }
.body p { margin: 0; }
.nested { margin-left: 20px; }
.more { width: 100%; padding: 10px; color: var(--blue); }
`;
