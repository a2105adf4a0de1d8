import { join } from 'node:path';
import { createInterface, type Interface } from 'node:readline';
import { type Command, InvalidArgumentError } from 'commander';
import type { Progress, Question, Submitted } from '../../commands/submit/submit.js';
import { CODE_PAGES, type CodePage, findCodePage } from '../../model/code-pages.js';
import { printable } from '../../model/diagnostics/render.js';
import { count } from '../../model/words.js';
import { columns } from '../columns.js';
import { type Context, examples } from '../context.js';
import { describeEntry } from './commit.js';
import { parseNames } from './values.js';

interface Flags {
  from?: string;
  yes?: boolean;
  zosmfProfile?: string;
  jobEncoding?: CodePage;
  commit: boolean;
  done?: string[];
  again?: string[];
  follow?: Record<string, string>;
  poll?: number;
  wait?: number;
  settle?: number;
}

export function register(program: Command, context: Context): void {
  program
    .command('submit')
    .description('run the generated z/OS jobs in order through Zowe CLI, and commit them once all have passed')
    .argument('<ENV>', 'the environment')
    .option('--from <DIR>', 'the folder of the jobs (default: out/ENV)')
    .option('-y, --yes', 'submit without asking; manual steps still stop it')
    .option('--zosmf-profile <NAME>', "Zowe's profile for the host (default: Zowe's own)")
    .option('--job-encoding <PAGE>', "the host's code page (default: IBM-1047)", hostPage)
    .option('--no-commit', 'leave the ledger alone; allows jobs that were generated with --job')
    .option(
      '--done <NAMES>',
      'jobs that are known to have passed, and manual steps (JOB.STEP) that are done',
      parseNames,
    )
    .option('--again <JOBS>', 'send these jobs though they have been sent before', parseNames)
    .option('--follow <JOB=ID>', 'wait for a job that reached the host though no answer came', followed)
    .option('--poll <SECONDS>', 'the time between two questions to the host (default: 3)', seconds)
    .option('--wait <SECONDS>', 'stop waiting for a job after this long (default: never)', seconds)
    .option('--settle <SECONDS>', 'how long a job that keeps running must stay up (default: 30)', seconds)
    .addHelpText(
      'after',
      examples(
        'jclgen submit test',
        'jclgen submit production --zosmf-profile lpar1 --yes',
        'jclgen submit test --done P060.0010',
        'jclgen submit test --follow I060=JOB01234',
      ),
    )
    .action((environment: string, flags: Flags) => run(environment, flags, context));
}

function followed(given: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, job, id] = /^([^=]+)=([A-Z][A-Z0-9]{1,7})$/i.exec(given) ?? [];
  if (!job || !id) throw new InvalidArgumentError("Write the job and the host's id: I060=JOB01234.");
  return { ...earlier, [job]: id };
}

function seconds(given: string): number {
  if (!/^\d{1,6}(\.\d+)?$/.test(given)) throw new InvalidArgumentError('It is no number of seconds.');
  return Number(given);
}

function hostPage(given: string): CodePage {
  const pages = CODE_PAGES.filter((page) => page.startsWith('IBM-'));
  const page = pages.find((each) => each === findCodePage(given));
  if (!page) throw new InvalidArgumentError(`The code pages of z/OS are ${pages.join(', ')}.`);
  return page;
}

/** The command line that resumes: all that says which jobs go where. */
function commandFor(environment: string, flags: Flags, { directory }: Context): string {
  const option = (name: string, value: string | undefined): string[] =>
    value === undefined ? [] : [name, /^[\w./:\\-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`];
  return [
    'jclgen',
    ...option('-C', directory === '.' ? undefined : directory),
    'submit',
    environment,
    ...option('--from', flags.from),
    ...option('--zosmf-profile', flags.zosmfProfile),
    ...option('--job-encoding', flags.jobEncoding),
    ...(flags.commit ? [] : ['--no-commit']),
  ].join(' ');
}

async function run(environment: string, flags: Flags, context: Context): Promise<void> {
  const { submit } = await import('../../commands/submit/submit.js');
  const { terminal } = context;
  let input: Interface | undefined;
  let answers: AsyncIterator<string> | undefined;
  const confirm = async (prompt: string): Promise<boolean> => {
    terminal.stderr.write(`${prompt} [y/N] `);
    input ??= createInterface({ input: terminal.stdin, terminal: false });
    answers ??= input[Symbol.asyncIterator]();
    const { value = '' } = await answers.next();
    if (!terminal.stdin.isTTY) context.say('');
    return /^y(es)?$/i.test(value.trim());
  };
  const ask = async (question: Question): Promise<boolean> => {
    if (question.kind === 'submit') {
      if (flags.yes) return true;
      terminal.stderr.write(
        columns([['Job', 'Description'], ...question.jobs.map(({ name, description }) => [name, description])]),
      );
      const where = flags.zosmfProfile ? `Zowe's profile ${flags.zosmfProfile}` : "Zowe's default profile";
      return confirm(`Submit ${count(question.jobs.length, 'job')} of ${environment} through ${where}?`);
    }
    // Nobody watches a run with --yes that has no terminal.
    if (flags.yes && !terminal.stdin.isTTY) return false;
    const { job, step, product, text } = question.step;
    context.say(printable(`By hand, ${job}.${step} of ${product}: ${text}`));
    return confirm('Is that done?');
  };
  const onProgress = ({ number, of, job, id, text }: Progress): void =>
    context.say(printable(`[${number}/${of}] ${job}${id ? ` (${id})` : ''} ${text}.`));
  try {
    const submitted = context.unwrap(
      await submit({
        ...flags,
        environment,
        workspace: context.workspace,
        variables: terminal.env,
        cwd: terminal.cwd,
        from: context.optionalPath(flags.from),
        profile: flags.zosmfProfile,
        command: commandFor(environment, flags, context),
        ask,
        onProgress,
      }),
    );
    if (submitted) conclude(submitted, context);
  } finally {
    input?.close();
  }
}

function conclude({ environment, jobs, folder, committed }: Submitted, context: Context): void {
  const { outcome, entry } = committed ?? {};
  if (outcome === 'repeated' && jobs.length === 0) {
    context.say(`${environment}: these jobs were committed at ${entry?.time}, so nothing was submitted.`);
    return;
  }
  if (jobs.some(({ id, keepsRunning }) => id && !keepsRunning))
    context.say(`The spool is in ${context.display(join(folder, 'spool'))}. It may hold passwords.`);
  for (const { name, id } of jobs.filter(({ keepsRunning }) => keepsRunning))
    context.say(`${name} was left running as ${id}.`);
  const recorded = entry
    ? `recorded ${describeEntry(entry)}`
    : committed
      ? 'there is nothing to record'
      : 'the ledger is unchanged';
  context.say(`${environment}: ${count(jobs.length, 'job')} passed; ${recorded}.`);
}
