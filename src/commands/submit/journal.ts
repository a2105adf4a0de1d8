import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { digest, type Ledger } from '../../model/ledger/state.js';
import type { Manifest, ManualStep } from '../../model/manifest.js';
import { readSource, reasonOf } from '../../stages/load/read-source.js';
import { replaceFile } from '../../stages/write/atomic.js';
import { JOB_ID } from './zowe.js';

export const JOURNAL_FILE = 'submitted.json';

const record = z.object({
  job: z.string(),
  /** The number of the ledger's last entry at the time. */
  sequence: z.int(),
});

const attempt = z.extend(record, {
  /** `sending` is written before Zowe is called, so it stays if the answer never comes. */
  state: z.enum(['sending', 'submitted', 'running', 'passed', 'failed']),
  /** Of the text that was sent. */
  sha256: z.string(),
  jobName: z.string(),
  id: z.optional(z.string().check(z.regex(JOB_ID))),
  correlator: z.optional(z.string()),
  /** It failed after some step had ended well. */
  partly: z.optional(z.boolean()),
  /** The step of the table at which it failed. */
  step: z.optional(z.string()),
});

const journalSchema = z.object({
  format: z.literal(1),
  environment: z.string(),
  /** Tells one set of generated jobs from the next. */
  generation: z.string(),
  profile: z.nullable(z.string()),
  jobs: z.array(attempt),
  manual: z.array(z.extend(record, { digest: z.string() })),
});

export type Attempt = z.infer<typeof attempt>;

/** Nobody knows yet how it ended. */
export function isOpen({ state }: Attempt): boolean {
  return state === 'sending' || state === 'submitted';
}

/** What has been submitted from a job folder. It outlives a new generation into that folder. */
export class Journal {
  private constructor(
    readonly path: string,
    readonly data: z.infer<typeof journalSchema>,
    readonly sequence: number,
    readonly reporter: Reporter,
  ) {}

  /** The journal as far as it still bears on these jobs. */
  static open(folder: string, manifest: Manifest, ledger: Ledger, reporter: Reporter): Journal | undefined {
    const path = join(folder, JOURNAL_FILE);
    const { environment, files, restart, effects } = manifest;
    const generation = digest([files, restart]);
    const earlier = existsSync(path)
      ? read(path, reporter)
      : { environment, generation, profile: null, jobs: [], manual: [] };
    if (!earlier) return undefined;
    const commits = ledger.entries
      .filter((entry) => entry.action === 'commit')
      .filter((entry) => entry.environment === environment);
    const isOfTable = (job: string): boolean => effects.steps.some((step) => step.job === job);
    // A commit closes a round, so an equal job of the next round must run again. That of a zap closes no installation.
    const isCurrent = ({ job, sequence }: z.infer<typeof record>): boolean =>
      earlier.environment === environment &&
      !commits.some(
        (it) => it.sequence > sequence && (!isOfTable(job) || it.effects.steps.some((step) => step.job === job)),
      );
    // A new restart says that its jobs are to run, whatever became of them before.
    const isRestarted = ({ job, state }: Attempt): boolean =>
      restart !== null &&
      earlier.generation !== generation &&
      state !== 'running' &&
      manifest.jobs.some(({ name }) => name === job);
    const jobs = earlier.jobs.filter((each: Attempt) => isOpen(each) || (isCurrent(each) && !isRestarted(each)));
    const data = {
      ...earlier,
      format: 1 as const,
      environment,
      generation,
      jobs,
      manual: earlier.manual.filter(isCurrent),
    };
    return new Journal(path, data, ledger.entries.at(-1)?.sequence ?? 0, reporter);
  }

  get(job: string): Attempt | undefined {
    return this.data.jobs.find((each) => each.job === job);
  }

  set(entry: Omit<Attempt, 'sequence'>): void {
    this.forget(entry.job);
    this.data.jobs.push({ ...entry, sequence: this.sequence });
  }

  forget(job: string): void {
    this.data.jobs = this.data.jobs.filter((each) => each.job !== job);
  }

  /** A manual step whose text has changed is due again. */
  isDone({ job, step, text }: ManualStep): boolean {
    return this.data.manual.some((each) => each.digest === digest([job, step, text]));
  }

  setDone(manual: ManualStep): void {
    const { job, step, text } = manual;
    if (!this.isDone(manual))
      this.data.manual.push({ job, sequence: this.sequence, digest: digest([job, step, text]) });
  }

  /** False if it could not be written, and then nothing more may be sent. */
  save(): boolean {
    try {
      replaceFile(this.path, `${JSON.stringify(this.data, null, 2)}\n`);
      return true;
    } catch (error) {
      this.reporter.error('write-failed', `The journal cannot be written: ${reasonOf(error)}.`, fileOrigin(this.path));
      return false;
    }
  }
}

function read(path: string, reporter: Reporter): z.infer<typeof journalSchema> | undefined {
  const source = readSource(path, reporter);
  try {
    return source && journalSchema.parse(JSON.parse(source.text));
  } catch {
    return reporter.error(
      'journal-damaged',
      'The journal is damaged, so it is not known which jobs have run.',
      fileOrigin(path),
      {
        hint: 'Find that out on the host. Then remove this file, and name those jobs with --done.',
      },
    );
  }
}
