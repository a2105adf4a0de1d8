import { type Findings, shown } from '../../shared/findings.js';
import { spanOf } from '../../shared/statement.js';
import type { JclStatement } from '../read/statement.js';

/** A step that a condition asks about, and where in the operands. */
export interface StepMention {
  step: string;
  start: number;
}

// The sign for "not" arrives as ¬, ^ or ! by code page, and the one for "or" as |, ¦ or !.
const TOKEN = /[¬^!][=<>]|[<>]=|[\w$#@.]+|\S/g;
const SUBJECT = /^(?:([A-Z$#@][A-Z0-9$#@]{0,7})\.)?(?:[A-Z$#@][A-Z0-9$#@]{0,7}\.)?(RC|ABEND|ABENDCC|RUN)$/;
const COMPARISON = /^([¬^!]?[=<>]|[<>]=|GT|LT|NG|NL|EQ|NE|GE|LE)$/;
const CONSTANT = /^(\d+|TRUE|FALSE|S[0-9A-F]{3}|U\d{1,4})$/;
const JOIN = /^([&|¦!]|AND|OR)$/;
const NOT = /^([¬^!]|NOT)$/;

/** Checks that an IF's terms and operators alternate, and gives the steps that it names. */
export function checkCondition(statement: JclStatement, findings: Findings): StepMention[] {
  const { operands } = statement;
  // Symbols' values are not known here, and a sign outside these may be a "not" that a transfer has mangled.
  if (/&[A-Z$#@]|[^ -Z^|¬¦a-z]/.test(operands)) return [];
  const mentions: StepMention[] = [];
  let needsTerm = true;
  if (/^\(*([\w$#@]+\.)*RC\)*$/.test(operands)) {
    findings.addAt(statement, 'if-syntax', 'RC must be compared with a number.');
  }
  for (const { 0: token, index } of operands.matchAll(TOKEN)) {
    if (token === (needsTerm ? '(' : ')') || (needsTerm && NOT.test(token))) continue;
    const subject = SUBJECT.exec(token);
    const fits = needsTerm ? subject || CONSTANT.test(token) : COMPARISON.test(token) || JOIN.test(token);
    const span = () => spanOf(statement, index, index + token.length);
    if (!fits) {
      // Nothing forbids the two signs of ¬= to stand apart, nor a sign before RUN.
      if (NOT.test(token) || token.endsWith('.')) return mentions;
      const expected = needsTerm ? 'RC, ABEND, ABENDCC, step.RUN or a value' : 'a comparison, AND or OR';
      findings.add('if-syntax', span(), `The condition needs ${expected} here, not ${shown(token)}.`);
      return mentions;
    }
    if (Number(token) > 4095) findings.add('if-syntax', span(), `A return code is at most 4095, not ${shown(token)}.`);
    if (subject?.[1]) mentions.push({ step: subject[1], start: index });
    needsTerm = !needsTerm;
  }
  if (needsTerm) findings.addAt(statement, 'if-syntax', 'The condition is incomplete.');
  return mentions;
}
