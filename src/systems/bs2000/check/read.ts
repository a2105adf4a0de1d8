import type { Field } from '../../../model/statement.js';
import { skipBlanks, sliceField, spanOf } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { beginStatement } from '../../shared/statement.js';
import { fullName, TAKE_TEXT } from './commands.js';
import { type Joined, joinLines } from './continuation.js';
import type { Frame, Statement } from './statement.js';

/** The first command tells what kind of file it is. */
export function frameOf(lines: readonly string[]): Frame {
  const first = lines.find((line) => line.startsWith('/')) ?? '';
  const operation = /^\/\s*(?:\.\S+\s+)?([A-Z-]*[A-Z])/.exec(first.toUpperCase())?.[1] ?? '';
  const command = fullName(operation, false);
  if (command === 'SET-LOGON-PARAMETERS' || command === 'LOGON') return 'enter';
  return command === 'BEGIN-PROCEDURE' || command === 'PROCEDURE' ? 'procedure' : 'structured';
}

/** Reads an ENTER file or a procedure as the host would. Faults in the lines' form go to `findings`, if given. */
export function readStatements(lines: readonly string[], findings?: Findings): Statement[] {
  const statements: Statement[] = [];
  const frame = frameOf(lines);
  for (let line = 1; line <= lines.length; line++) {
    if (lines[line - 1]?.startsWith('/')) {
      const joined = joinLines(lines, line, frame, findings);
      let start = 0;
      for (const end of [...joined.separators, joined.operands.length]) {
        statements.push(readCommand(joined, start, end));
        start = end + 1;
      }
      line = joined.last;
      continue;
    }
    const first = line;
    while (line < lines.length && !lines[line]?.startsWith('/')) line++;
    const owner = statements.at(-1);
    if (owner) owner.data = { first, last: line, delimiter: undefined };
    else statements.push({ ...beginStatement('data', first), last: line, command: '', nameSpan: undefined });
  }
  return statements;
}

const HEAD = /\s*(?:\.(\S*)\s*|([A-Za-z][\w$#@-]*):(?!\S*:)\s*)?([^\s(=]*)/y;

function readCommand(joined: Joined, start: number, end: number): Statement {
  const whole: Field = start === 0 && end === joined.operands.length ? joined : sliceField(joined, start, end);
  const text = whole.operands;
  HEAD.lastIndex = 0;
  const [head = '', dotted, structured, written = ''] = HEAD.exec(text) ?? [];
  const label = dotted ?? structured;
  const operation = written.toUpperCase();
  const at = spanOf(whole, head.length - written.length);
  const from = skipBlanks(text, head.length);
  const labelStart = skipBlanks(text, 0) + (dotted === undefined ? 0 : 1);
  const command = operation === '' ? '' : fullName(operation, joined.isStatement);
  const { operands, pieces } = sliceField(whole, from, Math.max(from, text.trimEnd().length));
  return {
    kind: joined.isStatement ? 'statement' : 'command',
    name: label?.toUpperCase() ?? '',
    nameSpan: label === undefined ? undefined : spanOf(whole, labelStart, labelStart + label.length),
    operation,
    operationColumn: at.column,
    // An equals sign makes it an assignment to a variable, whatever that is called.
    command: text[from] === '=' && !TAKE_TEXT.has(command) ? '' : command,
    operands,
    pieces,
    first: at.line,
    last: joined.last,
    data: undefined,
    broken: joined.broken,
  };
}
