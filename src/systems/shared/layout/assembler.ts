import { nameOf, placesOf } from '../../../model/blame.js';
import { type Card, cut, valuesIn } from '../../../model/card.js';
import type { Reporter } from '../../../model/diagnostics/reporter.js';
import { type OperandScan, scanOperands, unpairedParenthesis } from '../../../model/operands.js';
import { ancestry, type Text, type Value } from '../../../model/value.js';
import { CONTINUATION_INDENT, LAST_COLUMN } from '../cards.js';
import { withoutStrings } from '../operands.js';
import { breakAfterComma, markContinued, withMark } from './continuation.js';
import { layOutComment } from './prose.js';

const INDENT = ' '.repeat(CONTINUATION_INDENT);
/** In `L'FIELD` and its like, the apostrophe opens no string. */
const ATTRIBUTE = /(?<=[,(+\-*/= ][DIKLNOST])'(?=[A-Z$#@&*_])/g;
/** A continuation mark that a value has brought: a lone character behind a comma, or alone in column 72. */
const TYPED_MARK = /(?<=,) +[XC*+]$|(?<=^.{70}) \S$/;

/** Lays out an assembler statement that holds values. It is continued by a mark in column 72, and on in column 16. */
export function layOutAssembler(given: Card, reporter: Reporter): Card[] {
  if (/^\.?\*/.test(given.text)) return layOutComment(given, '* ', LAST_COLUMN);
  const card = withTypedMark(given);
  const { text } = card;
  const operands = operandsOf(text);
  refuseBlankOperand(card, operands, reporter);
  if (text.length <= LAST_COLUMN) return [withMark(card)];

  // Only a macro call may stop short after a comma, and only its keyword operands tell one from an instruction.
  const isMacroCall = /(^|,)[A-Z][\w$#@]*=/i.test(withoutStrings(text.slice(operands.start, operands.end)));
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

/** The placeholders in a statement from a table shift its mark, so the mark is taken off until the card is laid out. */
function withTypedMark(card: Card): Card {
  const found = card.mark ? null : TYPED_MARK.exec(card.text);
  if (!found || scanOperands(card.text.replace(ATTRIBUTE, '"')).endsQuoted) return card;
  const length = card.text.slice(0, found.index).trimEnd().length;
  return { ...cut(card, 0, length), mark: { character: card.text.slice(-1), filled: false } };
}

/** A blank ends the operands, except in a command such as EXEC CICS and in the parentheses of conditional assembly. */
function operandsOf(text: string): OperandScan {
  // The operands stand in column 16 of a continuation, and otherwise behind the name and the operation.
  const [head = text, operation] = /^ {15}(?! )|^\S* +(\S+) +/.exec(text) ?? [];
  const plain = text.replace(ATTRIBUTE, '"');
  const upToBlank = scanOperands(plain, { start: head.length, untilBlank: true });
  const isOpen = unpairedParenthesis(upToBlank) !== undefined;
  const hasBlanks =
    operation === undefined
      ? isOpen || /^ +[A-Z]+\(/i.test(text.slice(upToBlank.end))
      : /^EXEC$/i.test(operation) || (isOpen && /^(AIF|AGO|SET[ABC])/i.test(operation));
  if (!hasBlanks || text[upToBlank.end - 1] === ',') return upToBlank;
  // Without commas to break at, every card is filled to column 71, which is right for any statement.
  return { ...upToBlank, end: text.length, punctuation: [] };
}

/** A value may give all the operands and a remark. One that is only a part of them must not end them. */
function refuseBlankOperand(card: Card, { start, end }: OperandScan, reporter: Reporter): void {
  const { text } = card;
  if (end >= text.length) return;
  const spans = valuesIn(card, end, end + 1);
  const holdsBlank = (value: Value): value is Text => {
    if (value.kind !== 'text' || !value.name) return false;
    const from = text.lastIndexOf(value.text, end);
    const to = from + value.text.length;
    return from >= start && to > end && (from > start || to < text.length);
  };
  const value = [...ancestry(spans.map((span) => span.value))].find(holdsBlank);
  if (!value) return;
  const message = `The blank in ${nameOf(value)} ends the operands, and the assembler would take what follows for a remark.`;
  const hint = 'Take the blank out, or put the value in apostrophes.';
  reporter.among('error', 'unsafe-value', message, placesOf(card, end, spans), hint);
}
