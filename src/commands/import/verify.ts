import { join } from 'node:path';
import type { RuleLevels } from '../../model/checker.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import type { OsName } from '../../model/os.js';
import { linesOf } from '../../stages/load/read-source.js';
import { SYSTEMS } from '../../systems/index.js';

import { cardWith, skeletonText } from './cards.js';
import { type ImportedParameter, type Job, type Line, originIn } from './job.js';
import type { Files } from './new-files.js';
import { type Adoption, environmentPath, environmentTable, productPath, productTable } from './tables.js';
import { tryOut } from './trial.js';

/** What is wrong with each job, kept apart so that one job can be left out. */
export class Verdicts {
  readonly byJob = new Map<Job, Reporter>();

  of(job: Job): Reporter {
    const reporter = this.byJob.get(job) ?? new Reporter();
    this.byJob.set(job, reporter);
    return reporter;
  }

  get refused(): Job[] {
    return [...this.byJob].filter(([, { errors }]) => errors > 0).map(([job]) => job);
  }
}

/** Checks the jobs as lint does. True if a statement is invalid only while it holds a placeholder. */
export function lintJobs(jobs: readonly Job[], os: OsName, levels: RuleLevels, verdicts: Verdicts): boolean {
  let awaitsValues = false;
  for (const job of jobs) {
    const { name, isMember, lines, original, outline } = job;
    if (isMember && !SYSTEMS[os].isControl(name)) continue;
    const holdsPlaceholder = ({ slots }: Line): boolean =>
      slots.some(({ parameter }) => parameter?.kind === 'placeholder');
    for (const finding of SYSTEMS[os].checker.checkFile({ name, lines: original.lines })) {
      const { line: number, column, code, message, hint } = finding;
      const [level, line] = [levels[code] ?? finding.severity, lines[number - 1] ?? lines.at(-1)];
      if (level === 'off' || !line) continue;
      const statement = outline.statements.find(
        ({ first, last, kind }) => kind !== 'data' && first <= number && number <= last,
      );
      const cards = statement ? lines.slice(statement.first - 1, statement.last) : [line];
      if (cards.some(holdsPlaceholder)) awaitsValues ||= level === 'error';
      else verdicts.of(job).report(level, code, message, originIn(line, column - 1), { hint });
    }
  }
  return awaitsValues;
}

function skeletonPath(os: OsName, name: string): string {
  return `skeletons/${os}/${name}.jcl`;
}

export function filesOf(adoption: Adoption, values: ReadonlyMap<ImportedParameter, string>, rules: RuleLevels): Files {
  return new Map([
    [environmentPath(adoption), environmentTable(adoption, values, rules)],
    [productPath(adoption), productTable(adoption)],
    ...[...adoption.draft.skeletons].map(
      ([name, rows]) => [skeletonPath(adoption.os, name), skeletonText(rows)] as const,
    ),
  ]);
}

/** A valid name for each placeholder. It is short, unless the placeholder's length decides where a string is continued. */
function standIns({ parameters }: Adoption, jobs: readonly Job[]): Map<ImportedParameter, string> {
  const full = jobs.flatMap(({ lines }) => lines).filter(({ text }) => text.length === 71 || text.length === 72);
  const placeholders = parameters.filter(({ kind }) => kind === 'placeholder');
  return new Map(
    placeholders.map((parameter, index) => {
      const short = `Q${index.toString(36).toUpperCase()}`;
      const isFixed = full.some(({ slots }) => slots.some((slot) => slot.parameter === parameter));
      return [parameter, isFixed ? short.padEnd(parameter.value.length, '.Q').replace(/\.$/, 'Q') : short];
    }),
  );
}

/**
 * Generates the new environment, and holds each job against its original. Where placeholders keep the environment from
 * generating, stand-ins take their place on both sides. Faults that are no one job's go to the reporter.
 */
export function verify(
  adoption: Adoption,
  jobs: readonly Job[],
  { workspace, rules }: { workspace: string; rules: RuleLevels },
  verdicts: Verdicts,
  reporter: Reporter,
): void {
  const { os, draft, environment, awaitsValues } = adoption;
  const values = awaitsValues ? standIns(adoption, jobs) : new Map<ImportedParameter, string>();
  // A stand-in cannot suit every operand, and the originals have been checked.
  const unchecked = awaitsValues ? SYSTEMS[os].checker.rules.map(({ code }) => [code, 'off']) : [];
  const result = tryOut(
    workspace,
    filesOf(adoption, values, { ...rules, ...Object.fromEntries(unchecked) }),
    environment,
  );
  const rowsByFile = new Map(
    [...draft.skeletons].map(([name, rows]) => [join(workspace, skeletonPath(os, name)), rows]),
  );
  const owners = new Map(jobs.flatMap((job) => job.lines.map((line) => [line, job] as const)));
  for (const diagnostic of result.diagnostics) {
    const { severity, code, message, hint, notes = [] } = diagnostic;
    const [place] = [diagnostic, ...notes].flatMap(({ file, line, column }) => {
      const row = rowsByFile.get(file)?.[line - 1];
      return row?.lines.length ? [{ row, column }] : [];
    });
    if (!place && code !== 'product-check') reporter.add(diagnostic);
    for (const line of place?.row.lines ?? []) {
      const own = verdicts.of(owners.get(line) as Job);
      const offset = place?.row.text === line.text ? place.column - 1 : 0;
      if (!own.diagnostics.some((each) => each.code === code && each.excerpt?.startsWith(line.text)))
        own.report(severity, code, message, originIn(line, offset), { hint });
    }
  }
  if (!result.ok) return;
  const generated = new Map(
    result.value.files.map(({ name, content }) => [name, linesOf(Buffer.from(content).toString())]),
  );
  for (const job of jobs) {
    const cards = generated.get(job.isMember ? job.name : SYSTEMS[os].jobFile(job.name)) ?? [];
    const expected = job.lines.map((line, index) =>
      cardWith(line, job.lines[index + 1], SYSTEMS[os].dialect, ({ parameter }) => parameter && values.get(parameter)),
    );
    const differing = expected.findIndex((card, index) => card !== cards[index]);
    const line = differing >= 0 || cards.length > expected.length ? job.lines.at(differing) : undefined;
    if (!line) continue;
    const card = cards[differing < 0 ? expected.length : differing];
    verdicts.of(job).error('import-refused', 'This card would not come back as it is.', line.origin, {
      hint: card === undefined ? 'The job would end before it.' : `It would read: ${card}`,
    });
  }
  const order = result.value.plan.jobs.map(({ name }) => name).join();
  if (verdicts.refused.length === 0 && order !== draft.jobs.map(({ name }) => name).join() && jobs[0]?.lines[0])
    reporter.error('import-refused', `The jobs would run in another order: ${order}.`, jobs[0].lines[0].origin);
}
