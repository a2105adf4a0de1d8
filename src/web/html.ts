import { printable } from '../model/diagnostics/render.js';

/** Markup that is safe to put into a page as it is. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
/** These would let a text reorder what a reviewer reads. */
const DIRECTION_MARKS = /[\u202a-\u202e\u2066-\u2069]/g;

function markupOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === 'object' && content !== null) return content.map(markupOf).join('');
  if (content === false || content === null || content === undefined) return '';
  return printable(String(content).replaceAll('\n', ' '))
    .replace(DIRECTION_MARKS, '\uFFFD')
    .replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

/** A template whose values are text, unless they were made by this tag too. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, index) => part.replace(/\n +/g, '\n') + markupOf(contents[index])).join(''));
}

export function mono(text: Content): Html {
  return html`<code>${text}</code>`;
}

/** On a narrow screen it scrolls by itself. */
export function htmlTable(className: string, head: string[], rows: Content[][]): Html {
  return html`<div class="scroll"><table class="${className}">
    <thead><tr>${head.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody>
    </table></div>`;
}
