import { element, elements } from '../dom.js';

export const items = elements('.item');
const storageKey = `jclgen-runbook-${document.body.dataset.runbook}`;
/** When each item was ticked, by its id. */
let ticks: Record<string, string> = {};

function loadTicks(): void {
  try {
    ticks = { ...JSON.parse(localStorage.getItem(storageKey) ?? '{}') };
  } catch (error) {
    if (!(error instanceof SyntaxError)) element('#unsaved').hidden = false;
  }
  showTicks();
}

function saveTicks(): void {
  try {
    localStorage.setItem(storageKey, JSON.stringify(ticks));
  } catch {
    element('#unsaved').hidden = false;
  }
  showTicks();
}

function showTicks(): void {
  const next = items.findIndex(({ id }) => !ticks[id]);
  const links = elements('nav ol a');
  items.forEach((item, index) => {
    const time = ticks[item.id];
    const done = Boolean(time);
    const early = done && next >= 0 && index > next;
    const when = time && new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
    element<HTMLInputElement>('input', item).checked = done;
    element('.ticked', item).textContent = done ? `done ${when}${early ? ', out of order' : ''}` : '';
    for (const [name, isOn] of Object.entries({ done, early, next: index === next }))
      for (const each of [item, links[index]]) each?.classList.toggle(name, isOn);
  });
  const total = elements('.item.done').length;
  element<HTMLProgressElement>('progress').value = total;
  element('#done').textContent = `${total} of ${items.length} done`;
}

for (const item of items) {
  const box = element<HTMLInputElement>('input', item);
  box.onchange = () => {
    if (box.checked) ticks[item.id] = new Date().toISOString();
    else delete ticks[item.id];
    saveTicks();
  };
}
element('#reset').onclick = () => {
  if (!confirm('Clear all ticks and their times?')) return;
  ticks = {};
  saveTicks();
};
addEventListener('storage', loadTicks);
loadTicks();
