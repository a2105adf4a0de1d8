import type { CardRange } from '../../../model/statement.js';
import { type Findings, shown } from '../../shared/findings.js';
import { isNumberIn } from '../../shared/operands.js';
import { spanOf } from '../../shared/statement.js';
import type { VseStatement } from '../read/statement.js';

export interface Jump {
  label: string;
  span: CardRange;
}

const TOKEN = /(?:'[^']*')+|[¬^!<>]=|[<>=]|[^\s<>=¬^']+|\S/g;
const COMPARISON = /^([¬^!<>]?=|[<>]|EQ|NE|GT|LT|GE|LE)$/;
const JOIN = /^(AND|OR|[&|!¦])$/;

/** Checks the condition of an IF or ON, and gives the jump that an ON ends in. */
export function checkCondition(statement: VseStatement, findings: Findings): Jump | undefined {
  const tokens = [...statement.operands.matchAll(TOKEN)];
  const isIf = statement.operation === 'IF';
  let at = 0;
  let hasEvent = false;
  const word = (): string => tokens[at]?.[0] ?? '';
  const span = (): CardRange => {
    const start = tokens[at]?.index ?? statement.operands.length;
    return spanOf(statement, start, start + word().length);
  };
  const fail = (expected: string): undefined => {
    const message = `${statement.operation} needs ${expected} here${word() === '' ? '' : `, not ${shown(word())}`}.`;
    // A symbol may stand for several words.
    findings.add('if-syntax', span(), message, { unsure: /&\w/.test(statement.operands) });
    return undefined;
  };
  for (; ; at++) {
    const subject = word();
    const isCode = subject === '$RC' || (isIf && subject === '$MRC');
    const isEvent = !isIf && (subject === '$ABEND' || subject === '$CANCEL');
    if (!isCode && !isEvent && !(isIf && /^[A-Z&'#@$]/.test(subject))) {
      return fail(isIf ? '$RC, $MRC or a symbol' : '$RC, $ABEND or $CANCEL');
    }
    at++;
    hasEvent ||= isEvent;
    if (!isEvent) {
      if (!COMPARISON.test(word())) return fail('a comparison');
      at++;
      const isValue = isCode
        ? word().includes('&') || isNumberIn(word().replaceAll("'", ''), 0, 4095)
        : word() !== '' && word() !== "'";
      if (!isValue) return fail(isCode ? 'a return code up to 4095' : 'a value');
      at++;
    }
    if (!JOIN.test(word())) break;
  }
  if (isIf) {
    if (word() !== 'THEN') return fail('THEN');
    at++;
    if (/^(GOTO|EXEC|SETPARM|\/\/)$/.test(word())) {
      findings.add('lost-operand', span(), 'What follows THEN is a comment; the IF governs the next statement.', {
        hint: 'Put it on a card of its own.',
      });
    }
    return undefined;
  }
  if (word().length >= 4 && 'CONTINUE'.startsWith(word()))
    return hasEvent ? fail('GOTO after $ABEND or $CANCEL') : undefined;
  if (word() !== 'GOTO') return fail('GOTO or CONTINUE');
  at++;
  return word() === '' ? fail('a label') : { label: word(), span: span() };
}
