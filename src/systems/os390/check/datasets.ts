import type { Checked, Finding } from '../../../model/checker.js';
import type { CardRange } from '../../../model/statement.js';
import { spanOf } from '../../shared/field.js';
import { Findings } from '../../shared/findings.js';
import { itemsOf, splitOperands } from '../../shared/operands.js';
import type { Statement } from './read.js';

/** What one step does with a data set. `named` is a mention in a utility's input, which may delete or define it. */
interface Use {
  action: 'create' | 'read' | 'delete' | 'ensure' | 'named';
  findings: Findings;
  span: CardRange;
  /** The volume, for a data set that is not found through the catalog. */
  volume: string;
}

/** Follows each data set through the jobs, in the order in which they run. */
export function checkDatasets(files: readonly Checked[], read: (lines: readonly string[]) => Statement[]): Finding[] {
  const jobs = files.map((file) => ({ ...file, statements: read(file.lines) }));
  // Utilities' commands can only excuse a finding, so in-stream data is searched only if there is one.
  return followAll(jobs, false).length > 0 ? followAll(jobs, true) : [];
}

function followAll(jobs: readonly (Checked & { statements: Statement[] })[], readsData: boolean): Finding[] {
  const uses = new Map<string, Use[]>();
  const note = (name: string, use: Use): void => {
    const list = uses.get(name);
    if (list) list.push(use);
    else uses.set(name, [use]);
  };
  const reports = jobs.map(({ name, lines, statements }) => {
    const findings = new Findings(name);
    let inProcedure = false;
    for (const statement of statements) {
      const { operation, data, skipped } = statement;
      if (operation === 'PROC' || operation === 'PEND') inProcedure = operation === 'PROC';
      if (operation !== 'DD' || skipped || inProcedure) continue;
      if (!data) noteDd(statement, findings, note);
      else if (readsData) {
        for (let line = data.first; line <= data.last; line++) noteCommand(lines, line, findings, note);
      }
    }
    return findings;
  });
  for (const [name, list] of uses) if (list.length > 1) follow(name, list);
  return reports.flatMap((findings) => findings.sorted());
}

type Note = (name: string, use: Use) => void;

function noteDd(statement: Statement, findings: Findings, note: Note): void {
  if (!statement.operands.includes('DSN') || statement.operands.startsWith('DUMMY')) return;
  const operands = splitOperands(statement.operands);
  const dsn = operands.find(({ keyword }) => keyword === 'DSN' || keyword === 'DSNAME');
  // Temporary data sets, references, symbols and generations have no fixed name to follow.
  if (!dsn || /^$|^\*|^NULLFILE$|&|\([+\d-]/.test(dsn.value)) return;
  const disp = operands.find(({ keyword }) => keyword === 'DISP');
  if (disp?.value.includes('&') || (!disp && statement.name.includes('.'))) return;
  const [status, end] = disp ? itemsOf(disp).map(({ value }) => value) : [];
  const isNew = !status || status === 'NEW';
  if (isNew && (!end || end === 'DELETE')) return;
  const name = dsn.value.replace(/\(.*/, '');
  const span = spanOf(statement, dsn.valueStart, dsn.valueStart + name.length);
  const serial =
    end === 'CATLG' ? undefined : operands.find(({ keyword }) => keyword === 'VOL' || keyword === 'VOLUME');
  const volume = /SER=\(?([^,)]*)/.exec(serial?.value ?? '')?.[1] ?? '';
  if (isNew) note(name, { action: 'create', findings, span, volume });
  else if (end === 'DELETE' || end === 'UNCATLG') note(name, { action: 'delete', findings, span, volume });
  else note(name, { action: status === 'MOD' ? 'ensure' : 'read', findings, span, volume });
}

/** IDCAMS, IEHPROGM and TSO delete, rename and define data sets by commands. */
function noteCommand(lines: readonly string[], line: number, findings: Findings, note: Note): void {
  const card = lines[line - 1] ?? '';
  if (!card.includes('.')) return;
  const isCommand = /\b(DEL|DELETE|SCRATCH|UNCATLG|ALTER|RENAME|NAME|NEWNAME|ALLOC|ALLOCATE)\b/;
  if (!isCommand.test(card) && !lines[line - 2]?.trimEnd().endsWith('-')) return;
  for (const { 0: name, index } of card.matchAll(/[A-Z0-9$#@.-]+/g)) {
    if (!name.includes('.')) continue;
    note(name, { action: 'named', findings, span: { line, column: index + 1, length: name.length }, volume: '' });
  }
}

function follow(name: string, uses: readonly Use[]): void {
  const place = ({ findings, span }: Use, message: string) => ({
    file: findings.file,
    line: span.line,
    column: span.column,
    message,
  });
  const created = new Map<string, Use>();
  let earlyRead: Use | undefined;
  let mayExist = false;
  for (const use of uses) {
    if (use.action === 'read') {
      // With a volume it may be another data set of that name, such as the one on the tape.
      if (!mayExist && use.volume === '') earlyRead ??= use;
      continue;
    }
    if (use.action === 'create') {
      const first = created.get(use.volume);
      if (first) {
        use.findings.add('created-twice', use.span, `${name} is created again, and nothing has deleted it.`, {
          hint: 'Use DISP=OLD here, or delete it first.',
          related: place(first, 'It is first created here.'),
        });
      } else created.set(use.volume, use);
      earlyRead?.findings.add(
        'read-before-create',
        earlyRead.span,
        `${name} is read before the step that creates it.`,
        {
          hint: 'Change the order of the two steps.',
          related: place(use, 'It is created here.'),
        },
      );
    } else if (use.action !== 'ensure') created.clear();
    earlyRead = undefined;
    mayExist = true;
  }
}
