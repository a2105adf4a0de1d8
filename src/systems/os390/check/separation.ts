import { endOfListOrString, isList, type Operand, withoutStrings, wordSet } from '../../shared/operands.js';
import { KEYWORDS } from '../read/keywords.js';
import type { JclChecks } from './expect.js';

/** The values of these are `KEYWORD=value` themselves. */
const NESTING = wordSet('DCB VOL VOLUME UNIT LABEL AMP');
/** The values of these are passed on unread, so they may hold anything. */
const FREE_TEXT = /^(PARM|SUBSYS|ACCT)\b/;
const LONGEST_KEYWORD = 8;

/** Finds where a value has run into the next operand, and tells whether it stands alone. */
export function checkSeparation(operand: Operand, expect: JclChecks, isSymbol = false): boolean {
  const { keyword = '', value } = operand;
  const mayHideKeyword = !isSymbol && !/^[(']/.test(value) && value.includes('=');
  const known = KEYWORDS.get(expect.statement.operation);
  const at = mayHideKeyword ? keywordStart(value, known, NESTING.has(keyword)) : endOfListOrString(value);
  const unsure = mayHideKeyword ? FREE_TEXT.test(keyword) : isSymbol;
  const hint = value.startsWith("'") ? 'An apostrophe inside a string is written twice.' : undefined;
  return expect.endsAt(operand, at, { hint, unsure });
}

/** Where the longest of the statement's keywords begins that ends at an equals sign in the value. */
function keywordStart(value: string, known: ReadonlySet<string> | undefined, isNesting: boolean): number {
  const syntax = withoutStrings(value);
  let equals = syntax.indexOf('=');
  const word = value.slice(0, equals);
  if (isNesting && (word === 'SER' || word === 'REF' || known?.has(word))) {
    if (syntax[equals + 1] === '(') return -1;
    equals = syntax.indexOf('=', equals + 1);
  }
  for (let at = Math.max(1, equals - LONGEST_KEYWORD); at < equals; at++) {
    if (known?.has(value.slice(at, equals))) return at;
  }
  return -1;
}

/** Finds a subparameter in which text touches a string or follows a list. A program may still make sense of it. */
export function checkItemSeparation(operand: Operand, expect: JclChecks): void {
  const syntax = withoutStrings(operand.value);
  const match = isList(syntax) && /(?<=[,(][A-Z]{3,})'|(?<=\))[A-Z]{3,}/.exec(syntax);
  if (!match) return;
  const at = operand.valueStart + match.index;
  expect.rejectText('missing-comma', at, at + 1, 'A comma seems to be missing here.', { unsure: true });
}
