import { element, elements, enclosing } from './dom.js';

const tip = element('#tip');
let pointed: HTMLElement | null = null;

/** Shows where a value in a listing comes from. Null closes the box. */
export function showOrigin(value: HTMLElement | null): void {
  pointed?.classList.remove('pointed');
  pointed = value;
  const origin = value && element<HTMLTemplateElement>('#origins').content.children[Number(value.dataset.origin)];
  tip.hidden = !origin;
  if (!origin) return;
  value.classList.add('pointed');
  const skeleton = document.createElement('p');
  skeleton.className = 'faint skeleton';
  skeleton.textContent = `used at ${enclosing(value, '.line')?.dataset.skeleton}`;
  tip.replaceChildren(origin.cloneNode(true), skeleton);
  placeTip();
}

/** Below the value if there is room, else above it. */
function placeTip(): void {
  if (!pointed) return;
  const { left, top, bottom } = pointed.getBoundingClientRect();
  tip.style.left = '0';
  const { offsetWidth: width, offsetHeight: height } = tip;
  const below = bottom + height + 12 < innerHeight || top < height + 12;
  const within = (wanted: number, room: number): number => Math.max(8, Math.min(wanted, room - 8));
  tip.style.left = `${within(left, document.documentElement.clientWidth - width)}px`;
  tip.style.top = `${below ? within(bottom + 6, innerHeight - height) : top - height - 6}px`;
}

export function stepThroughValues(cards: HTMLElement, by: number): void {
  const values = elements('.value', cards);
  const index = pointed ? values.indexOf(pointed) : -1;
  const top = Math.max(cards.getBoundingClientRect().top, 0);
  const firstInView = values.find((value) => value.getBoundingClientRect().top > top) ?? values[0];
  const value = index < 0 ? firstInView : values.at((index + by) % values.length);
  value?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  showOrigin(value ?? null);
}

// Not pointerover: scrolling under a resting pointer must not close what the keyboard opened.
for (const type of ['pointermove', 'click']) {
  addEventListener(type, ({ target }) => {
    const value = enclosing(target, '.value');
    if (value !== pointed) showOrigin(value);
  });
}
addEventListener('focusout', () => showOrigin(null));
addEventListener('scroll', placeTip, true);
