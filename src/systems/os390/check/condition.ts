import { shown } from '../../shared/findings.js';
import type { JclChecks } from './expect.js';
import type { StepList } from './steps.js';

// The sign for "not" arrives as ¬, ^ or ! by code page, and the one for "or" as |, ¦ or !.
const TOKEN = /[¬^!][=<>]|[<>]=|[\w$#@.]+|\S/g;
const SUBJECT = /^(?:([A-Z$#@][A-Z0-9$#@]{0,7})\.)?(?:[A-Z$#@][A-Z0-9$#@]{0,7}\.)?(RC|ABEND|ABENDCC|RUN)$/;
const COMPARISON = /^([¬^!]?[=<>]|[<>]=|GT|LT|NG|NL|EQ|NE|GE|LE)$/;
const CONSTANT = /^(\d+|TRUE|FALSE|S[0-9A-F]{3}|U\d{1,4})$/;
const JOIN = /^([&|¦!]|AND|OR)$/;
const NOT = /^([¬^!]|NOT)$/;

/** Checks that an IF's terms and operators alternate, and that the steps which it names come before it. */
export function checkCondition(expect: JclChecks, steps: StepList): void {
  const { operands } = expect.statement;
  // The values of symbols are not known here, and a sign outside these may be a "not" that a transfer has mangled.
  if (/&[A-Z$#@]|[^ -Z^|¬¦a-z]/.test(operands)) return;
  if (/^\(*([\w$#@]+\.)*RC\)*$/.test(operands))
    expect.rejectOperation('if-syntax', 'RC must be compared with a number.');
  let needsTerm = true;
  for (const { 0: token, index } of operands.matchAll(TOKEN)) {
    if (token === (needsTerm ? '(' : ')') || (needsTerm && NOT.test(token))) continue;
    const reject = (message: string): void => expect.rejectText('if-syntax', index, index + token.length, message);
    const subject = SUBJECT.exec(token);
    const fits = needsTerm ? subject || CONSTANT.test(token) : COMPARISON.test(token) || JOIN.test(token);
    if (!fits) {
      const expected = needsTerm ? 'RC, ABEND, ABENDCC, step.RUN or a value' : 'a comparison, AND or OR';
      // Nothing forbids the two signs of ¬= to stand apart, nor a sign before RUN.
      if (!NOT.test(token) && !token.endsWith('.'))
        reject(`The condition needs ${expected} here, not ${shown(token)}.`);
      return;
    }
    if (Number(token) > 4095) reject(`A return code is at most 4095, not ${shown(token)}.`);
    if (subject?.[1]) steps.expectStep(expect.statement, subject[1], index, true);
    needsTerm = !needsTerm;
  }
  if (needsTerm) expect.rejectOperation('if-syntax', 'The condition is incomplete.');
}
