import { type Origin, originAt } from '../../model/diagnostics/origin.js';
import type { Dialect, Original, Outline, Stretch } from '../../model/dialect.js';
import type { OsName } from '../../model/os.js';
import { SYSTEMS } from '../../systems/index.js';

export interface ImportedParameter {
  name: string;
  /** The text that it stands for in the jobs. */
  value: string;
  kind: 'placeholder' | 'named' | 'card' | 'qualifier' | 'volume' | 'unit';
  type: 'text' | 'dsn' | 'volser';
  description: string;
  /** The system's defaults declare it, so the product's table does not. */
  shared?: boolean;
  secret?: boolean;
}

/** A place on a card for a parameter. One without a parameter is for the job's own name. */
export interface Slot extends Stretch {
  parameter: ImportedParameter | undefined;
}

export interface Line {
  /** Without trailing blanks, and without a sequence number that nothing reads. */
  text: string;
  role: 'statement' | 'comment' | 'data' | 'other';
  /** The program that reads it, if it is data. */
  program: string;
  origin: Origin;
  /** Where the comment starts that may follow a statement's operands. */
  remark: number;
  /** From left to right. */
  slots: Slot[];
}

/** An original, taken apart. */
export interface Job {
  original: Original;
  /** The job's name; for a member, its whole file name. */
  name: string;
  /** It lies beside the jobs, as a BS2000 procedure does. */
  isMember: boolean;
  outline: Outline;
  lines: Line[];
}

const NUMBERED = /^.{72}[A-Z0-9$#@]{4}[A-Z0-9]\d{3}$/;

export function readJob(original: Original, os: OsName): Job {
  const dialect = SYSTEMS[os].dialect;
  const outline = dialect.outline(original.lines);
  const lines = original.lines.map(
    (text, index): Line => ({
      text: text.trimEnd(),
      role: SYSTEMS[os].isComment(text) ? 'comment' : 'other',
      program: '',
      origin: originAt(original.source, original.offset + index + 1),
      remark: Infinity,
      slots: [],
    }),
  );
  let program = '';
  for (const statement of outline.statements) {
    program = dialect.programOf(statement) ?? program;
    const { kind, first, last, data, pieces, operands } = statement;
    for (const line of lines.slice(first - 1, last))
      if (kind === 'data' || line.role !== 'comment') line.role = kind === 'data' ? 'data' : 'statement';
    for (const [index, { line, column, offset }] of dialect.rejoinsStrings ? pieces.entries() : []) {
      const card = lines[line - 1];
      if (card) card.remark = column - 1 + (pieces[index + 1]?.offset ?? operands.length) - offset;
    }
    for (const line of data ? lines.slice(data.first - 1, data.last) : [])
      Object.assign(line, { role: 'data', program });
  }
  dropSequenceNumbers(lines, dialect);
  return { original, name: '', isMember: !outline.isJob && dialect.memberName !== undefined, outline, lines };
}

/**
 * A program may read all 80 columns of its data, and an update finds lines by their numbers. So data loses its numbers
 * only where an editor has plainly numbered the whole file.
 */
function dropSequenceNumbers(lines: Line[], { rejoinsStrings, readsSource }: Dialect): void {
  const numberOf = (line: Line | undefined): number => Number(/^.{72}(\d{6})\d\d$/.exec(line?.text ?? '')?.[1]);
  const isNumberedThrough = lines.every(
    (line, index) => numberOf(line) >= (index > 0 ? numberOf(lines[index - 1]) : 0) && !line.text.startsWith('./'),
  );
  const isUpdate = lines.some(({ text }) => /^\.\/.* (CHANGE|CHNGE)\b/.test(text));
  for (const line of lines) {
    // No card holds a number that runs past column 80, and source text does without it.
    if (rejoinsStrings && !isUpdate && readsSource.test(line.program) && /^.{72}\d{9,}$/.test(line.text))
      line.text = line.text.slice(0, 72).trimEnd();
    const isApart = /^.{70}( .|. )/.test(line.text) || (line.role === 'statement' && rejoinsStrings);
    if (NUMBERED.test(line.text) && (isNumberedThrough || (line.role !== 'data' && isApart)))
      line.text = line.text.slice(0, 72).trimEnd();
  }
}

export function originIn({ origin }: Line, offset: number): Origin {
  return { source: origin.source, offset: origin.offset + offset };
}

/** A parameter with such a name is declared secret. */
export function isSecretName(name: string): boolean {
  return /PASSW|PWD|SECRET/.test(name);
}
