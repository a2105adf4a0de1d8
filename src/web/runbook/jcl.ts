import { valueText } from '../../cli/terminal/view.js';
import type { ListedLine, Listing } from '../../commands/report/listing.js';
import { placeText } from '../../commands/report/place.js';
import type { Runbook } from '../../commands/report/runbook.js';
import type { ValueTrace } from '../../commands/report/trace.js';
import { count } from '../../model/words.js';
import { type Token, tokensOf } from './highlight.js';
import { type Html, html } from './html.js';

const CARD_COLUMNS = 80;
const MOST_PARTS = 16;
const CLASSES: Record<Token, string> = {
  plain: '',
  comment: 'c',
  name: 'n',
  operation: 'o',
  keyword: 'k',
  string: 's',
  data: 'd',
};

export function lineId(file: string, line: number): string {
  return `${file}:${line}`;
}

/** `----+----1----+----2`, as the host's editors have it. */
function ruler(width: number): string {
  const mark = (column: number): string => (column % 10 === 0 ? `${(column / 10) % 10}` : column % 5 === 0 ? '+' : '-');
  return Array.from({ length: width }, (_, index) => mark(index + 1)).join('');
}

/** A file's lines under a ruler. Those in `linked` can be jumped to. */
export function listingHtml(listing: Listing, { os, values }: Runbook, linked: (number | null)[] = []): Html {
  const { file, lines } = listing;
  const tokens = tokensOf(listing, os);
  const width = lines.reduce((most, { text }) => Math.max(most, text.length), CARD_COLUMNS);
  const targets = new Set(linked);
  const rows = lines.map((line, index) => {
    const id = targets.has(index + 1) && html` id="${lineId(file, index + 1)}"`;
    const skeleton = line.values.length > 0 && html` data-skeleton="${placeText(line.skeleton)}"`;
    return html`<span class="line"${id}${skeleton}>${lineHtml(line, tokens[index] ?? [], values)}\n</span>`;
  });
  return html`<details class="listing" data-file="${file}">
    <summary><code>${file}</code> <span class="faint">${count(lines.length, 'line')}</span></summary>
    <div class="cards" tabindex="0" role="group" aria-label="${file}. The left and right arrow keys go through its values.">
    <pre><span class="ruler" aria-hidden="true" data-ruler="${ruler(width)}"></span>${rows}</pre></div></details>`;
}

function lineHtml({ text, values: spans }: ListedLine, tokens: Token[], values: ValueTrace[]): Html[] {
  const stretch = (from: number, to: number): Html[] => {
    const made: Html[] = [];
    for (let start = from, end = from + 1; start < Math.min(to, text.length); end++) {
      if (end < to && tokens[end] === tokens[start]) continue;
      const [piece, name] = [text.slice(start, end), CLASSES[tokens[start] ?? 'plain']];
      made.push(name ? html`<span class="${name}">${piece}</span>` : html`${piece}`);
      start = end;
    }
    return made;
  };
  const pieces: Html[] = [];
  let at = 0;
  for (const { column, length, value } of spans) {
    const [start, end] = [Math.max(at, column - 1), Math.max(at, column - 1 + length)];
    pieces.push(
      ...stretch(at, start),
      html`<span class="value${classOf(values[value])}" data-origin="${value}">${stretch(start, end)}</span>`,
    );
    at = end;
  }
  return [...pieces, ...stretch(at, text.length)];
}

/** What jclgen gives, such as a step's number, is marked more faintly than what someone chose. */
function classOf(value: ValueTrace | undefined): string {
  if (value?.secret) return ' secret';
  return value?.name?.startsWith('P-') && value.parts.length === 0 ? ' given' : '';
}

/** What pointing at a value shows. */
export function originHtml(trace: ValueTrace): Html {
  const { name, value, secret, setAt, overrides, parts } = trace;
  const source = setAt
    ? html`set at <code>${placeText(setAt)}</code>`
    : name === null
      ? 'worked out in the skeleton'
      : 'given by jclgen';
  const under = overrides.map(
    (each) =>
      html`<p class="faint">overrides <code>${valueText(each.value, each.value === null)}</code> at <code>${placeText(each)}</code></p>`,
  );
  // A macro call is made of dozens of values, and the box must fit the window.
  const whole = partRows(parts, 0, Number.POSITIVE_INFINITY);
  const rows = whole.length > MOST_PARTS ? partRows(parts, 0, 0).slice(0, MOST_PARTS) : whole;
  const more =
    whole.length > rows.length && html`<p class="faint">jclgen explain shows ${whole.length - rows.length} more.</p>`;
  return html`<div><p>${name !== null && html`<b>${name}</b> = `}<code>${valueText(value, secret)}</code></p>
    <p class="faint">${source}</p>${under}${rows.length > 0 && html`<div class="parts">${rows}</div>`}${more}</div>`;
}

function partRows(parts: ValueTrace[], depth: number, deepest: number): Html[] {
  return parts.flatMap(({ name, value, secret, setAt, parts: inner }) => [
    html`<span>${'\u2003'.repeat(depth)}<b>${name}</b> = <code>${valueText(value, secret)}</code></span><code class="faint">${placeText(setAt)}</code>`,
    ...(depth < deepest ? partRows(inner, depth + 1, deepest) : []),
  ]);
}
