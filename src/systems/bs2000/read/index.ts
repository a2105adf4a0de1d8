import { JobCards, skipBlanks } from '../../shared/cards.js';
import { beginStatement, sliceField, spanOf } from '../../shared/statement.js';
import { fullName, LOGONS, TAKE_TEXT } from './commands.js';
import { type JoinedLines, joinLines } from './continuation.js';
import type { FileKind, SdfStatement } from './statement.js';

/** The first command tells what kind of file it is. */
export function fileKindOf(lines: readonly string[]): FileKind {
  const first = lines.find((line) => line.startsWith('/')) ?? '';
  const operation = /^\/\s*(?:\.\S+\s+)?([A-Z-]*[A-Z])/.exec(first.toUpperCase())?.[1] ?? '';
  const command = fullName(operation, false);
  if (LOGONS.has(command)) return 'enter';
  return command === 'BEGIN-PROCEDURE' || command === 'PROCEDURE' ? 'procedure' : 'structured';
}

/** Reads an ENTER file or a procedure as the host would. Layout, the checker, import and the guards all use this. */
export function readCommands(cards: JobCards): SdfStatement[] {
  const statements: SdfStatement[] = [];
  const fileKind = fileKindOf(cards.lines);
  for (let line = 1; line <= cards.lines.length; line++) {
    if (cards.text(line).startsWith('/')) {
      const joined = joinLines(cards, line, fileKind);
      let start = 0;
      for (const end of [...joined.semicolons, joined.operands.length]) {
        statements.push(readCommand(joined, start, end));
        start = end + 1;
      }
      line = joined.last;
      continue;
    }
    const first = line;
    while (line < cards.lines.length && !cards.text(line + 1).startsWith('/')) line++;
    const owner = statements.at(-1);
    if (owner) owner.data = { first, last: line, delimiter: undefined };
    else statements.push({ ...beginStatement('data', first), last: line, command: '', nameSpan: undefined });
  }
  return statements;
}

export function readStatements(lines: readonly string[]): SdfStatement[] {
  return readCommands(new JobCards(lines));
}

/** An optional `.label` or `label:`, and the operation. */
const LABEL_AND_OPERATION = /^\s*(?:\.(\S*)\s*|([A-Za-z][\w$#@-]*):(?!\S*:)\s*)?([^\s(=]*)/;

function readCommand(joined: JoinedLines, start: number, end: number): SdfStatement {
  const whole = sliceField(joined, start, end);
  const text = whole.operands;
  const [head = '', dottedLabel, colonLabel, written = ''] = LABEL_AND_OPERATION.exec(text) ?? [];
  const label = dottedLabel ?? colonLabel;
  const labelStart = skipBlanks(text, 0) + (dottedLabel === undefined ? 0 : 1);
  const operation = written.toUpperCase();
  const { line, column } = spanOf(whole, head.length - written.length);
  const from = skipBlanks(text, head.length);
  const command = operation === '' ? '' : fullName(operation, joined.isStatement);
  const isAssignment = text[from] === '=' && !TAKE_TEXT.has(command);
  const kind = joined.isStatement ? 'statement' : 'command';
  const statement = beginStatement(kind, line, label?.toUpperCase(), operation, column);
  return Object.assign(statement, sliceField(whole, from, Math.max(from, text.trimEnd().length)), {
    nameSpan: label === undefined ? undefined : spanOf(whole, labelStart, labelStart + label.length),
    command: isAssignment ? '' : command,
    last: joined.last,
    broken: joined.broken,
  });
}
