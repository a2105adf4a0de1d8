import { placesOf } from '../../../model/blame.js';
import { type Card, type Member, valuesIn } from '../../../model/card.js';
import type { Reporter } from '../../../model/diagnostics/reporter.js';
import { isMemberName } from '../../../model/member-name.js';
import { CARD_LENGTH } from '../cards.js';

const LETTERS = [...'ZYXWVUTSRQPONMLKJIHGFEDCBA'];

/** The loaders lose such members, some with return code 0. */
export function checkMembers(members: Member[], reporter: Reporter): void {
  const seen = new Set<string>();
  for (const { name, cards, origin } of members) {
    const refuse = (message: string, at = origin): void => reporter.error('bad-deck', message, at);
    if (!isMemberName(name)) refuse(`${name} is no member name: 1 to 8 of A-Z 0-9 $ # @, with no digit first.`);
    else if (seen.has(name)) refuse(`The deck would hold ${name} twice, and one would be lost.`);
    else if (cards.length === 0) refuse(`${name} is empty, and an empty member is not loaded.`);
    const long = cards.find((card) => card.text.length > CARD_LENGTH);
    if (long) refuse(`This line of ${name} has ${long.text.length} characters, and a card has 80.`, long.origin);
    seen.add(name);
  }
}

/** Two letters that start no card. Letters, because `$ # @` move between the national code pages. */
export function freeDelimiter(members: Member[], reporter: Reporter): string {
  const taken = new Set(members.flatMap(({ cards }) => cards.map((card) => card.text.slice(0, 2))));
  const free = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).find((pair) => !taken.has(pair));
  const [first] = members;
  if (!free && first)
    reporter.error('bad-deck', 'Every pair of letters starts a card, so none can end the data.', first.origin);
  return free ?? 'ZZ';
}

/** Refuses a card for the way it starts, at the values that stand there. */
export function refuseCard(card: Card, reporter: Reporter, message: string, hint?: string): void {
  reporter.among('error', 'bad-deck', message, placesOf(card, 0, valuesIn(card, 0, 4)), hint);
}
