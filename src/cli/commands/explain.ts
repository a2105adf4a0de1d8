import { basename, dirname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { LINE_NUMBER, STEP_NUMBER } from '../../commands/api/spellings.js';
import type { Command, PlanFlags } from '../command.js';
import type { Context } from '../context.js';

type Flags = PlanFlags & { from?: string; now?: boolean; json?: boolean };
type Target = { job: string; line: number } | { job: string; step: string };

function parseTarget(given: string): Target {
  const [, job = '', separator, number = ''] = /^(.+)([:.])(\w+)$/.exec(given) ?? [];
  const line = LINE_NUMBER.read(number);
  const step = STEP_NUMBER.read(number);
  if (separator === ':' && line !== undefined) return { job, line };
  if (separator === '.' && step && !/[:/]/.test(job)) return { job, step };
  throw new InvalidArgumentError('Name a line as I060:12, or a step as I060.0020.');
}

async function explain(environment: string, wanted: Target, flags: Flags, context: Context): Promise<void> {
  const job = basename(wanted.job);
  // A path names the folder as well.
  const folder = job === wanted.job ? undefined : dirname(wanted.job);
  const from = context.optionalPath(flags.from ?? folder);
  const options = { ...context.planOptions(environment, flags), job, from };
  const { lineText, stepText } = await import('../terminal/explanation.js');
  if ('line' in wanted) {
    const { explainLine } = await import('../../commands/explain/line.js');
    context.printResult(explainLine({ ...options, line: wanted.line, now: flags.now }), flags, lineText);
  } else {
    const { explainStep } = await import('../../commands/explain/step.js');
    context.printResult(explainStep({ ...options, step: wanted.step }), flags, stepText);
  }
}

export function register(program: Command, context: Context): void {
  program
    .command('explain')
    .planAndZapFlags()
    .description('show where a line of a job came from, or why a step is in the plan or left out')
    .argument('<ENV>', 'the environment')
    .argument('<PLACE>', 'JOB:LINE, with the line counted in the generated file, or JOB.STEP', parseTarget)
    .fromFlag()
    .addOption(new Option('--now', 'count lines as generating now would, whatever is on disk').conflicts('from'))
    .option('--json', 'print JSON')
    .examples(
      'explain demo-os390 I060:14',
      'explain demo-os390 SMAI060:14 --json',
      'explain demo-bs2000 P.LINK:6',
      'explain demo-upgrade I050.0600',
    )
    .action((environment: string, wanted: Target, flags: Flags) => explain(environment, wanted, flags, context));
}
