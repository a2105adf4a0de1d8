/**
 * The page's behaviour. It is text, so that it reaches the page alike from the bundle, the library and the source. It
 * sets no markup: whatever it shows is plain text, or a copy of what the page holds already.
 */
export const SCRIPT: string = String.raw`
'use strict';
const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const items = all('.item');
const listings = all('.listing');
const boxOf = (item) => item.querySelector('input');
document.body.classList.add('live');

// Ticks: the time of each, by entry.
const storageKey = 'jclgen-runbook-' + document.body.dataset.runbook;
let ticks = {};

function loadTicks() {
  try {
    ticks = { ...JSON.parse(localStorage.getItem(storageKey)) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) byId('unsaved').hidden = false;
  }
  showTicks();
}

function saveTicks() {
  try {
    localStorage.setItem(storageKey, JSON.stringify(ticks));
  } catch {
    byId('unsaved').hidden = false;
  }
  showTicks();
}

function showTicks() {
  const next = items.findIndex((item) => !ticks[item.id]);
  const links = all('nav ol a');
  items.forEach((item, index) => {
    const time = ticks[item.id];
    const early = Boolean(time) && next >= 0 && index > next;
    const when = time && new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
    boxOf(item).checked = Boolean(time);
    item.querySelector('.ticked').textContent = time ? 'done ' + when + (early ? ', out of order' : '') : '';
    for (const element of [item, links[index]]) {
      element.classList.toggle('done', Boolean(time));
      element.classList.toggle('early', early);
      element.classList.toggle('next', index === next);
    }
  });
  const done = items.filter((item) => ticks[item.id]).length;
  document.querySelector('progress').value = done;
  byId('done').textContent = done + ' of ' + items.length + ' done';
}

for (const item of items) {
  boxOf(item).addEventListener('change', ({ target }) => {
    if (target.checked) ticks[item.id] = new Date().toISOString();
    else delete ticks[item.id];
    saveTicks();
  });
}
byId('reset').addEventListener('click', () => {
  if (!confirm('Clear all ticks and their times?')) return;
  ticks = {};
  saveTicks();
});
addEventListener('storage', loadTicks);
loadTicks();

// Origins.
const tip = byId('tip');
const origins = byId('origins').content.children;
let pointed;

function showOrigin(value) {
  pointed?.classList.remove('pointed');
  pointed = value;
  tip.hidden = !value;
  if (!value) return;
  value.classList.add('pointed');
  const skeleton = document.createElement('p');
  skeleton.className = 'faint skeleton';
  skeleton.textContent = 'used at ' + value.closest('.line').dataset.skeleton;
  tip.replaceChildren(origins[value.dataset.origin].cloneNode(true), skeleton);
  placeTip();
}

function placeTip() {
  if (!pointed) return;
  const { left, top, bottom } = pointed.getBoundingClientRect();
  tip.style.left = '0';
  const { offsetWidth: width, offsetHeight: height } = tip;
  const below = bottom + height + 12 < innerHeight || top < height + 12;
  tip.style.left = Math.max(8, Math.min(left, document.documentElement.clientWidth - width - 8)) + 'px';
  tip.style.top = (below ? Math.max(8, Math.min(bottom + 6, innerHeight - height - 8)) : top - height - 6) + 'px';
}

// A page that scrolls under a resting pointer must not take the keyboard's value away, so only a move counts.
for (const type of ['pointermove', 'click']) {
  document.addEventListener(type, ({ target }) => {
    const value = target.closest?.('.value') ?? undefined;
    if (value !== pointed) showOrigin(value);
  });
}
document.addEventListener('focusout', () => showOrigin());
document.addEventListener('scroll', placeTip, true);

function stepThroughValues(cards, by) {
  const values = all('.value', cards);
  const at = values.indexOf(pointed);
  const top = Math.max(cards.getBoundingClientRect().top, 0);
  const inView = values.find((value) => value.getBoundingClientRect().top > top);
  const value = at < 0 ? (inView ?? values[0]) : values[(at + by + values.length) % values.length];
  value?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  showOrigin(value);
}

// Listings.
function reveal(element) {
  for (const each of all('.current')) each.classList.remove('current');
  const listing = element.closest('.listing');
  if (listing) listing.open = true;
  element.classList.add('current');
  element.scrollIntoView({ block: 'center' });
}

function followLink(hash) {
  const target = byId(decodeURIComponent(hash.slice(1)));
  if (target?.closest('.missed')) search('');
  if (target?.matches('.line')) reveal(target);
  return target?.matches('.line');
}

document.addEventListener('click', (event) => {
  const link = event.target.closest('a');
  if (link && followLink(link.hash)) event.preventDefault();
});
byId('unfold').addEventListener('click', () => {
  const open = listings.some((listing) => !listing.open);
  for (const listing of listings) listing.open = open;
});
document.addEventListener('toggle', () => {
  byId('unfold').textContent = listings.some((listing) => !listing.open) ? 'Open listings' : 'Close listings';
}, true);

// Search. It hides what does not match, and afterwards closes the listings that it opened.
const UNITS = '.line, tbody tr, h3, .aside, .instruction, .listing summary code, .warning.entry';
const field = byId('search');
let matches = [];
let position = -1;
let opened = [];

function lineNamed(query) {
  const [, name, number] = /^(.+):(\d+)$/.exec(query) ?? [];
  const isNamed = (listing) => {
    const { job, host } = listing.closest('.item')?.dataset ?? {};
    return [listing.dataset.file, job, host].some((each) => each?.toUpperCase() === name);
  };
  const listing = name && listings.find(isNamed);
  return listing && all('.line', listing)[number - 1];
}

function wordsOf(unit) {
  return (unit.cells ? [...unit.cells].map((cell) => cell.textContent).join(' ') : unit.textContent).toUpperCase();
}

function search(text) {
  const query = text.trim().toUpperCase();
  if (field.value !== text) field.value = text;
  for (const each of all('.match, .current, .missed')) each.classList.remove('match', 'current', 'missed');
  for (const listing of opened) listing.open = false;
  const line = lineNamed(query);
  matches = line ? [line] : query ? all(UNITS, document.querySelector('main')).filter((unit) => wordsOf(unit).includes(query)) : [];
  position = -1;
  for (const match of matches) match.classList.add('match');
  opened = listings.filter((listing) => !listing.open && listing.querySelector('.line.match'));
  for (const listing of opened) listing.open = true;
  for (const part of query ? all('section, .entry, .found tbody tr') : [])
    part.classList.toggle('missed', !part.matches('.match') && !part.querySelector('.match'));
  byId('matches').textContent = !query ? '' : matches.length === 1 ? '1 match' : (matches.length || 'No') + ' matches';
  if (line) reveal(line);
}

field.addEventListener('input', () => search(field.value));
field.addEventListener('keydown', ({ key, shiftKey }) => {
  if (key !== 'Enter' || matches.length === 0) return;
  position = (shiftKey ? Math.max(position, 0) - 1 + matches.length : position + 1) % matches.length;
  reveal(matches[position]);
  byId('matches').textContent = position + 1 + ' of ' + matches.length;
});

// Keys.
function goTo(item) {
  if (!item) return;
  if (item.matches('.missed')) search('');
  item.focus({ preventScroll: true });
  item.scrollIntoView({ block: 'start' });
}

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const item = target.closest('.item');
  const shown = items.filter((each) => !each.matches('.missed'));
  const listing = item?.querySelector('.listing');
  if (key === 'Escape' && pointed) showOrigin();
  else if (key === 'Escape') {
    search('');
    field.blur();
  } else if (target === field) return;
  else if (key === '/') {
    field.focus();
    field.select();
  } else if (key === 'j') goTo(shown[shown.indexOf(item) + 1]);
  else if (key === 'k') goTo(shown[Math.max(0, shown.indexOf(item) - 1)]);
  else if (key === 'n') goTo(items.find((each) => !ticks[each.id]));
  else if (key === 'x' && item && !event.repeat) boxOf(item).click();
  else if (key === 'o' && listing) {
    listing.open = !listing.open;
    (listing.open ? listing.querySelector('.cards') : item).focus();
  } else if (target.matches('.cards') && !event.shiftKey && (key === 'ArrowRight' || key === 'ArrowLeft')) {
    stepThroughValues(target, key === 'ArrowRight' ? 1 : -1);
  } else return;
  event.preventDefault();
});

// Paper has no way to open a listing.
let closed = [];
byId('print').addEventListener('click', () => print());
byId('print-listings').addEventListener('change', ({ target }) => document.body.classList.toggle('brief', !target.checked));
addEventListener('beforeprint', () => {
  closed = listings.filter((listing) => !listing.open);
  for (const listing of closed) listing.open = true;
});
addEventListener('afterprint', () => {
  for (const listing of closed) listing.open = false;
});
followLink(location.hash);
`;
