import type { Checked, Finding } from '../../../model/checker.js';
import { groupBy } from '../../../model/group-by.js';
import type { CardRange, InStreamData } from '../../../model/statement.js';
import { Findings } from '../../shared/findings.js';
import { itemsOf, splitOperands } from '../../shared/operands.js';
import { spanOf } from '../../shared/statement.js';
import { readStatements } from '../read/index.js';
import type { JclStatement } from '../read/statement.js';

/** What one step does with a data set. `named` is a mention in a utility's input, which may delete or define it. */
interface DatasetUse {
  name: string;
  action: 'create' | 'read' | 'delete' | 'ensure' | 'named';
  findings: Findings;
  span: CardRange;
  /** The volume, for a data set that is not found through the catalog. */
  volume: string;
}

/** Follows each data set through the jobs, in the order in which they run. */
export function checkDatasets(files: readonly Checked[]): Finding[] {
  const jobs = files.map(({ name, lines }) => ({ lines, findings: new Findings(name) }));
  const uses = jobs.flatMap(({ lines, findings }) => usesIn(lines, findings));
  for (const [name, list] of groupBy(uses, (use) => use.name)) follow(name, list);
  return jobs.flatMap(({ findings }) => findings.sorted());
}

function usesIn(lines: readonly string[], findings: Findings): DatasetUse[] {
  let inProcedure = false;
  return readStatements(lines).flatMap((statement) => {
    const { operation, data, skipped } = statement;
    if (operation === 'PROC' || operation === 'PEND') inProcedure = operation === 'PROC';
    if (operation !== 'DD' || skipped || inProcedure) return [];
    return data ? usesInCommands(lines, data, findings) : (useOfDd(statement, findings) ?? []);
  });
}

function useOfDd(statement: JclStatement, findings: Findings): DatasetUse | undefined {
  if (statement.operands.startsWith('DUMMY')) return undefined;
  const operands = splitOperands(statement.operands);
  const dsn = operands.find(({ keyword }) => keyword === 'DSN' || keyword === 'DSNAME');
  // Temporary data sets, references, symbols and generations have no fixed name to follow.
  if (!dsn || /^$|^\*|^NULLFILE$|&|\([+\d-]/.test(dsn.value)) return undefined;
  const disp = operands.find(({ keyword }) => keyword === 'DISP');
  // An override without DISP keeps that of the procedure.
  if (disp?.value.includes('&') || (!disp && statement.name.includes('.'))) return undefined;
  const [status, end] = disp ? itemsOf(disp).map(({ value }) => value) : [];
  const action = actionOf(status || 'NEW', end);
  const name = dsn.value.replace(/\(.*/, '');
  const span = spanOf(statement, dsn.valueStart, dsn.valueStart + name.length);
  const vol = operands.find(({ keyword }) => keyword === 'VOL' || keyword === 'VOLUME');
  const volume = end === 'CATLG' ? '' : (/SER=\(?([^,)]*)/.exec(vol?.value ?? '')?.[1] ?? '');
  return action && { name, action, findings, span, volume };
}

/** Undefined for a data set that does not outlast its step. */
function actionOf(status: string, end: string | undefined): DatasetUse['action'] | undefined {
  if (status === 'NEW') return end && end !== 'DELETE' ? 'create' : undefined;
  if (end === 'DELETE' || end === 'UNCATLG') return 'delete';
  return status === 'MOD' ? 'ensure' : 'read';
}

/** IDCAMS, IEHPROGM and TSO delete, rename and define data sets by commands. */
const COMMAND = /\b(DEL|DELETE|SCRATCH|UNCATLG|ALTER|RENAME|NAME|NEWNAME|ALLOC|ALLOCATE)\b/;

function usesInCommands(lines: readonly string[], { first, last }: InStreamData, findings: Findings): DatasetUse[] {
  const uses: DatasetUse[] = [];
  for (let line = first; line <= last; line++) {
    const card = lines[line - 1] ?? '';
    const isContinuation = lines[line - 2]?.trimEnd().endsWith('-');
    if (!isContinuation && !COMMAND.test(card)) continue;
    for (const { 0: name, index } of card.matchAll(/[A-Z0-9$#@.-]+/g)) {
      const span = { line, column: index + 1, length: name.length };
      if (name.includes('.')) uses.push({ name, action: 'named', findings, span, volume: '' });
    }
  }
  return uses;
}

function follow(name: string, uses: readonly DatasetUse[]): void {
  const place = ({ findings, span }: DatasetUse, message: string) => ({ file: findings.file, span, message });
  const created = new Map<string, DatasetUse>();
  let earlyRead: DatasetUse | undefined;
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
      const message = `${name} is read before the step that creates it.`;
      earlyRead?.findings.add('read-before-create', earlyRead.span, message, {
        hint: 'Change the order of the two steps.',
        related: place(use, 'It is created here.'),
      });
    } else if (use.action !== 'ensure') created.clear();
    earlyRead = undefined;
    mayExist = true;
  }
}
