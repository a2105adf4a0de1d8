// The runbook's keys, links and buttons. No script of the page sets markup: it shows text, or copies what is there.
import { element, enclosing } from '../dom.js';
import { showOrigin, stepThroughValues } from '../origins.js';
import { listings, openListings, reveal, searchField, searchFor } from './search.js';
import { items } from './ticks.js';

function goTo(item: HTMLElement | undefined): void {
  if (item?.matches('.filtered-out')) searchFor('');
  item?.focus({ preventScroll: true });
  item?.scrollIntoView({ block: 'start' });
}

/** Returns whether the key had a meaning here. */
function handleKey({ key, target, repeat, shiftKey }: KeyboardEvent): boolean {
  const item = enclosing(target, '.item');
  const cards = enclosing(target, '.cards');
  const listing = item?.querySelector('details');
  const shown = items.filter((each) => !each.matches('.filtered-out'));
  const index = item ? shown.indexOf(item) : -1;
  if (key === 'Escape' && !element('#tip').hidden) showOrigin(null);
  else if (key === 'Escape') {
    searchFor('');
    searchField.blur();
  } else if (target === searchField) return false;
  else if (key === '/') {
    searchField.focus();
    searchField.select();
  } else if (key === 'j') goTo(shown[index + 1]);
  else if (key === 'k') goTo(shown[Math.max(0, index - 1)]);
  else if (key === 'n') goTo(items.find((each) => !each.matches('.done')));
  else if (key === 'x' && item && !repeat) element('input', item).click();
  else if (key === 'o' && item && listing) {
    listing.open = !listing.open;
    (listing.open ? element('.cards', listing) : item).focus();
  } else if (key === 'ArrowRight' && cards && !shiftKey) stepThroughValues(cards, 1);
  else if (key === 'ArrowLeft' && cards && !shiftKey) stepThroughValues(cards, -1);
  else return false;
  return true;
}

/** Returns whether the link led to a line of a listing, which is then in view already. */
function followLink(hash: string): boolean {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (target?.closest('.filtered-out')) searchFor('');
  if (!target?.matches('.line')) return false;
  reveal(target);
  return true;
}

addEventListener('keydown', (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey && handleKey(event)) event.preventDefault();
});
addEventListener('click', (event) => {
  const hash = enclosing(event.target, 'a')?.getAttribute('href');
  if (hash && followLink(hash)) event.preventDefault();
});

const unfold = element('#unfold');
const isAnyClosed = (): boolean => listings.some(({ open }) => !open);
unfold.onclick = () => {
  const open = isAnyClosed();
  for (const listing of listings) listing.open = open;
};
for (const listing of listings)
  listing.ontoggle = () => unfold.replaceChildren(isAnyClosed() ? 'Open listings' : 'Close listings');

const printListings = element<HTMLInputElement>('#print-listings');
printListings.onchange = () => document.body.classList.toggle('brief', !printListings.checked);
element('#print').onclick = () => print();
addEventListener('beforeprint', () => addEventListener('afterprint', openListings(), { once: true }));

document.body.classList.add('live');
followLink(location.hash);
