import type { Data } from '../../../model/statement.js';
import type { Findings } from '../../shared/findings.js';
import { words } from '../../shared/operands.js';
import type { DelimiterIndex } from '../../shared/statement.js';
import { endsJob, reportOpenData } from './ends.js';
import { readLibrarianInput } from './librarian.js';
import { jeclOperation, LINK_OPERATIONS, OPERATIONS, type Statement } from './statement.js';

/** The utilities and compilers of DOS/VS have control statements of their own that start with `//`. */
const UTILITY_STATEMENT = /^\/\/ +(U[A-Z]{2}|VTOC|END|INTT|FS|FTC|H[12]|PRINT|TPCP|COPY)(\s|$)/;
const LIBRARIANS = words('LIBR MAINT');

/** The cards that a statement's program reads from the job. A program need read none, so the cards have to tell. */
export function readData(
  lines: readonly string[],
  statement: Statement,
  delimiters: DelimiterIndex,
  findings?: Findings,
): Data | undefined {
  const { kind, operation, operands, last } = statement;
  if (kind === 'jcl' && operation === 'EXEC') {
    const program = /^(?:PGM=)?([^,]*)/.exec(operands)?.[1] ?? '';
    if (program === 'IESINSRT') return readInsertedJob(lines, last + 1);
    if (!LIBRARIANS.has(program)) return readGroups(lines, last + 1, findings);
    return readGroup(lines, last + 1).hasData ? readLibrarianInput(lines, last + 1, delimiters, findings) : undefined;
  }
  return takesCards(statement) ? readGroups(lines, last + 1, findings) : undefined;
}

/** An INCLUDE without a name reads an object deck, and SET SDL a list of phases. */
function takesCards({ kind, operation, operands }: Statement): boolean {
  if (kind === 'jecl') return operation === 'DATA';
  return (operation === 'INCLUDE' && operands === '') || (operation === 'SET' && operands === 'SDL');
}

/** A program may read several groups of cards, each with a `/*` of its own, as ADARUN does. */
function readGroups(lines: readonly string[], first: number, findings?: Findings): Data | undefined {
  let group = readGroup(lines, first, findings);
  if (!group.hasData && group.delimiter === undefined) return undefined;
  let { last, delimiter } = group;
  while (group.delimiter !== undefined) {
    group = readGroup(lines, group.delimiter + 1);
    if (group.hasData && group.delimiter !== undefined) ({ last, delimiter } = group);
  }
  return { first, last, delimiter };
}

/** Cards up to a `/*` or to job control. `hasData`: one of them could be neither a comment nor a command. */
function readGroup(lines: readonly string[], first: number, findings?: Findings): Data & { hasData: boolean } {
  let hasData = false;
  let line = first;
  for (; line <= lines.length; line++) {
    const card = lines[line - 1] ?? '';
    if (card.startsWith('/*')) return { first, last: line - 1, delimiter: line, hasData };
    if (endsJob(card) || card.startsWith('/+') || card.startsWith('/. ')) break;
    if (card.startsWith('//') && !UTILITY_STATEMENT.test(card)) {
      if (!hasData) break;
      if (!OPERATIONS.has(/^\/\/ +(\S+)/.exec(card)?.[1] ?? '')) continue;
      reportOpenData(line, findings);
      break;
    }
    if (hasData) continue;
    // These cards start a search of their own, and no card is to be searched over and over.
    if (jeclOperation(card) === 'DATA' || /^(EXEC|SET +SDL)\b|^ +INCLUDE *$/.test(card.slice(0, 71))) break;
    if (card.startsWith('*')) continue;
    const word = /\S+/.exec(card)?.[0];
    hasData = word !== undefined && !LINK_OPERATIONS.has(word) && !(card.startsWith(word) && OPERATIONS.has(word));
  }
  return { first, last: line - 1, delimiter: undefined, hasData };
}

function readInsertedJob(lines: readonly string[], first: number): Data {
  let line = first;
  for (; line <= lines.length; line++) {
    const operation = jeclOperation(lines[line - 1] ?? '');
    if (operation === 'END') return { first, last: line - 1, delimiter: line };
    if (operation === 'EOJ') break;
  }
  return { first, last: line - 1, delimiter: undefined };
}
