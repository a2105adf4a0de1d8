import { moment, valueText } from '../../cli/terminal/view.js';
import { placeText } from '../../commands/report/place.js';
import type { Runbook, RunbookItem, RunbookJob, RunbookStep } from '../../commands/report/runbook.js';
import type { ManualStep } from '../../model/manifest.js';
import { nameOfStep, type Reason } from '../../stages/plan/choice.js';
import { SYSTEMS } from '../../systems/index.js';
import { productGraph } from './graph.js';
import { type Html, html, table } from './html.js';
import { lineId, listingHtml } from './jcl.js';

/** A part of the page. One without content is left out. */
export interface Section {
  id: string;
  title: string;
  count?: number;
  content: Html | false;
}

const AGAIN: Partial<Record<Reason, string>> = { affected: 'again', relink: 'relink', changed: 'changed' };

export function sectionsOf(runbook: Runbook): Section[] {
  const { warnings, members, siteValues, leftOut, products } = runbook;
  const sections: Section[] = [
    { id: 'summary', title: 'Summary', content: summary(runbook) },
    { id: 'warnings', title: 'Warnings', count: warnings.length, content: warnings.length > 0 && warningList(runbook) },
    { id: 'products', title: 'Products', count: products.length, content: products.length > 0 && productList(runbook) },
    { id: 'procedure', title: 'Procedure', content: procedure(runbook) },
    { id: 'members', title: 'Members', count: members.length, content: members.length > 0 && memberList(runbook) },
    {
      id: 'values',
      title: 'Values set here',
      count: siteValues.length,
      content: siteValues.length > 0 && valueList(runbook),
    },
    {
      id: 'left-out',
      title: 'Steps left out',
      count: leftOut.length,
      content: leftOut.length > 0 && leftOutList(runbook),
    },
  ];
  return sections.filter(({ content }) => content);
}

export function itemId(index: number): string {
  return `item-${index + 1}`;
}

export function labelOf(item: RunbookItem): string {
  return item.description || (item.kind === 'job' ? item.name : 'Manual step');
}

function summary({ items, products, warnings, os, libraryGroup, workLibraries, createdAt, id }: Runbook): Html {
  const jobs = items.filter((item) => item.kind === 'job');
  const figures: [number, string, string][] = [
    [products.filter(({ status }) => status === 'to-be-installed').length, 'product to install', 'products to install'],
    [jobs.length, 'job', 'jobs'],
    [jobs.reduce((sum, { steps }) => sum + steps.length, 0), 'step', 'steps'],
    [items.length - jobs.length, 'manual step', 'manual steps'],
    [warnings.length, 'warning', 'warnings'],
  ];
  const facts: [string, Html | string][] = [
    ['System', SYSTEMS[os].title],
    ['Library group', html`<code>${libraryGroup}</code>`],
    ['Work libraries', html`${Object.values(workLibraries).map((dsn) => html`<code>${dsn}</code> `)}`],
    ['Written', moment(createdAt)],
    ['Runbook id', html`<code>${id}</code>`],
  ];
  return html`<ul class="figures">${figures.map(([number, one, many]) => html`<li${one === 'warning' && number > 0 && html` class="alert"`}><b>${number}</b> ${number === 1 ? one : many}</li>`)}</ul>
    <dl class="facts">${facts.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

function warningList({ warnings }: Runbook): Html {
  return html`${warnings.map(
    ({
      code,
      message,
      hint,
      ...place
    }) => html`<div class="warning entry"><p>${message}</p>${hint && html`<p>${hint}</p>`}
      <p class="faint"><code>${code}</code> at <code>${placeText(place)}</code></p></div>`,
  )}`;
}

function productList({ products }: Runbook): Html {
  const rows = products.map(({ code, name, version, status, installedVersion, installedAt, requires }) => [
    html`<b>${code}</b>`,
    name,
    version,
    status === 'to-be-installed'
      ? `to be installed${installedVersion ? `, over ${installedVersion}` : ''}`
      : `installed ${installedAt?.slice(0, 10) ?? 'by other means'}`,
    Object.entries(requires)
      .map((pair) => pair.join('\u00a0'))
      .join(', '),
  ]);
  return html`<figure><div class="scroll">${productGraph(products)}</div>
    <figcaption><span class="key new"></span> to be installed <span class="key there"></span> already there <span class="legend">Each stands to the right of what it requires.</span></figcaption></figure>
    ${table('products', ['Code', 'Name', 'Version', 'Status', 'Requires'], rows)}`;
}

function procedure(runbook: Runbook): Html {
  const { items, command, environment, partial } = runbook;
  if (items.length === 0) return html`<p>There is no job to run, and nothing to do by hand.</p>`;
  const entries = items.map((item, index) => {
    const id = itemId(index);
    const body = item.kind === 'job' ? jobBody(item) : html`<p class="instruction">${item.text}</p>`;
    const names = item.kind === 'job' && html` data-job="${item.name}" data-host="${item.hostName}"`;
    return html`<li class="item entry ${item.kind}" id="${id}" tabindex="-1"${names}>
      <header><input type="checkbox" id="tick-${index + 1}" autocomplete="off">
      <h3><label for="tick-${index + 1}"><span class="number">${index + 1}</span> <span class="tag">${item.kind === 'job' ? item.name : 'By hand'}</span> ${labelOf(item)}</label></h3>
      <span class="ticked"></span><span class="aside">${item.kind === 'job' ? jobAside(item) : manualAside(item)}</span></header>
      ${body}
      <p class="sign-off">${item.kind === 'job' && html`<span>Return code</span>`}<span>Time</span><span>By</span></p>
      ${item.kind === 'job' && jobListing(item, runbook)}</li>\n`;
  });
  const end = partial
    ? html`These are only some of the planned steps. Once all have run, record them with <code>jclgen commit ${environment}</code>.`
    : html`When all is done, record it with <code>jclgen commit ${environment}</code>.`;
  return html`<p class="note">Write the jobs with <code>${command}</code> and send those files to the host. The listings here are for reading: secrets are masked. Start each entry only when the one before it has ended well.</p>
    <ol class="items">${entries}</ol>
    <p class="note">${end}</p>`;
}

function jobAside({ hostName, name }: RunbookJob): Html {
  return html`${hostName && hostName !== name && html`runs as <code>${hostName}</code>`}`;
}

/** Step 0000 is work that no table lists. */
function manualAside(step: ManualStep): Html {
  return html`${step.product}${step.step !== '0000' && html` <code>${nameOfStep(step)}</code>`}`;
}

function jobBody({ steps, listing, keepsRunning }: RunbookJob): Html {
  const rowOf = ({ step, firstLine, product, description, reason, runOnce, maxRc, ...rest }: RunbookStep) => [
    firstLine === null
      ? html`<code>${step}</code>`
      : html`<a href="#${encodeURIComponent(lineId(listing.file, firstLine))}"><code>${step}</code></a>`,
    product,
    html`${description}${AGAIN[reason] && html` <span class="badge">${AGAIN[reason]}</span>`}${runOnce && html` <span class="badge once" title="Running it again can destroy data.">run once</span>`}`,
    html`<code>${rest.function}</code>`,
    maxRc,
  ];
  return html`${keepsRunning && html`<p class="instruction">This job keeps running. Go on once it has started.</p>`}
    ${table('steps', ['Step', 'Product', 'Description', 'Skeleton', 'Max. RC'], steps.map(rowOf))}`;
}

function jobListing({ steps, listing }: RunbookJob, runbook: Runbook): Html {
  const firstLines = steps.map(({ firstLine }) => firstLine);
  return listingHtml(listing, runbook, firstLines);
}

function memberList(runbook: Runbook): Html {
  return html`<p class="note">The procedures and data that go to the host with the jobs.</p>
    <div class="members">${runbook.members.map((listing) => html`<div class="entry">${listingHtml(listing, runbook)}</div>`)}</div>`;
}

function valueList({ siteValues }: Runbook): Html {
  const rows = siteValues.map(({ name, value, secret, setAt, overrides: [under] }) => [
    html`<b>${name}</b>`,
    html`<code>${valueText(value, secret)}</code>`,
    html`<code>${placeText(setAt)}</code>`,
    under && html`<code>${valueText(under.value, under.value === null)}</code>`,
  ]);
  return table('found', ['Parameter', 'Value', 'Set at', 'In place of'], rows);
}

function leftOutList({ leftOut }: Runbook): Html {
  const rows = leftOut
    .toSorted((a, b) => nameOfStep(a).localeCompare(nameOfStep(b), 'en'))
    .map(({ condition, description, product, ...step }) => [
      html`<code>${nameOfStep(step)}</code>`,
      product,
      description,
      html`<code>${condition?.text}</code>${condition?.values.map(({ name, value, secret }) => html`<br><span class="faint">${name}: ${valueText(value, secret)}</span>`)}`,
    ]);
  return table('found', ['Step', 'Product', 'Description', 'Condition that does not hold'], rows);
}
