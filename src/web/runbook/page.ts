import { createHash } from 'node:crypto';
import type { Runbook } from '../../commands/report/runbook.js';
import { SYSTEMS } from '../../systems/index.js';
import { RUNBOOK_SCRIPT, RUNBOOK_STYLE } from '../assets.js';
import { Html, html } from '../html.js';
import { originHtml } from './listing.js';
import { itemId, labelOf, type Section, sectionsOf } from './sections.js';

const TOOLBAR = html`<span class="search scripted" role="search"><output id="matches"></output>
  <input id="search" type="search" placeholder="Search, or JOB:LINE" aria-label="Search" aria-keyshortcuts="/"
  autocomplete="off" spellcheck="false"></span>
  <span class="actions scripted"><button id="unfold">Open listings</button><button id="print">Print</button></span>`;

const FOOTER = html`<footer class="scripted"><h2>Using this page</h2>
  <dl class="keys">
  <dt><kbd>/</kbd><dd>Search. Enter goes to the next match, and I060:12 to that line.
  <dt><kbd>j</kbd> <kbd>k</kbd><dd>Next and previous entry
  <dt><kbd>n</kbd><dd>First entry that is not done
  <dt><kbd>x</kbd><dd>Tick the entry, or take the tick back
  <dt><kbd>o</kbd><dd>Open or close its listing
  <dt><kbd>←</kbd> <kbd>→</kbd><dd>In a listing: previous and next value
  <dt><kbd>Esc</kbd><dd>Close an origin, or end the search
  </dl>
  <p><label><input id="print-listings" type="checkbox" checked> Print the listings too</label></p>
  <p>Ticks are kept in this browser, not in the file. <button id="reset">Clear all ticks</button></p></footer>`;

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One HTML page that needs no other file. Its policy lets it run its own script and style, and fetch nothing. */
export function renderRunbook(runbook: Runbook): string {
  const { environment, description, os, id, values } = runbook;
  const ownCode = `script-src ${hashOf(RUNBOOK_SCRIPT)}; style-src ${hashOf(RUNBOOK_STYLE)}`;
  const policy = `default-src 'none'; ${ownCode}; img-src data:; base-uri 'none'; form-action 'none'`;
  const sections = sectionsOf(runbook);
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="generator" content="jclgen">
    <title>Runbook for ${environment}</title>
    <link rel="icon" href="data:,">
    <style>${new Html(RUNBOOK_STYLE)}</style>
    </head>
    <body data-runbook="${id}">
    <a class="skip" href="#procedure">Skip to the procedure</a>
    <div class="bar">
    <span class="brand">${environment}</span>
    <span class="progress scripted"><progress value="0" max="${runbook.items.length || 1}" aria-label="Entries done"></progress>
    <output id="done"></output></span>
    ${TOOLBAR}
    </div>
    <div class="page">
    ${navigation(sections, runbook)}
    <main>
    <header class="title"><p class="faint">Installation runbook · ${SYSTEMS[os].title}</p>
    <h1>${environment}</h1>${description && html`<p class="lead">${description}</p>`}</header>
    <p id="unsaved" class="warning" hidden>This browser does not let the page keep its ticks.
    They will be lost when it is closed or reloaded.</p>
    ${sections.map(sectionHtml)}
    ${FOOTER}
    </main>
    </div>
    <div id="tip" role="tooltip" aria-live="polite" hidden></div>
    <template id="origins">${values.map((value) => html`${originHtml(value)}\n`)}</template>
    <script>${new Html(RUNBOOK_SCRIPT)}</script>
    </body>
    </html>\n`.text;
}

function sectionHtml({ id, title, content }: Section): Html {
  return html`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2>${content}</section>`;
}

function navigation(sections: Section[], { items }: Runbook): Html {
  const itemLinks = items.map(
    (item, index) => html`<li><a class="${item.kind}" href="#${itemId(index)}">
      <b>${item.kind === 'job' ? item.name : 'Hand'}</b> <span>${labelOf(item)}</span></a></li>`,
  );
  const links = sections.map(
    ({ id, title, count }) => html`<li><a href="#${id}">${title} <span class="faint">${count}</span></a>
      ${id === 'procedure' && html`<ol>${itemLinks}</ol>`}</li>`,
  );
  return html`<nav aria-label="Contents"><ul>${links}</ul></nav>`;
}
