import type { Command } from '../command.js';
import type { Context } from '../context.js';
import {
  type OutputFlags,
  type PlanFlags,
  planOptions,
  withExcerptFlags,
  withOutputFlags,
  withPlanFlags,
} from './options.js';

export type GenerateFlags = PlanFlags & OutputFlags & { copy?: string[] };

export async function runGenerate(environment: string, flags: GenerateFlags, context: Context): Promise<void> {
  const { produce } = await import('../produce.js');
  produce({ ...planOptions(environment, flags, context), copy: flags.copy }, flags, context);
}

export function register(program: Command, context: Context): void {
  withPlanFlags(program.command('plan'))
    .description('list the jobs and steps after every check, and write nothing')
    .argument('<ENV>', 'the environment')
    .option('--json', 'print the plan as JSON')
    .examples('plan demo-os390', 'plan test --json', 'plan test --reinstall NAT')
    .action((environment: string, flags: PlanFlags) => runGenerate(environment, { ...flags, dryRun: true }, context));

  withOutputFlags(withPlanFlags(program.command('generate')))
    .description("write an environment's jobs, as files or as one deck")
    .argument('<ENV>', 'the environment')
    .examples(
      'generate demo-os390',
      'generate demo-vse --format libr --load-job --out load.jcl',
      'generate test --encoding IBM-1047',
      'generate test --restart I060.0020',
    )
    .action((environment: string, flags: GenerateFlags) => runGenerate(environment, flags, context));

  withOutputFlags(withExcerptFlags(program.command('zap')))
    .description('write the jobs for corrections, and the relinks that they cause')
    .argument('<ENV>', 'the environment')
    .argument('<ID...>', 'the corrections')
    .option('--undo', 'take them out again')
    .examples('zap test DE12001 DE12002', 'zap test DE12002 --undo')
    .action((environment: string, zap: string[], flags: GenerateFlags) =>
      runGenerate(environment, { ...flags, zap }, context),
    );
}
