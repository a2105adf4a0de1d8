import { didYouMean } from '../../model/diagnostics/nearest.js';
import { fileOrigin, type Origin } from '../../model/diagnostics/origin.js';
import type { Manifest } from '../../model/manifest.js';
import type { ReadyJob } from './jobs.js';
import { type Attempt, isOpen } from './journal.js';
import { reportFailure, type Session } from './session.js';
import { JOB_ID } from './zowe.js';

/** Enters what the user says of jobs and manual steps into the journal, which is not saved yet. */
export function takeWord(jobs: readonly ReadyJob[], manifest: Manifest, { options, journal, reporter }: Session): void {
  const { done = [], again = [], follow = {} } = options;
  const origin = fileOrigin(journal.path);
  const names = [...jobs.map(({ name }) => name), ...journal.data.jobs.map(({ job }) => job)];
  const labels = manifest.manual.map(({ job, step }) => `${job}.${step}`);
  const all = [...new Set(done), ...new Set(again), ...Object.keys(follow)];
  for (const [index, name] of all.entries()) {
    const known = done.includes(name) ? [...names, ...labels] : names;
    if (all.indexOf(name) < index)
      reporter.error('submit-refused', `${name} is named by two options that contradict each other.`, origin);
    else if (!known.includes(name))
      reporter.error('unknown-job', `${name} is not among these jobs.`, origin, { hint: didYouMean(name, known) });
  }
  for (const step of manifest.manual) if (done.includes(`${step.job}.${step.step}`)) journal.setDone(step);
  for (const name of done) journal.forget(name);
  for (const { name: job, sha256, jobName } of jobs) {
    const id = follow[job];
    if (done.includes(job)) journal.set({ job, state: 'passed', sha256, jobName });
    else if (id !== undefined && !JOB_ID.test(id))
      reporter.error('bad-value', `${id} is no job id such as JOB01234.`, origin);
    else if (id !== undefined) {
      const earlier = journal.get(job);
      journal.set({
        job,
        state: 'submitted',
        jobName,
        sha256: earlier && isOpen(earlier) ? earlier.sha256 : sha256,
        id,
      });
    }
  }
}

/** Refuses to go on past a job of which only the user can say whether it must run again. */
export function refuseDoubts(jobs: readonly ReadyJob[], manifest: Manifest, session: Session): void {
  const { options, journal, reporter, command } = session;
  for (const attempt of journal.data.jobs) {
    const { job: name, state, id, sha256, partly } = attempt;
    const job = jobs.find((each) => each.name === name);
    const origin = job?.origin ?? fileOrigin(journal.path);
    const choice = `If it has done its work: ${command} --done ${name}. To send it as it is now: ${command} --again ${name}`;
    if (options.again?.includes(name) && job) continue;
    if (state === 'sending') reportUnanswered(attempt, 'No answer came when it was sent.', origin, session);
    else if (!job) {
      const isRecorded = options.commit !== false && manifest.effects.steps.some((step) => step.job === name);
      if (isOpen(attempt) || (state === 'failed' && isRecorded)) {
        const what = state === 'failed' ? 'failed' : 'has not been seen to end';
        reporter.error('job-unknown', `${name} (${id}) ${what}, and is not among these jobs.`, origin, {
          hint: `Generate it again. Or, once it has done its work: ${command} --done ${name}`,
        });
      }
    } else if (state !== 'failed' && sha256 !== job.sha256) {
      const what = state === 'submitted' ? `was submitted as ${id}` : `has run${id ? ` as ${id}` : ''}`;
      reporter.error('job-unknown', `${name} ${what}, and has been generated differently since.`, origin, {
        hint: choice,
      });
    } else if (state === 'failed' && partly) {
      reporter.error(
        'submit-refused',
        `${name} (${id}) failed after some of its steps had passed, and they would run twice.`,
        origin,
        {
          hint: adviceAfterFailure(attempt, session),
        },
      );
    }
  }
}

export function reportUnanswered(
  { job, jobName }: Pick<Attempt, 'job' | 'jobName'>,
  why: string,
  origin: Origin,
  { reporter, command }: Session,
): false {
  const hint = `Look for it: zowe zos-jobs list jobs --prefix '${jobName}'. If it is there: ${command} --follow ${job}=JOBID. If it is not: ${command} --again ${job}`;
  return (
    reporter.error('job-unknown', `It is not known whether ${job} reached the host. ${why}`, origin, { hint }) ?? false
  );
}

export function adviceAfterFailure(
  { job, step, partly }: Pick<Attempt, 'job' | 'step' | 'partly'>,
  { command, options }: Session,
): string {
  if (!partly) return `Mend the cause, and generate again if need be. Then resume with this job: ${command}`;
  const [program] = command.split(' submit ');
  const folder = / --from ('.*?'(?= |$)|\S+)/.exec(command)?.[1];
  const restart = `${program} generate ${options.environment}${folder ? ` --out ${folder}` : ''} --restart ${job}.${step ?? 'STEP'}`;
  return `Mend the cause. To resume at the failed step: ${restart}, then ${command}. To run the whole job again: ${command} --again ${job}`;
}

/** `--again` must not start a second copy of a job that is still waiting or running. */
export async function clearForAgain(jobs: readonly ReadyJob[], session: Session): Promise<boolean> {
  const { options, journal, zowe, reporter } = session;
  for (const { name, origin } of jobs.filter((job) => options.again?.includes(job.name))) {
    const { id, state, jobName } = journal.get(name) ?? {};
    if (id && (state === 'submitted' || state === 'running')) {
      const { value, failure } = await zowe.status(id);
      if (failure && failure.kind !== 'gone')
        return reportFailure(failure, `Cannot ask after ${name} (${id})`, origin, session);
      if (value && value.jobname === jobName && value.status !== 'OUTPUT') {
        const hint = `Let it end, or cancel it: zowe zos-jobs cancel job ${id}`;
        return (
          reporter.error('submit-refused', `${name} has not ended on the host, where it is ${id}.`, origin, { hint }) ??
          false
        );
      }
    }
    journal.forget(name);
  }
  return true;
}
