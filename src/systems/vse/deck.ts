import { placesOf } from '../../model/blame.js';
import { type Card, cut, plainCard, valuesIn } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { DeckMember, DeckOptions } from '../../model/system.js';
import { checkMembers, freeDelimiter } from '../shared/layout/deck.js';

/** POWER and job control would act on these while they load the member. */
const ACTIVE = /^(\* \$\$|\/[*&])/;
const MASKED = /^\$\$(\$\$|\/[*&])/;

export function buildDeck(members: DeckMember[], { skeleton, unmasked }: DeckOptions, reporter: Reporter): Card[] {
  checkMembers(members, reporter);
  const refuse = (card: Card, message: string, hint?: string): Card => {
    reporter.among('error', 'bad-deck', message, placesOf(card, 0, valuesIn(card, 0, 4)), hint);
    return card;
  };
  /** Masks a card the way that DTRIINIT undoes when it loads the job into the reader queue. */
  const mask = (card: Card): Card => {
    const { text } = card;
    if (MASKED.test(text))
      return refuse(card, 'This line looks masked already, so DTRIINIT would change it.', 'Use --no-mask.');
    if (!ACTIVE.test(text)) return card;
    if (text.startsWith('*')) return cut(card, 4, text.length, '$$$$');
    return text.length > 78
      ? refuse(card, 'Masking would push this line past column 80.')
      : cut(card, 0, text.length, '$$');
  };
  const cards = members.flatMap((member) => {
    const { name, origin } = member;
    const active = unmasked && skeleton ? member.cards.find(({ text }) => ACTIVE.test(text)) : undefined;
    if (active)
      refuse(
        active,
        `Unmasked, this line of ${name} would be acted on by the job that loads it.`,
        'Leave --no-mask or --load-job out.',
      );
    const end = member.cards.some(({ text }) => text.startsWith('/+')) ? freeDelimiter([member], reporter) : undefined;
    const command = ` CATALOG ${name}.Z REPLACE=YES${end ? ` EOD=${end}` : ''}`;
    return [
      plainCard(command, origin),
      ...(unmasked ? member.cards : member.cards.map(mask)),
      plainCard(end ?? '/+', origin),
    ];
  });
  return skeleton && cards[0] ? [...skeleton('DECK-LOAD'), ...cards, plainCard('/*', cards[0].origin)] : cards;
}
