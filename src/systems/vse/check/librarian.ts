import type { CardRange, Data } from '../../../model/statement.js';
import { type Findings, shown } from '../../shared/findings.js';
import type { DelimiterIndex } from '../../shared/statement.js';
import { endsJob, isPowerFrame, reportOpenData } from './ends.js';
import { memberFault, sublibraryFault } from './names.js';
import { jeclOperation } from './statement.js';

const COMMAND_COLUMNS = 72;
const CATALOG = /^\s*(?:CA|CAT|CATA|CATAL|CATALO|CATALOG)\s+([^\s=]+)/;
/** MAINT, the librarian of DOS/VS, catalogs a procedure with this. */
const OLD_CATALOG = /^\s*CATALP\s+([^\s,]+)/;
const ACCESS = /^\s*(?:A|AC|ACC|ACCE|ACCES|ACCESS)\s+S[A-Z]*\s*=\s*(\S+)/;

/** Whether the file is input for LIBR with no job around it. */
export function startsDeck(lines: readonly string[]): boolean {
  const card = lines.find((each) => each.trim() !== '') ?? '';
  return ACCESS.test(card) || CATALOG.exec(card)?.[1]?.includes('.') === true;
}

/** Reads LIBR's commands and members. A member may hold job control, which is only data here. */
export function readLibrarianInput(
  lines: readonly string[],
  first: number,
  delimiters: DelimiterIndex,
  findings?: Findings,
): Data {
  let line = first;
  for (; line <= lines.length; line++) {
    const card = (lines[line - 1] ?? '').slice(0, COMMAND_COLUMNS);
    if (card.startsWith('/*')) return { first, last: line - 1, delimiter: line };
    if (endsJob(card)) break;
    if (card.startsWith('// ')) {
      reportOpenData(line, findings);
      break;
    }
    if (card.startsWith('/+')) {
      findings?.add('member-end', { line, column: 1, length: 2 }, 'This /+ ends no member.', {
        hint: 'If a member holds /+ itself, catalog it with another EOD=.',
        unsure: true,
      });
    }
    const access = ACCESS.exec(card);
    const fault = access && sublibraryFault(access[1] ?? '');
    if (access && fault) findings?.add('sublibrary', nameSpan(access, line), fault);
    const catalog = CATALOG.exec(card) ?? OLD_CATALOG.exec(card);
    if (catalog) line = readMember(lines, line, catalog, delimiters, findings);
  }
  return { first, last: line - 1, delimiter: undefined };
}

/** The span of a match's one group, which ends the match. */
function nameSpan(match: RegExpExecArray, line: number): CardRange {
  const { length } = match[1] ?? '';
  return { line, column: match[0].length - length + 1, length };
}

/** Gives the member's last card, which is its end marker if it has one. */
function readMember(
  lines: readonly string[],
  start: number,
  catalog: RegExpExecArray,
  delimiters: DelimiterIndex,
  findings?: Findings,
): number {
  const name = catalog[1] ?? '';
  const span = nameSpan(catalog, start);
  const fault = OLD_CATALOG.test(catalog.input) || name === '-' ? undefined : memberFault(name);
  if (fault) findings?.add('member-name', span, fault);
  let line = start;
  let marker = '/+';
  let lacksData = name.endsWith('.PROC');
  for (; ; line++) {
    const command = (lines[line - 1] ?? '').slice(0, COMMAND_COLUMNS).trimEnd();
    marker = /[\s,]EO[DP]\s*=\s*(\S\S)/.exec(command)?.[1] ?? marker;
    lacksData &&= !/\sDA?T?A?\s*=\s*Y/.test(command);
    if (!command.endsWith(' -') || line >= lines.length) break;
  }
  const hasMarker = delimiters.comesAfter(marker, line);
  const related = { line: start, column: span.column, message: 'The member starts here.' };
  // An object deck, a macro and a book between BKEND cards show their own end; SLI may bring the marker along.
  let mayEndItself = name.endsWith('.OBJ');
  let lastStatement = '';
  for (line++; line <= lines.length; line++) {
    const card = lines[line - 1] ?? '';
    if (card.startsWith(marker)) return line;
    mayEndItself ||= /^\S*\s+(BKEND|MEND)\b/.test(card) || jeclOperation(card) === 'SLI';
    if (
      lacksData &&
      hasMarker &&
      card.trimEnd() === '/*' &&
      lines[line - 2]?.startsWith('/') === false &&
      /^\/\/ +EXEC /.test(lastStatement)
    ) {
      findings?.add('member-end', { line, column: 1, length: 2 }, 'This procedure holds data, but lacks DATA=YES.', {
        related,
        unsure: true,
      });
      lacksData = false;
    }
    if (card.startsWith('/')) lastStatement = card;
    if (!hasMarker) {
      if (card.startsWith('/*') || endsJob(card)) break;
    } else if (findings) checkMemberCard(card, line, marker, mayEndItself, related, findings);
  }
  findings?.add('member-end', span, `No ${marker} ends the member ${shown(name)}.`, {
    hint: `Put ${marker} in column 1 of a card after its last.`,
    unsure: mayEndItself,
  });
  return Math.min(line - 1, lines.length);
}

function checkMemberCard(
  card: string,
  line: number,
  marker: string,
  mayHaveEnded: boolean,
  related: { line: number; column: number; message: string },
  findings: Findings,
): void {
  const operation = jeclOperation(card);
  if ((operation !== undefined && operation !== 'SLI') || card.startsWith('/&')) {
    const message =
      operation === undefined
        ? 'This /& may end the job inside a member.'
        : 'POWER acts on this card, so it never reaches the member.';
    findings.add('member-end', { line, column: 1, length: operation === undefined ? 2 : 4 }, message, {
      hint: `End the member with ${marker} before it, or mask it for DTRIINIT: $$$$ for * $$, and $$/& for /&.`,
      related,
      unsure: !isPowerFrame(card) || mayHaveEnded,
    });
    return;
  }
  const inner = mayHaveEnded || marker !== '/+' ? null : CATALOG.exec(card);
  if (!inner?.[1]?.includes('.')) return;
  findings.add('member-end', nameSpan(inner, line), 'This command becomes a card of the member before it.', {
    hint: `End that member with ${marker}.`,
    related,
    unsure: true,
  });
}
