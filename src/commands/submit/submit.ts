import { join, resolve } from 'node:path';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { fileOrigin, type Origin } from '../../model/diagnostics/origin.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import type { ManualStep } from '../../model/manifest.js';
import { MANIFEST_FILE, type Manifest } from '../../model/manifest.js';
import { readLedger } from '../../stages/load/ledger.js';
import { reasonOf } from '../../stages/load/read-source.js';
import type { Jobs } from '../../stages/write/jobs.js';
import { STALE_MS } from '../../stages/write/lock.js';
import { readManifest } from '../../stages/write/manifest.js';
import { SYSTEMS } from '../../systems/index.js';
import { type Committed, commit, committedAs, mayCommit } from '../commit.js';
import { folderOfJobs, readJobs } from '../on-disk.js';
import { type ReadyJob, readyJobs } from './jobs.js';
import { JOURNAL_FILE, Journal } from './journal.js';
import { clearForAgain, refuseDoubts, takeWord } from './resume.js';
import { runJob } from './run-job.js';
import { reportFailure, type Session, type SubmitOptions } from './session.js';
import { Zowe } from './zowe.js';

export type { Progress, Question, SubmitOptions } from './session.js';

export interface Submitted {
  environment: string;
  /** Each with the host's id, or null if it was run by hand. Empty if the jobs had been committed before. */
  jobs: { name: string; id: string | null; keepsRunning: boolean }[];
  folder: string;
  /** Undefined if the ledger was to be left alone. */
  committed: Committed | undefined;
}

/**
 * Runs generated z/OS jobs in order through Zowe CLI, and commits them once all have passed.
 * It stops with an error at the first job that has not, and a later call resumes there.
 */
export async function submit(given: SubmitOptions): Promise<Result<Submitted>> {
  const upper = (names: readonly string[] = []): string[] => names.map((name) => name.toUpperCase());
  const follow = Object.fromEntries(Object.entries(given.follow ?? {}).map(upper));
  const options = { ...given, done: upper(given.done), again: upper(given.again), follow };
  const { environment } = options;
  const reporter = new Reporter();
  const folder = folderOfJobs(options);
  const jobs = readJobs(folder, environment, reporter);
  const origin = fileOrigin(join(folder, MANIFEST_FILE));
  if (!jobs || !isForZowe(jobs.manifest, origin, reporter)) return reporter.result<Submitted>(undefined);
  const { lock } = (await import('proper-lockfile')).default;
  let release: () => Promise<void>;
  try {
    // A machine that slept loses the lock. The journal still says what was sent, so the wait may go on.
    release = await lock(join(folder, JOURNAL_FILE), { realpath: false, stale: STALE_MS, onCompromised: () => {} });
  } catch (error) {
    const isHeld = (error as NodeJS.ErrnoException).code === 'ELOCKED';
    const message = isHeld
      ? 'Another submit is at work on these jobs.'
      : `The journal cannot be locked: ${reasonOf(error)}.`;
    const hint = isHeld ? 'If it was killed, try again in ten seconds.' : undefined;
    return reporter.result<Submitted>(reporter.error('submit-refused', message, origin, { hint }));
  }
  try {
    return reporter.result(await submitJobs(jobs, folder, options, reporter));
  } finally {
    await release().catch(() => {});
  }
}

function isForZowe({ os, encoding, environment }: Manifest, origin: Origin, reporter: Reporter): boolean {
  if (os !== 'os390') {
    reporter.error('wrong-system', `Zowe submits to z/OS, and these jobs are for ${SYSTEMS[os].title}.`, origin, {
      hint: `docs/submit.md says how to transfer and start them. Once they have run: jclgen commit ${environment}`,
    });
  } else if (encoding) {
    reporter.error('submit-refused', `These jobs are in ${encoding}, and Zowe sends text.`, origin, {
      hint: `Generate them without --encoding, and submit with --job-encoding ${encoding}.`,
    });
  }
  return reporter.errors === 0;
}

async function submitJobs(
  onDisk: Jobs,
  folder: string,
  options: SubmitOptions,
  reporter: Reporter,
): Promise<Submitted | undefined> {
  const { workspace = '.', variables = process.env, cwd = process.cwd(), profile } = options;
  const { manifest } = onDisk;
  const { environment } = manifest;
  const command = options.command ?? `jclgen submit ${environment}`;
  const origin = fileOrigin(join(folder, MANIFEST_FILE));
  const ledger = readLedger(resolve(workspace), reporter);
  if (manifest.partial && options.commit !== false) {
    reporter.error(
      'commit-refused',
      'These are only some of the planned steps, so they could not be committed.',
      origin,
      {
        hint: `To run them all the same: ${command} --no-commit`,
      },
    );
  }
  if (reporter.errors > 0 || !mayCommit({ ...manifest, partial: false }, environment, ledger, origin, reporter))
    return undefined;
  const entry = committedAs(manifest, ledger);
  if (entry) return { environment, jobs: [], folder, committed: { outcome: 'repeated', entry } };

  const journal = Journal.open(folder, manifest, ledger, reporter);
  const zowe = Zowe.find({ variables, cwd, profile });
  if (!zowe)
    reporter.error('zowe-failed', 'There is no zowe on the PATH.', origin, {
      hint: 'Install Zowe CLI (npm install --global @zowe/cli), and give it a z/OSMF profile.',
    });
  if (!journal || !zowe) return undefined;
  if (
    journal.data.jobs.some(({ id, state }) => id || state === 'sending') &&
    journal.data.profile !== (profile ?? null)
  ) {
    const earlier = journal.data.profile;
    return reporter.error(
      'submit-refused',
      `The earlier jobs went to Zowe's ${earlier ? `profile ${earlier}` : 'default profile'}, and the rest must go to the same host.`,
      fileOrigin(journal.path),
      {
        hint: earlier ? `Add --zosmf-profile ${earlier}.` : 'Leave out --zosmf-profile.',
      },
    );
  }
  journal.data.profile = profile ?? null;
  const session = { options, folder, command, journal, zowe, reporter };
  const isSent = (name: string): boolean =>
    !options.again?.includes(name) && (journal.get(name)?.state ?? 'failed') !== 'failed';
  const isWanted = (name: string): boolean =>
    !options.done?.includes(name) && !(isSent(name) && journal.get(name)?.state === 'passed');
  const jobs = readyJobs(onDisk, folder, options.jobEncoding, isWanted, reporter);
  takeWord(jobs, manifest, session);
  if (reporter.errors === 0) refuseDoubts(jobs, manifest, session);
  if (reporter.errors > 0) return undefined;

  const due = jobs.filter(({ name }) => !isSent(name)).map(({ name, description }) => ({ name, description }));
  if (due.length > 0 && !(await options.ask({ kind: 'submit', jobs: due })))
    return reporter.error('submit-refused', 'Nothing was submitted.', origin, { hint: 'Answer y, or add --yes.' });
  if (due.length > 0 && !(await reachHost(origin, session))) return undefined;
  if (!(await clearForAgain(jobs, session)) || !journal.save() || !(await runAll(jobs, manifest, origin, session)))
    return undefined;

  const ran = jobs.map(({ name }) => ({
    name,
    id: journal.get(name)?.id ?? null,
    keepsRunning: journal.get(name)?.state === 'running',
  }));
  if (options.commit === false) return { environment, jobs: ran, folder, committed: undefined };
  if (JSON.stringify(readManifest(folder, reporter)) !== JSON.stringify(manifest)) {
    return reporter.error(
      'commit-refused',
      'All jobs have passed, but others were generated into their folder meanwhile.',
      origin,
      {
        hint: `To see what differs and commit: ${command}`,
      },
    );
  }
  const committed = reporter.take(await commit({ workspace, environment, variables, from: folder }));
  return { environment, jobs: ran, folder, committed };
}

async function reachHost(origin: Origin, session: Session): Promise<boolean> {
  const { zowe, reporter, options } = session;
  if (options.profile !== undefined) {
    // Zowe passes over a profile that it does not have, and takes the host from its base profile.
    const { value: known, failure } = await zowe.profiles();
    if (!known) return reportFailure(failure, "Zowe's profiles cannot be listed", origin, session);
    if (!known.includes(options.profile)) {
      const hint = didYouMean(options.profile, known, '"zowe config profiles" lists them.');
      return reporter.error('zowe-failed', `Zowe has no profile ${options.profile}.`, origin, { hint }) ?? false;
    }
  }
  const { failure } = await zowe.probe();
  return !failure || reportFailure(failure, 'Nothing was submitted', origin, session);
}

async function runAll(
  jobs: readonly ReadyJob[],
  { manual }: Manifest,
  origin: Origin,
  session: Session,
): Promise<boolean> {
  const { journal, options } = session;
  const dueBefore = (name: string | null): ManualStep[] => manual.filter(({ before }) => before === name);
  const hasEnded = ({ name }: ReadyJob): boolean => /^(passed|running)$/.test(journal.get(name)?.state ?? '');
  for (const [index, job] of jobs.entries()) {
    if (!(await pause(dueBefore(job.name), origin, session))) return false;
    const tell = (text: string, id?: string): void =>
      options.onProgress?.({ job: job.name, number: index + 1, of: jobs.length, id, text });
    const { state, id } = journal.get(job.name) ?? {};
    // A job that keeps running must still be up only if a job that may need it is yet to run.
    if (state === 'passed' || (state === 'running' && jobs.slice(index).every(hasEnded))) tell('is done already', id);
    else if (!(await runJob(job, session, tell))) return false;
  }
  return pause(dueBefore(null), origin, session);
}

async function pause(
  steps: readonly ManualStep[],
  origin: Origin,
  { journal, options, reporter, command }: Session,
): Promise<boolean> {
  const due = steps.filter((step) => !journal.isDone(step));
  for (const [index, step] of due.entries()) {
    if (await options.ask({ kind: 'manual', step })) {
      journal.setDone(step);
      if (journal.save()) continue;
      return false;
    }
    const open = due.slice(index);
    const labels = [...new Set(open.map((each) => `${each.job}.${each.step}`))];
    for (const each of open) {
      const hint = each === open.at(-1) ? `Once that is done: ${command} --done ${labels.join(',')}` : undefined;
      reporter.error(
        'manual-step',
        `${each.job}.${each.step} is due ${each.before ? `before ${each.before}` : 'before the commit'}: ${each.text}`,
        origin,
        { hint },
      );
    }
    return false;
  }
  return true;
}
