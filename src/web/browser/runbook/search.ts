import { element, elements, enclosing } from '../dom.js';

const SEARCHED = 'main :is(.line, tbody tr, h3, .aside, .instruction, summary code, .warning.entry)';

export const searchField = element<HTMLInputElement>('#search');
export const listings = elements<HTMLDetailsElement>('.listing');
let matches: HTMLElement[] = [];
let position = -1;
let closeAgain = (): void => {};

/** Opens listings, and returns a function that closes those that were closed. */
export function openListings(wanted = listings): () => void {
  const closed = wanted.filter(({ open }) => !open);
  for (const listing of closed) listing.open = true;
  return () => {
    for (const listing of closed) listing.open = false;
  };
}

export function reveal(target: HTMLElement): void {
  document.querySelector('.current')?.classList.remove('current');
  target.closest('details')?.toggleAttribute('open', true);
  target.classList.add('current');
  target.scrollIntoView({ block: 'center' });
}

/** The line that a query such as I060:12 names. */
function lineNamed(query: string): HTMLElement | undefined {
  const [, name, number] = /^(.+):(\d+)$/.exec(query) ?? [];
  if (!name) return undefined;
  const listing = listings.find((each) => {
    const { job, host } = enclosing(each, '.item')?.dataset ?? {};
    return [each.dataset.file, job, host].some((known) => known?.toUpperCase() === name);
  });
  return listing && elements('.line', listing)[Number(number) - 1];
}

function textOf(part: HTMLElement): string {
  const cells = part.matches('tr') ? [...part.children] : [part];
  return cells.map((cell) => cell.textContent.toUpperCase()).join(' ');
}

/** Hides what does not match. An empty text ends the search. */
export function searchFor(text: string): void {
  const query = text.trim().toUpperCase();
  if (searchField.value !== text) searchField.value = text;
  for (const each of elements('.match, .current, .filtered-out'))
    each.classList.remove('match', 'current', 'filtered-out');
  closeAgain();
  const line = lineNamed(query);
  matches = line ? [line] : elements(SEARCHED).filter((part) => query && textOf(part).includes(query));
  position = -1;
  for (const match of matches) match.classList.add('match');
  closeAgain = openListings(listings.filter((listing) => listing.querySelector('.line.match')));
  for (const part of query ? elements('section, .entry, .found tbody tr') : [])
    part.classList.toggle('filtered-out', !part.matches('.match') && !part.querySelector('.match'));
  element('#matches').textContent = query && (matches.length === 1 ? '1 match' : `${matches.length || 'No'} matches`);
  if (line) reveal(line);
}

searchField.oninput = () => searchFor(searchField.value);
searchField.onkeydown = ({ key, shiftKey }) => {
  if (key !== 'Enter') return;
  const previous = (position > 0 ? position : matches.length) - 1;
  position = shiftKey ? previous : (position + 1) % matches.length;
  const match = matches[position];
  if (!match) return;
  reveal(match);
  element('#matches').textContent = `${position + 1} of ${matches.length}`;
};
