import type { Field } from '../../../model/statement.js';
import { append, skipBlanks, spanOf } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { unclosedString } from '../../shared/operands.js';
import { SDF_COMMANDS } from './commands.js';
import type { Frame } from './statement.js';

/** Outside S procedures a command is read up to this column. */
const LAST_COLUMN = 72;
/** Free text follows these, in which an apostrophe means nothing. */
const TAKES_TEXT = /^\/+\s*(?:\.\S+\s+|[\w$#@-]+:\s*)?(REMARK|TYPE|PAUSE)(\s|$)/i;
const SEQUENCE_NUMBER = /^[A-Z]{0,7}\d+$/;
const OPERAND = /^\/+\s*([A-Z][A-Z0-9-]*=|[,(&'*])/i;

/** All that stands behind the slash on a command's lines. */
export interface Joined extends Field {
  last: number;
  isStatement: boolean;
  broken: boolean;
  /** The semicolons that part several commands. */
  separators: number[];
}

/** What a line has left open: an apostrophe, the quotation mark of a comment, or nothing. */
type Open = "'" | '"' | '';

export function joinLines(lines: readonly string[], first: number, frame: Frame, findings?: Findings): Joined {
  const isStatement = lines[first - 1]?.startsWith('//') === true;
  const isText = TAKES_TEXT.test(lines[first - 1] ?? '');
  const joined: Joined = { operands: '', pieces: [], last: first, isStatement, broken: false, separators: [] };
  let open: Open = '';
  let isBreak = false;
  for (; ; joined.last++) {
    const line = joined.last;
    const card = commandText(
      lines[line - 1] ?? '',
      line,
      isStatement ? 'structured' : frame,
      isText ? undefined : findings,
    );
    const next = lines[line];
    const hasHyphen = card.endsWith('-');
    let start = isStatement && card.startsWith('//') ? 2 : 1;
    if (open === '' && line > first && (isBreak || /^\s*[,)]/.test(card.slice(start)))) start = skipBlanks(card, start);
    let text = card.slice(start, hasHyphen ? -1 : undefined);
    if (!isText) [text, open] = withoutComments(text, open, joined, frame === 'structured');
    isBreak = open === '' && /[,(=]$/.test(text.trimEnd());
    const mayTrim = isBreak || (open === '' && /^\/+\s*[,)]/.test(next ?? ''));
    append(joined, mayTrim ? text.trimEnd() : text, line, start + 1);
    const mark = { line, column: card.length, length: 1 };
    if (hasHyphen && isText) {
      if (!next?.startsWith('/') || TAKES_TEXT.test(next)) break;
      if (/^\/\s{2}/.test(next)) continue;
      findings?.add('lost-operand', mark, 'This hyphen may continue the text, which would take in the next command.', {
        hint: 'End the text with another character.',
      });
      break;
    }
    if (hasHyphen) {
      const isCommand = open === '' && text.trimEnd().endsWith(',') && startsCommand(next ?? '');
      if (next?.startsWith('/') && (!isStatement || next.startsWith('//')) && !isCommand) continue;
      const slash = isStatement ? '//' : '/';
      const reason = isCommand ? 'the next line is a command' : `no line with ${slash} follows`;
      findings?.add('continuation', mark, `This hyphen announces a continuation, but ${reason}.`);
      joined.broken = true;
    } else if (open === '' && !isText && next !== undefined && isBreak && OPERAND.test(next)) {
      findings?.add(
        'continuation',
        mark,
        'The next line goes on with operands, but this one does not end in a hyphen.',
        {
          hint: 'Put a hyphen in column 72.',
        },
      );
      continue;
    }
    break;
  }
  if (open === "'" && !joined.broken) {
    const span = spanOf(joined, unclosedString(joined.operands), joined.operands.length);
    findings?.add('quote', span, 'This string has no closing apostrophe.');
    joined.broken = true;
  }
  return joined;
}

function startsCommand(line: string): boolean {
  const name = /^\/(?:\.\S+ +)?([A-Z-]+)(?:\s*$| +[^\s=,)-])/.exec(line)?.[1] ?? '';
  return SDF_COMMANDS.has(name) || /^(REMARK|LOGOFF|ENDP)$/.test(name);
}

/** The part of a line that counts. After a fault it is all that the writer meant to count. */
function commandText(line: string, number: number, frame: Frame, findings?: Findings): string {
  const card = line.trimEnd();
  if (frame === 'structured' || card.length <= LAST_COLUMN) return card;
  const read = card.slice(0, LAST_COLUMN).trimEnd();
  const rest = card.slice(LAST_COLUMN);
  if (card.length === 80 && SEQUENCE_NUMBER.test(rest)) return read;
  if (!findings) return TAKES_TEXT.test(card) ? read : card;
  const span = { line: number, column: LAST_COLUMN + 1, length: rest.length };
  findings.add('past-column-72', span, 'The command runs past column 72, where the host stops reading.', {
    hint: 'Break it after a comma, put a hyphen in column 72, and resume behind a / on the next line.',
    unsure: /^[^"]*"[^"]*"$/.test(card),
  });
  return card;
}

/** Puts blanks in place of comments, so that offsets stay, and notes the semicolons. */
function withoutComments(text: string, before: Open, joined: Joined, isStructured: boolean): [string, Open] {
  if (before === '' && !/['";&]/.test(text)) return [text, ''];
  let open = before;
  let result = '';
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (open === '' && isStructured && text.startsWith('&*', at)) break;
    result += open === '"' || (open === '' && character === '"') ? ' ' : character;
    if (character === open) open = '';
    else if (open !== '') continue;
    else if (character === "'" || character === '"') open = character;
    else if (character === ';' && isStructured) joined.separators.push(joined.operands.length + at);
  }
  return [result, open];
}
