import { basename, dirname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { PlanOptions } from '../../stages/pipeline.js';
import { type Context, examples } from '../context.js';
import { type PlanFlags, planOptions, withPlanFlags } from './options.js';
import { parseNames } from './values.js';

/** The flags of `generate`, and those that stand for the command `zap`. */
export type GenerationFlags = PlanFlags & { zap?: string[]; undo?: boolean };

type Flags = GenerationFlags & { from?: string; now?: boolean; json?: boolean };
type Target = { job: string; line: number } | { job: string; step: string };

export function withGenerationFlags(command: Command): Command {
  return withPlanFlags(command)
    .addOption(
      new Option('--zap <IDS>', 'the jobs of these corrections, with commas between')
        .argParser(parseNames)
        .conflicts(['reinstall', 'changed']),
    )
    .option('--undo', 'with --zap: the jobs that take them out')
    .hook('preAction', (self) => {
      const { zap, undo } = self.opts<GenerationFlags>();
      if (undo && !zap) self.error('error: --undo needs --zap');
    });
}

export function generationOptions(environment: string, flags: GenerationFlags, context: Context): PlanOptions {
  return { ...planOptions(environment, flags, context), zaps: flags.zap && { ids: flags.zap, undo: flags.undo } };
}

/** On the host a step's name has letters before its number: S0020, STEP0020. */
function target(given: string): Target {
  const [, file, line] = /^(.+):(\d{1,9})$/.exec(given) ?? [];
  if (file) return { job: file, line: Number(line) };
  const [, job, step] = /^([^:/]+)\.[A-Z]{0,4}(\d{1,4})$/i.exec(given) ?? [];
  if (job && step) return { job, step };
  throw new InvalidArgumentError('Name a line as I060:12, or a step as I060.0020.');
}

async function explain(environment: string, wanted: Target, flags: Flags, context: Context): Promise<void> {
  const job = basename(wanted.job);
  // A path names the folder as well.
  const from = context.optionalPath(flags.from ?? (job === wanted.job ? undefined : dirname(wanted.job)));
  const options = { ...generationOptions(environment, flags, context), job, from };
  const { lineText, stepText } = await import('../terminal/explanation.js');
  const show = <T>(value: T | undefined, text: (value: T, paint: ReturnType<Context['paint']>) => string): void => {
    if (value && flags.json) context.printJson(value);
    else if (value) context.print(text(value, context.paint()));
  };
  if ('line' in wanted) {
    const { explainLine } = await import('../../commands/explain/line.js');
    show(context.unwrap(explainLine({ ...options, line: wanted.line, now: flags.now })), lineText);
  } else {
    const { explainStep } = await import('../../commands/explain/step.js');
    show(context.unwrap(explainStep({ ...options, step: wanted.step })), stepText);
  }
}

export function register(program: Command, context: Context): void {
  withGenerationFlags(program.command('explain'))
    .description('show where a line of a job came from, or why a step is in the plan or left out')
    .argument('<ENV>', 'the environment')
    .argument('<PLACE>', 'JOB:LINE, with the line counted in the generated file, or JOB.STEP', target)
    .option('--from <DIR>', 'the folder of the jobs (default: out/ENV)')
    .addOption(new Option('--now', 'count lines as generating now would, whatever is on disk').conflicts('from'))
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'jclgen explain demo-os390 I060:14',
        'jclgen explain demo-os390 SMAI060:14 --json',
        'jclgen explain demo-bs2000 P.LINK:6',
        'jclgen explain demo-upgrade I050.0600',
      ),
    )
    .action((environment: string, wanted: Target, flags: Flags) => explain(environment, wanted, flags, context));
}
