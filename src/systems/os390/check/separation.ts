import { shown } from '../../shared/findings.js';
import { closingOf, isList, type Operand, withoutStrings, wordSet } from '../../shared/operands.js';
import { spanOf } from '../../shared/statement.js';
import { KEYWORDS } from '../read/keywords.js';
import type { StatementContext } from './context.js';

/** The values of these are `KEYWORD=value` themselves. */
const NESTING = wordSet('DCB VOL VOLUME UNIT LABEL AMP');
/** The values of these are passed on unread, so they may hold anything. */
const FREE_TEXT = /^(PARM|SUBSYS|ACCT)\b/;
const LONGEST_KEYWORD = 8;

/** Finds where a value has run into the next operand, and tells whether it stands alone. */
export function checkSeparation(
  operand: Operand,
  { statement, findings }: StatementContext,
  isSymbol = false,
): boolean {
  const { keyword = '', value, valueStart } = operand;
  let at = -1;
  let unsure = isSymbol;
  if (value.startsWith('(')) at = closingOf(value, 0) + 1;
  else if (value.startsWith("'")) at = /^(?:'[^']*')+/.exec(value)?.[0].length ?? -1;
  else if (!isSymbol && value.includes('=')) {
    at = keywordStart(value, KEYWORDS.get(statement.operation), NESTING.has(keyword));
    unsure = FREE_TEXT.test(keyword);
  }
  if (at <= 0 || at >= value.length || value[at] === '&') return true;
  const span = spanOf(statement, valueStart + at, operand.end);
  findings.add('missing-comma', span, `A comma is missing before ${shown(value.slice(at))}.`, {
    hint: value.startsWith("'") ? 'An apostrophe inside a string is written twice.' : undefined,
    unsure,
  });
  return false;
}

/** Where the longest of the statement's keywords begins that ends at an equals sign in the value. */
function keywordStart(value: string, known: ReadonlySet<string> | undefined, isNesting: boolean): number {
  const syntax = withoutStrings(value);
  let equals = syntax.indexOf('=');
  if (isNesting && !value.startsWith('&') && isSubparameter(value.slice(0, equals), known)) {
    if (syntax[equals + 1] === '(') return -1;
    equals = syntax.indexOf('=', equals + 1);
  }
  for (let at = Math.max(1, equals - LONGEST_KEYWORD); at < equals; at++) {
    if (known?.has(value.slice(at, equals))) return at;
  }
  return -1;
}

/** Finds a subparameter in which text touches a string or follows a list. A program may still make sense of it. */
export function checkItemSeparation(operand: Operand, { statement, findings }: StatementContext): void {
  const syntax = withoutStrings(operand.value);
  const match = isList(syntax) && /(?<=[,(][A-Z]{3,})'|(?<=\))[A-Z]{3,}/.exec(syntax);
  if (!match) return;
  const span = spanOf(statement, operand.valueStart + match.index);
  findings.add('missing-comma', span, 'A comma seems to be missing here.', { unsure: true });
}

function isSubparameter(word: string, known: ReadonlySet<string> | undefined): boolean {
  return word === 'SER' || word === 'REF' || known?.has(word) === true;
}
