import { type Card, cut } from '../../../model/card.js';
import { scanOperands } from '../../../model/operands.js';
import { CONTINUATION_INDENT, LAST_COLUMN } from '../cards.js';
import { withoutStrings } from '../operands.js';
import { breakAfterComma, markContinued } from './continuation.js';
import { layOutComment } from './prose.js';

const INDENT = ' '.repeat(CONTINUATION_INDENT);
/** In `L'FIELD` and its like, the apostrophe opens no string. */
const ATTRIBUTE = /(?<=[,(+\-*/= ][DIKLNOST])'(?=[A-Z$#@&*_])/g;

/** Continues an assembler statement: a mark in column 72, and on in column 16. */
export function layOutAssembler(card: Card): Card[] {
  const { text } = card;
  if (/^\.?\*/.test(text)) return layOutComment(card, '* ', LAST_COLUMN);
  // The operands stand in column 16 of a continuation, and otherwise behind the name and the operation.
  const start = /^ {15}(?! )|^\S* +\S+ +/.exec(text)?.[0].length ?? text.length;
  const operands = scanOperands(text.replace(ATTRIBUTE, '"'), { start, untilBlank: true });
  // Only a macro call may stop short after a comma, and only its keyword operands tell one from an instruction.
  const isMacroCall = /(^|,)[A-Z][\w$#@]*=/i.test(withoutStrings(text.slice(start, operands.end)));
  const cards: Card[] = [];
  let from = 0;
  while (from < operands.end) {
    const indent = from === 0 ? '' : INDENT;
    const limit = from + LAST_COLUMN - indent.length;
    const comma = isMacroCall && operands.end > limit ? breakAfterComma(operands, from, limit) : undefined;
    const to = comma ?? (text.length <= limit ? limit : Math.min(limit, operands.end));
    cards.push(cut(card, from, to, indent));
    from = to;
  }
  const statement = markContinued(cards, 'X', card);
  if (from >= text.length) return statement;
  // A remark that does not fit becomes a comment, which cannot stand between a statement's cards.
  const comment = layOutComment(cut(card, operands.end, text.length, '*'), '* ', LAST_COLUMN);
  if (!text.startsWith(INDENT)) return [...comment, ...statement];
  return card.mark ? statement : [...statement, ...comment];
}
