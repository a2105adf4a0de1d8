import { type Card, cut } from '../../../model/card.js';
import { breakAfterComma, continued, LAST_COLUMN, RESUME, readOperands } from './operands.js';
import { layOutComment } from './prose.js';

const INDENT = ' '.repeat(RESUME);
/** In `L'FIELD` and its like, the apostrophe opens no string. */
const ATTRIBUTE = /(?<=[,(+\-*/= ][DIKLNOST])'(?=[A-Z$#@&*_])/g;

/** Continues an assembler statement: a mark in column 72, and on in column 16. */
export function layOutAssembler(card: Card): Card[] {
  const { text } = card;
  if (/^\.?\*/.test(text)) return layOutComment(card, '* ', LAST_COLUMN);
  const start =
    text.startsWith(INDENT) && text[RESUME] !== ' ' ? RESUME : (/^\S* +\S+ +/.exec(text)?.[0].length ?? text.length);
  const operands = readOperands(text.replace(ATTRIBUTE, '"'), start);
  // Only a macro call may stop short after a comma, and only its keyword operands tell one from an instruction.
  const isMacroCall = /^[A-Z][\w$#@]*=|,[A-Z][\w$#@]*=/i.test(text.slice(start, operands.end).replace(/'[^']*'/g, ''));
  const cards: Card[] = [];
  for (let from = 0; from < text.length; ) {
    const limit = from + LAST_COLUMN - (from === 0 ? 0 : RESUME);
    const early = isMacroCall && operands.end > limit ? breakAfterComma(operands, from, limit) : undefined;
    const to = early ?? limit;
    cards.push(cut(card, from, to, from === 0 ? '' : INDENT));
    from = to;
    // A remark runs on as a remark only if its card does not start in column 16.
    if (from >= operands.end && from < text.length) {
      const remark = { ...cut(card, operands.end, text.length, '*'), mark: undefined };
      const last = cards.findLast((each) => each.text.trim() !== '');
      if (last) last.text = last.text.slice(0, last.text.length - (to - operands.end)).trimEnd();
      const statement = continued(cards, 'X', card);
      return text.startsWith(INDENT)
        ? statement.concat(card.mark ? [] : layOutComment(remark, '* ', LAST_COLUMN))
        : [...layOutComment(remark, '* ', LAST_COLUMN), ...statement];
    }
  }
  return continued(cards, 'X', card);
}
