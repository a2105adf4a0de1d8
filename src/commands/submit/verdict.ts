import type { Exec, ReadyJob } from './jobs.js';
import type { SpoolFile } from './zowe.js';

export interface Verdict {
  /** `unclear`: the host's answers allow neither of the others. */
  outcome: 'passed' | 'failed' | 'unclear';
  /** What happened, as the rest of a sentence that starts with the job. */
  reason: string;
  /** The statement at fault. */
  exec?: Exec | undefined;
  /** Some step ended well, so running the whole job again would do its work twice. */
  partly: boolean;
}

/** What the system's messages say of one step. It has no code if it did not run or ended abnormally. */
interface Ending {
  name: string;
  code: number | undefined;
  isBypassed: boolean;
}

/**
 * `jobname [procstep] stepname - text`, behind a carriage control character. IEF142I gives the code of a step that ran,
 * IEF272I tells of one that did not, and IEF472I of an abend.
 */
const ENDING =
  /^.?(IEF142I|IEF272I|IEF472I) +(\S.*?) *- (?:STEP WAS EXECUTED - COND CODE +(\d+)|STEP WAS NOT EXECUTED|COMPLETION CODE)/gm;

/** Only the system's own file counts, since a program may print the log of another job. */
function endingsIn(spool: readonly SpoolFile[]): Ending[] {
  const messages = spool.find(({ ddName }) => ddName === 'JESYSMSG')?.data ?? '';
  return [...messages.matchAll(ENDING)].map(([, id, names = '', code]) => ({
    name: names.split(/ +/).slice(1).at(-1) ?? '',
    code: code === undefined ? undefined : Number(code),
    isBypassed: id === 'IEF272I',
  }));
}

/** The statements that an ending may be of: several if names repeat, and all if it came from an INCLUDE. */
function candidates(index: number, endings: readonly Ending[], execs: readonly Exec[]): readonly Exec[] {
  const isOneToOne = endings.length <= execs.length && endings.every(({ name }, at) => name === execs[at]?.name);
  if (isOneToOne && endings.length === execs.length) return execs.slice(index, index + 1);
  const named = execs.filter(({ name }) => name === endings[index]?.name);
  return named.length > 0 ? named : execs;
}

/** Holds the end of a job against the highest return code that each of its steps allows. */
export function judge(
  { execs, steps }: ReadyJob,
  retcode: string | null | undefined,
  spool: readonly SpoolFile[],
): Verdict {
  const endings = endingsIn(spool);
  const all = steps.map(({ maxRc }) => maxRc);
  const rows = endings.map((ending, index) => {
    const own = candidates(index, endings, execs);
    const limits = own.length > 0 ? own.map(({ maxRc }) => maxRc) : all;
    const exec =
      own.every(({ name }) => name === ending.name) && new Set(own.map(({ step }) => step)).size === 1
        ? own[0]
        : undefined;
    return {
      ...ending,
      label: ending.name || 'a step without a name',
      exec,
      least: Math.min(...limits),
      most: Math.max(...limits),
    };
  });
  const bad = rows.find(({ code, isBypassed, most }) => (code === undefined ? !isBypassed : code > most));
  const isGood = ({ code, most }: (typeof rows)[number]): boolean => code !== undefined && code <= most;
  const digits = /^CC (\d+)$/.exec(retcode ?? '')?.[1];
  // Without the messages, only a job that never started is known to have done nothing.
  const partly = rows.length > 0 ? rows.some(isGood) : !/^(JCL|CONV|SEC) /.test(retcode ?? '') && execs.length > 1;
  const verdict = (outcome: Verdict['outcome'], reason: string, exec?: Exec): Verdict => ({
    outcome,
    reason,
    exec,
    partly,
  });

  if (bad?.code !== undefined) {
    const also = digits === undefined && retcode ? `, and the job with ${retcode}` : '';
    return verdict(
      'failed',
      `failed: ${bad.label} ended with return code ${bad.code}, above its maximum of ${bad.most}${also}`,
      bad.exec,
    );
  }
  if (retcode && digits === undefined) {
    const place = bad ?? (rows.some(isGood) ? rows.find(({ isBypassed }) => isBypassed) : undefined);
    return verdict(
      'failed',
      `failed with ${retcode}${place ? ` ${bad ? 'in' : 'at'} ${place.label}` : ''}`,
      place?.exec,
    );
  }
  if (bad) return verdict('failed', `failed: ${bad.label} ended abnormally`, bad.exec);
  if (digits === undefined) return verdict('unclear', 'has ended without a return code');
  const code = Number(digits);
  const highest = Math.max(-1, ...rows.map((row) => row.code ?? -1));
  if (code > highest && code > Math.max(...all))
    return verdict('failed', `failed with return code ${code}, above the maximum of all its steps`);
  if (code > highest && code > Math.min(...all))
    return verdict(
      'unclear',
      `has ended with return code ${code}, which only some of its steps allow, and its spool does not say which gave it`,
    );
  const doubtful = rows.find((row) => (row.code ?? 0) > row.least);
  if (doubtful)
    return verdict(
      'unclear',
      `has ended, but it cannot be told whether ${doubtful.label} is a step that allows its return code ${doubtful.code}`,
    );
  // A condition may be stricter than the table's maximum, and then work is left undone.
  const warned = rows.findIndex((row) => (row.code ?? 0) > 0);
  const skipped = warned < 0 ? undefined : rows.slice(warned).find(({ isBypassed }) => isBypassed);
  if (skipped)
    return verdict(
      'unclear',
      `has ended, but ${skipped.label} did not run after return code ${rows[warned]?.code} of ${rows[warned]?.label}`,
      skipped.exec,
    );
  if (rows.length > 0 && highest < 0) return verdict('unclear', 'has ended, but none of its steps ran');
  const bypassed = rows.filter(({ isBypassed }) => isBypassed).map(({ label }) => label);
  return verdict(
    'passed',
    `passed with return code ${Math.max(code, highest)}${bypassed.length > 0 ? `; its conditions left out ${bypassed.join(', ')}` : ''}`,
  );
}
