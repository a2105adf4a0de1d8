import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Note } from '../../model/diagnostics/reporter.js';
import { reasonOf } from '../../stages/load/read-source.js';
import type { ReadyJob } from './jobs.js';
import type { Attempt } from './journal.js';
import { adviceAfterFailure, reportUnanswered } from './resume.js';
import { describeFailure, reportFailure, type Session } from './session.js';
import { judge, type Verdict } from './verdict.js';
import type { Answer, HostJob, SpoolFile } from './zowe.js';

type Sent = Omit<Attempt, 'sequence'> & { id: string };
type Tell = (text: string, id?: string) => void;

/** A question to the host changes nothing there, so it may be asked this often. A job is sent once. */
const TRIES = 3;

/** Sends a job unless that has been done, and sees it to its end. True if the next may follow. */
export async function runJob(job: ReadyJob, session: Session, tell: Tell): Promise<boolean> {
  const earlier = session.journal.get(job.name);
  const isSent = earlier?.id !== undefined && earlier.state !== 'failed';
  const sent = isSent ? (earlier as Sent) : await send(job, session);
  if (!sent) return false;
  tell(isSent ? 'was submitted before' : `submitted as ${job.jobName}`, sent.id);
  const status = await watch(job, sent, session, tell);
  if (!status) return false;
  if (status.status === 'OUTPUT') return conclude(job, sent, status, session, tell);
  session.journal.set({ ...sent, state: 'running' });
  tell('is up, and keeps running', sent.id);
  return session.journal.save();
}

async function send(job: ReadyJob, session: Session): Promise<Sent | false> {
  const { journal, zowe, options } = session;
  const attempt = { job: job.name, sha256: job.sha256, jobName: job.jobName };
  journal.set({ ...attempt, state: 'sending' });
  if (!journal.save()) return false;
  const { value, failure } = await zowe.submit(job.text, options.jobEncoding);
  if (value) {
    // An exit of the site may have renamed the job.
    const sent: Sent = {
      ...attempt,
      state: 'submitted',
      jobName: value.jobname,
      id: value.jobid,
      correlator: value['job-correlator'] ?? undefined,
    };
    journal.set(sent);
    return journal.save() && sent;
  }
  if (failure.kind === 'lost')
    return reportUnanswered(attempt, describeFailure(failure, job.hasSecrets), job.origin, session);
  journal.forget(job.name);
  journal.save();
  return reportFailure(failure, `${job.name} was not submitted`, job.origin, session, job.hasSecrets);
}

async function patiently<T>(
  question: () => Promise<Answer<T>>,
  { options: { poll = 3 } }: Session,
): Promise<Answer<T>> {
  for (let tries = 1; ; tries++) {
    const answer = await question();
    if (!answer.failure || answer.failure.kind === 'login' || tries === TRIES) return answer;
    await sleep(poll * 1000 * tries);
  }
}

/** Gives the job's state once it has ended, or has stayed up as it is meant to. */
async function watch(job: ReadyJob, sent: Sent, session: Session, tell: Tell): Promise<HostJob | false> {
  const { zowe, reporter, command, options } = session;
  const { poll = 3, wait = Infinity, settle = 30 } = options;
  const title = `${job.name} (${sent.id})`;
  const unknown = (message: string, hint: string): false =>
    reporter.error('job-unknown', message, job.origin, { hint }) ?? false;
  const started = performance.now();
  let upSince = sent.state === 'running' ? -Infinity : undefined;
  for (let last = ''; ; await sleep(poll * 1000)) {
    const { value, failure } = await patiently(() => zowe.status(sent.id), session);
    if (failure && failure.kind !== 'gone')
      return reportFailure(failure, `${title} is on the host, but its state cannot be read`, job.origin, session);
    const correlator = value?.['job-correlator'];
    if (!value || value.jobname !== sent.jobName || (sent.correlator && correlator && correlator !== sent.correlator)) {
      const message = value
        ? `${sent.id} is another job on this host, named ${value.jobname}`
        : `The host no longer has ${title}`;
      return unknown(`${message}, so the outcome of ${job.name} is not known.`, choices(job, session));
    }
    if (value.status === 'OUTPUT') return value;
    const isUp = value.status === 'ACTIVE';
    if (isUp && job.keepsRunning) {
      // It is asked after once more, however short the time, since a job that fails at once is active for a moment.
      if (upSince !== undefined && performance.now() - upSince >= settle * 1000) return value;
      upSince ??= performance.now();
    }
    const reason = value['reason-not-running'];
    const state = isUp ? 'is running' : `is waiting${reason ? `: ${reason}` : ''}`;
    if (state !== last) tell(state, sent.id);
    last = state;
    if (upSince === undefined && performance.now() - started >= wait * 1000)
      return unknown(
        `${title} has not ended after ${wait} seconds, and ${state}.`,
        `It stays on the host. To go on waiting: ${command}`,
      );
  }
}

function choices({ name }: ReadyJob, { command }: Session): string {
  return `If it has done its work: ${command} --done ${name}. To run it again: ${command} --again ${name}`;
}

async function conclude(
  job: ReadyJob,
  sent: Sent,
  { retcode }: HostJob,
  session: Session,
  tell: Tell,
): Promise<boolean> {
  const { zowe, journal, reporter, options } = session;
  const title = `${job.name} (${sent.id})`;
  const { value: spool, failure } = await patiently(() => zowe.spool(sent.id, options.jobEncoding), session);
  if (!spool) {
    const what = `${title} has ended with ${retcode ?? 'no return code'}, but its spool cannot be read (--done ${job.name} goes on without)`;
    return reportFailure(failure, what, job.origin, session);
  }
  const folder = join(session.folder, 'spool', `${job.name}.${sent.id}`);
  try {
    saveSpool(spool, folder);
  } catch (error) {
    const hint = `Make room for it, then resume: ${session.command}`;
    return (
      reporter.error('write-failed', `The spool of ${title} cannot be saved: ${reasonOf(error)}.`, fileOrigin(folder), {
        hint,
      }) ?? false
    );
  }
  let verdict: Verdict = judge(job, retcode, spool);
  if (job.keepsRunning && verdict.outcome === 'passed')
    verdict = { outcome: 'unclear', reason: `is meant to keep running, but has ended with ${retcode}`, partly: false };
  const { outcome, reason, exec, partly } = verdict;
  const attempt = { ...sent, partly, step: exec?.step };
  if (outcome !== 'unclear')
    journal.set(outcome === 'passed' ? { ...sent, state: outcome } : { ...attempt, state: outcome });
  const isSaved = journal.save();
  if (outcome === 'passed') {
    tell(reason, sent.id);
    return isSaved;
  }
  const step = job.steps.find((each) => each.step === exec?.step);
  const notes: Note[] = [{ message: 'The spool is here. It may hold passwords.', origin: fileOrigin(folder) }];
  const message = `${title} ${reason}.${step ? ` That is step ${job.name}.${step.step} of ${step.product}.` : ''}`;
  const hint = outcome === 'failed' ? adviceAfterFailure(attempt, session) : choices(job, session);
  return (
    reporter.error(outcome === 'failed' ? 'job-failed' : 'job-unknown', message, exec?.origin ?? job.origin, {
      hint,
      notes,
    }) ?? false
  );
}

/** For the user's eyes only. The names come from the host, so they are kept from leading out of the folder. */
function saveSpool(spool: readonly SpoolFile[], folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const [index, { stepName, procName, ddName, data }] of spool.entries()) {
    const parts = [stepName, procName, ddName].flatMap((part) => part?.replace(/[^\w$#@]/g, '_').slice(0, 16) || []);
    writeFileSync(join(folder, `${String(index + 1).padStart(3, '0')}.${parts.join('.')}.txt`), data, { mode: 0o600 });
  }
}
