import type { Command } from 'commander';
import type { PlanOptions } from '../../stages/pipeline.js';
import { type Context, examples } from '../context.js';
import {
  type OutputFlags,
  type PlanFlags,
  planOptions,
  withExcerptFlags,
  withOutputFlags,
  withPlanFlags,
} from './options.js';

type Flags = PlanFlags & OutputFlags;

export async function produce(
  environment: string,
  more: Partial<PlanOptions>,
  flags: Flags,
  context: Context,
): Promise<void> {
  (await import('../produce.js')).produce({ ...planOptions(environment, flags, context), ...more }, flags, context);
}

export function register(program: Command, context: Context): void {
  withPlanFlags(program.command('plan'))
    .description('list the jobs and steps after every check, and write nothing')
    .argument('<ENV>', 'the environment')
    .option('--json', 'print the plan as JSON')
    .addHelpText(
      'after',
      examples('jclgen plan demo-os390', 'jclgen plan test --json', 'jclgen plan test --reinstall NAT'),
    )
    .action((environment: string, flags: Flags) => produce(environment, {}, { ...flags, dryRun: true }, context));

  withOutputFlags(withPlanFlags(program.command('generate')))
    .description("write an environment's jobs, as files or as one deck")
    .argument('<ENV>', 'the environment')
    .addHelpText(
      'after',
      examples(
        'jclgen generate demo-os390',
        'jclgen generate demo-vse --format libr --load-job --out load.jcl',
        'jclgen generate test --encoding IBM-1047',
        'jclgen generate test --restart I060.0020',
      ),
    )
    .action((environment: string, flags: Flags) => produce(environment, {}, flags, context));

  withOutputFlags(withExcerptFlags(program.command('zap')))
    .description('write the jobs for corrections, and the relinks that they cause')
    .argument('<ENV>', 'the environment')
    .argument('<ID...>', 'the corrections')
    .option('--undo', 'take them out again')
    .addHelpText('after', examples('jclgen zap test DE12001 DE12002', 'jclgen zap test DE12002 --undo'))
    .action((environment: string, ids: string[], flags: Flags & { undo?: boolean }) =>
      produce(environment, { zaps: { ids, undo: flags.undo } }, flags, context),
    );
}
