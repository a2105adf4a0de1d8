import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { digest, type Ledger } from '../../model/ledger/state.js';
import type { Manifest, ManualStep } from '../../model/manifest.js';
import { parseJson, readSource, reasonOf } from '../../stages/load/read-source.js';
import { replaceFile } from '../../stages/write/atomic.js';
import { JOB_ID } from './zowe.js';

export const JOURNAL_FILE = 'submitted.json';

const baseRecord = z.object({
  job: z.string(),
  /** The number of the ledger's last entry at the time. */
  sequence: z.int(),
});

const jobRecord = z.extend(baseRecord, {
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
  jobs: z.array(jobRecord),
  manual: z.array(z.extend(baseRecord, { digest: z.string() })),
});

type JournalData = z.infer<typeof journalSchema>;

/** What is known of a job that has been sent. */
export type JobRecord = Omit<z.infer<typeof jobRecord>, 'sequence'>;

/** Nobody knows yet how it ended. */
export function isPending({ state }: JobRecord): boolean {
  return state === 'sending' || state === 'submitted';
}

/** What has been submitted from a job folder. It outlives a new generation into that folder. */
export class Journal {
  private constructor(
    readonly path: string,
    readonly data: JournalData,
    readonly sequence: number,
    readonly reporter: Reporter,
  ) {}

  /** The journal, without the records that no longer apply to these jobs. */
  static open(folder: string, manifest: Manifest, ledger: Ledger, reporter: Reporter): Journal | undefined {
    const path = join(folder, JOURNAL_FILE);
    const { environment, files, restart, effects } = manifest;
    const generation = digest([files, restart]);
    const empty: JournalData = { format: 1, environment, generation, profile: null, jobs: [], manual: [] };
    const earlier = existsSync(path) ? readJournal(path, reporter) : empty;
    if (!earlier) return undefined;
    const commits = ledger.entries.filter((entry) => entry.action === 'commit');
    const ownCommits = commits.filter((entry) => entry.environment === environment);
    // After a commit, an equal job must run again. But the commit of a zap does not close a product's jobs.
    const isCurrent = ({ job, sequence }: z.infer<typeof baseRecord>): boolean => {
      const hasJob = ({ steps }: typeof effects): boolean => steps.some((step) => step.job === job);
      const later = ownCommits.filter((entry) => entry.sequence > sequence);
      const isClosed = later.some((entry) => !hasJob(effects) || hasJob(entry.effects));
      return earlier.environment === environment && !isClosed;
    };
    // The jobs of a new restart are to run, whatever became of them before.
    const isNewRestart = restart !== null && earlier.generation !== generation;
    const isRestarted = ({ job, state }: JobRecord): boolean =>
      isNewRestart && state !== 'running' && manifest.jobs.some(({ name }) => name === job);
    const jobs = earlier.jobs.filter((each) => isPending(each) || (isCurrent(each) && !isRestarted(each)));
    const data = { ...earlier, environment, generation, jobs, manual: earlier.manual.filter(isCurrent) };
    return new Journal(path, data, ledger.entries.at(-1)?.sequence ?? 0, reporter);
  }

  /** Records Zowe's profile, unless earlier jobs were sent through another. */
  useProfile(profile: string | null): true | undefined {
    const { profile: earlier, jobs } = this.data;
    if (profile !== earlier && jobs.some(({ id, state }) => id || state === 'sending')) {
      const message = `The earlier jobs went to Zowe's ${earlier ? `profile ${earlier}` : 'default profile'}, and the rest must go to the same host.`;
      const hint = earlier ? `Add --zosmf-profile ${earlier}.` : 'Leave out --zosmf-profile.';
      return this.reporter.error('submit-refused', message, fileOrigin(this.path), { hint });
    }
    this.data.profile = profile;
    return true;
  }

  get(job: string): JobRecord | undefined {
    return this.data.jobs.find((each) => each.job === job);
  }

  set(record: JobRecord): void {
    this.forget(record.job);
    this.data.jobs.push({ ...record, sequence: this.sequence });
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

function readJournal(path: string, reporter: Reporter): JournalData | undefined {
  const source = readSource(path, reporter);
  const { data } = journalSchema.safeParse(source && parseJson(source.text));
  if (data || !source) return data;
  const message = 'The journal is damaged, so it is not known which jobs have run.';
  const hint = 'Find that out on the host. Then remove this file, and name those jobs with --done.';
  return reporter.error('journal-damaged', message, fileOrigin(path), { hint });
}
