const COLOURS = `
:root {
  color-scheme: light;
  --ink: #1c2430; --faint: #5b6675; --paper: #fff; --ground: #f4f6f8; --rule: #dce1e7;
  --accent: #1a5fb4; --accent-soft: #e6effb; --good: #1d7a46; --good-soft: #e9f6ee;
  --hand: #8a5200; --hand-soft: #fff6e3; --bad: #b3261e; --bad-soft: #fdeeec; --found: #fff0a8;
  --comment: #667085; --name: #0b6b63; --operation: #8a2ca0; --keyword: #1a5fb4; --string: #a3480a; --data: #39424e;
  --mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --ink: #e3e8ee; --faint: #9aa6b5; --paper: #1a2029; --ground: #12171e; --rule: #313b48;
    --accent: #7db4f7; --accent-soft: #1d3049; --good: #67cf94; --good-soft: #17291f;
    --hand: #efbb62; --hand-soft: #2d2515; --bad: #f79a92; --bad-soft: #351d1c; --found: #4d4312;
    --comment: #8e9aab; --name: #62d0c2; --operation: #dba2ec; --keyword: #7db4f7; --string: #f0ac78; --data: #c3ccd7;
  }
}`;

const PAGE = `
* { box-sizing: border-box; }
html { scroll-padding-top: 68px; -webkit-text-size-adjust: 100%; }
body { margin: 0; background: var(--ground); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; }
body:not(.live) .scripted { display: none; }
h1, h2, h3, p, ul, ol, dl, dd, figure, pre { margin: 0; padding: 0; }
ul, ol { list-style: none; }
code, kbd, pre { font-family: var(--mono); font-size: .93em; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
button, input[type=search] { height: 32px; padding: 0 12px; border: 1px solid var(--rule); border-radius: 6px; background: var(--paper); color: inherit; font: inherit; }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--faint); }
.faint { color: var(--faint); }
.skip { position: fixed; top: -50px; left: 8px; z-index: 9; padding: 8px 12px; background: var(--paper); }
.skip:focus { top: 8px; }

.bar { position: sticky; top: 0; z-index: 4; display: flex; gap: 8px 20px; align-items: center; min-height: 52px; padding: 8px 20px; border-bottom: 1px solid var(--rule); background: var(--paper); }
.brand { flex: 0 1 250px; overflow: hidden; font-weight: 700; text-overflow: ellipsis; white-space: nowrap; }
.progress, .search, .actions { display: flex; gap: 8px; align-items: center; white-space: nowrap; }
.bar output { color: var(--faint); font-size: 13px; }
progress { width: 140px; height: 8px; overflow: hidden; border: 0; border-radius: 4px; background: var(--rule); appearance: none; }
progress::-webkit-progress-bar { background: var(--rule); }
progress::-webkit-progress-value { background: var(--good); }
progress::-moz-progress-bar { background: var(--good); }
.search { margin-left: auto; }
.search input { width: 230px; background: var(--ground); }

.page { display: grid; grid-template-columns: 270px minmax(0, 1000px); gap: 20px; }
nav { position: sticky; top: 52px; height: calc(100vh - 52px); padding: 16px 0 16px 12px; overflow-y: auto; font-size: 13px; }
nav a { display: flex; gap: 8px; align-items: center; padding: 4px 8px; border-radius: 5px; color: inherit; font-weight: 600; }
nav a:hover { background: var(--rule); text-decoration: none; }
nav a span { overflow: hidden; font-weight: 400; text-overflow: ellipsis; white-space: nowrap; }
nav ol { margin-bottom: 4px; }
nav ol a { padding-block: 2px; font-size: 12px; }
nav ol b { flex: none; min-width: 4ch; font-family: var(--mono); }
nav ol a::before { flex: none; width: 9px; height: 9px; border: 1.5px solid var(--faint); border-radius: 50%; content: ""; }
nav .manual b { color: var(--hand); }
nav a.done { color: var(--faint); }
nav a.done::before { border-color: var(--good); background: var(--good); }
nav a.next { background: var(--accent-soft); }

main { padding: 24px 20px 60px 0; overflow-wrap: anywhere; }
h1 { font-size: 28px; line-height: 1.25; }
h2 { margin: 32px 0 10px; font-size: 18px; }
#summary h2 { position: absolute; clip-path: inset(50%); }
.lead { font-size: 16px; }
.note { margin: 10px 0; color: var(--faint); }
.note code { color: var(--ink); }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(104px, 1fr)); gap: 10px; margin: 18px 0 14px; }
.figures li, figure, .item, .members, section > .scroll { border: 1px solid var(--rule); border-radius: 8px; background: var(--paper); }
.figures li { padding: 10px 14px; color: var(--faint); font-size: 13px; }
.figures b { display: block; color: var(--ink); font-size: 24px; line-height: 1.2; }
.figures .alert, .figures .alert b { border-color: var(--bad); color: var(--bad); }
.facts { display: flex; flex-wrap: wrap; gap: 8px 32px; }
.facts dt, th { color: var(--faint); font-size: 12px; font-weight: 400; }
.facts dd code { display: block; line-height: 21px; }
.warning { margin: 8px 0; padding: 10px 14px; border-left: 4px solid var(--bad); border-radius: 4px; background: var(--bad-soft); }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; overflow-wrap: break-word; }
th, td { padding: 5px 14px; text-align: left; vertical-align: baseline; }
th { white-space: nowrap; }
td { border-top: 1px solid var(--rule); }
figure { margin-bottom: 10px; padding: 16px 16px 10px; }
figcaption { margin-top: 8px; color: var(--faint); font-size: 12px; }
.graph { display: block; max-width: 100%; height: auto; margin: auto; font-size: 12.5px; }
.graph text { fill: var(--ink); }
.graph .code { font-weight: 700; }
.graph .name { fill: var(--faint); font-size: 11.5px; }
.arrow { fill: none; stroke: var(--faint); stroke-width: 1.2; }
.new rect { fill: var(--accent-soft); stroke: var(--accent); }
.there rect { fill: var(--ground); stroke: var(--faint); stroke-dasharray: 4 3; }
.key { display: inline-block; width: 18px; height: 11px; border: 1px solid var(--accent); border-radius: 3px; background: var(--accent-soft); vertical-align: -1px; }
.key.there { margin-left: 14px; border: 1px dashed var(--faint); background: var(--ground); }
.legend { float: right; }

.item { margin: 10px 0; overflow: clip; }
.item.next { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
.item > header { display: flex; flex-wrap: wrap; gap: 2px 12px; align-items: center; padding: 10px 14px; }
.item input { width: 19px; height: 19px; margin: 0; accent-color: var(--good); cursor: pointer; }
h3 { flex: 1 1 240px; font-size: 15px; font-weight: 600; }
h3 label { cursor: pointer; }
.number { display: inline-block; min-width: 2ch; margin-right: 3px; color: var(--faint); font-size: 13px; font-weight: 400; }
.tag { margin-right: 4px; padding: 2px 7px; border-radius: 5px; background: var(--accent-soft); color: var(--accent); font: 700 14px var(--mono); white-space: nowrap; }
.item.manual { background: var(--hand-soft); }
.manual .tag { background: var(--hand); color: var(--paper); }
.item.done > header, .item.manual.done { background: var(--good-soft); }
.aside, .ticked { color: var(--faint); font-size: 12px; }
.ticked { color: var(--good); }
.early .ticked { color: var(--bad); font-weight: 600; }
.instruction { padding: 0 14px 12px 45px; }
.job .instruction { padding-bottom: 6px; color: var(--hand); }
.steps { table-layout: fixed; }
.steps th { padding-block: 2px 3px; }
.steps :is(th, td):nth-child(1) { width: 98px; padding-left: 45px; }
.steps :is(th, td):nth-child(2) { width: 100px; }
.steps :is(th, td):nth-child(4) { width: 150px; }
.steps :is(th, td):nth-child(5) { width: 80px; text-align: right; }
.badge { padding: 0 6px; border: 1px solid; border-radius: 9px; color: var(--accent); font-size: 11px; white-space: nowrap; }
.badge.once { color: var(--hand); }
.sign-off { display: none; }
.members .entry:first-child .listing { border-top: 0; }
.members { overflow: clip; }
footer { color: var(--faint); font-size: 13px; }
footer h2 { color: var(--ink); }
footer p { margin-top: 10px; }
.keys div { display: flex; margin: 3px 0; }
.keys dt { flex: 0 0 64px; }
kbd { padding: 0 5px; border: 1px solid var(--rule); border-bottom-width: 2px; border-radius: 4px; background: var(--paper); color: var(--ink); }`;

/** The gutter is seven characters wide, so column 72 lies 78 characters in. */
const LISTING = `
.listing { border-top: 1px solid var(--rule); }
summary { padding: 6px 14px 6px 30px; font-size: 13px; cursor: pointer; }
summary code { margin: 0 6px 0 2px; }
summary:hover { background: var(--ground); }
summary:focus-visible, .cards:focus-visible { outline-offset: -2px; }
.cards { max-height: 72vh; overflow: auto; scroll-padding-top: 28px; border-top: 1px solid var(--rule); }
pre { position: relative; width: max-content; min-width: 100%; padding-bottom: 8px; font-size: 13px; line-height: 20px; counter-reset: line; font-variant-ligatures: none; }
pre::after { position: absolute; inset: 0 auto 0 78ch; width: 1ch; background: var(--faint); opacity: .11; content: ""; pointer-events: none; z-index: 2; }
.ruler { position: sticky; top: 0; z-index: 1; display: block; margin-bottom: 4px; padding: 2px 1ch 2px 7ch; border-bottom: 1px solid var(--rule); background: var(--ground); color: var(--faint); }
.ruler::before { content: attr(data-ruler); }
.line { display: block; counter-increment: line; }
.line::before { display: inline-block; width: 5ch; margin-right: 2ch; color: var(--comment); text-align: right; content: counter(line); }
.c { color: var(--comment); }
.n { color: var(--name); font-weight: 700; }
.o { color: var(--operation); font-weight: 700; }
.k { color: var(--keyword); }
.s { color: var(--string); }
.d { color: var(--data); }
.value { border-radius: 2px; background: var(--accent-soft); cursor: help; }
.value.given { background: none; text-decoration: underline dotted var(--comment); text-underline-offset: 3px; }
.value.secret { background: var(--bad-soft); }
.value.pointed { outline: 1.5px solid var(--accent); }
#tip { position: fixed; z-index: 6; width: max-content; max-width: min(660px, 100vw - 16px); max-height: 70vh; padding: 10px 12px; overflow: hidden; border: 1px solid var(--faint); border-radius: 8px; background: var(--paper); box-shadow: 0 6px 24px #0003; font-size: 12.5px; line-height: 1.4; overflow-wrap: anywhere; pointer-events: none; }
.parts { display: grid; grid-template-columns: auto auto; gap: 2px 16px; align-items: baseline; margin: 6px 0; padding-left: 10px; border-left: 2px solid var(--rule); font-size: 12px; }
#tip p > code { word-break: break-all; }
.skeleton { margin-top: 7px; padding-top: 6px; border-top: 1px solid var(--rule); font-size: 12px; }
@media screen {
  .missed { display: none; }
  .match, .current { background: var(--found); }
  .current { box-shadow: inset 3px 0 var(--hand); }
}`;

const NARROW = `
@media screen and (max-width: 1020px) {
  .page { display: block; }
  nav { display: none; }
  main { padding: 16px 12px 40px; }
  .brand { flex-basis: auto; }
}
@media screen and (max-width: 720px) {
  html { scroll-padding-top: 100px; }
  .bar { flex-wrap: wrap; gap: 6px 10px; padding: 8px 12px; }
  .brand, #print, .steps :is(th, td):nth-child(4) { display: none; }
  .actions { margin-left: auto; }
  progress { width: 90px; }
  .search { order: 1; flex: 1 0 100%; flex-direction: row-reverse; }
  .search input { flex: 1; min-width: 0; }
  .search output:empty { display: none; }
  figure { padding: 10px 8px; }
  .legend { display: block; float: none; }
  th, td { padding-inline: 8px; }
  .steps :is(th, td):nth-child(1) { width: 58px; padding-left: 14px; }
  .steps :is(th, td):nth-child(2), .steps :is(th, td):nth-child(5) { width: 70px; }
  .instruction, summary { padding-left: 14px; }
}`;

const PRINT = `
@page { margin: 16mm 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt system-ui, sans-serif; } }
@media print {
  body { background: none; font-size: 9.5pt; }
  .bar, nav, .skip, footer, #tip, #unsaved, .brief .listing, .brief #members { display: none; }
  .page { display: block; }
  main { padding: 0 2px; }
  a { color: inherit; }
  h2, .note:first-of-type, .item > header, .job .instruction, summary, thead, .ruler { break-after: avoid; }
  tr, figure, .note, .item.manual, .warning, .brief .item, .line { break-inside: avoid; }
  h2 { margin-top: 18px; }
  h3, .tag { font-size: 10.5pt; }
  table { font-size: 8.5pt; }
  th, td { padding: 2px 8px; }
  .steps :is(th, td):nth-child(2) { width: 72px; }
  .steps :is(th, td):nth-child(4) { width: 115px; }
  .steps :is(th, td):nth-child(5) { width: 64px; }
  .scroll, .cards, .item, .members { max-height: none; overflow: visible; }
  .item, .item.next { border-color: #888; border-radius: 0; box-shadow: none; }
  .item.manual, .item.done > header, .item.manual.done, .value, .value.secret { background: none; }
  .tag, .manual .tag { border: 1px solid; background: none; color: inherit; }
  .value.given { text-decoration: none; }
  .value.pointed, :focus-visible { outline: 0; }
  .sign-off { display: flex; gap: 16px; padding: 10px 14px 8px 45px; color: var(--faint); font-size: 8pt; break-before: avoid; }
  .sign-off span { flex: 0 1 30%; border-bottom: 1px solid #aaa; }
  summary { list-style: none; padding-left: 45px; }
  .listing::details-content { content-visibility: visible; }
  pre { width: auto; font-size: 8.5pt; line-height: 1.3; white-space: pre-wrap; word-break: break-all; }
  pre::after { display: none; }
  .ruler { position: static; overflow: hidden; background: none; white-space: pre; }
  .line { padding-left: 7ch; }
  .line::before { margin-left: -7ch; }
}`;

/** The page's style, as text for the same reason as its script. */
export const STYLE: string = `${[COLOURS, PAGE, LISTING, NARROW, PRINT].join('\n')}\n`;
