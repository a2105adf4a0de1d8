import type { Command } from 'commander';
import { printable } from '../../model/diagnostics/render.js';
import { columns } from '../columns.js';
import { type Context, examples } from '../context.js';
import { type PlanFlags, planOptions, withPlanFlags } from './options.js';

type Flags = PlanFlags & { from?: string; json?: boolean };

async function showJobs(environment: string, flags: Flags, context: Context): Promise<void> {
  const { diffJobs } = await import('../../commands/diff/jobs.js');
  const files = context.unwrap(
    diffJobs({ ...planOptions(environment, flags, context), from: context.optionalPath(flags.from) }),
  );
  if (!files) return;
  if (flags.json) return context.printJson({ files });
  if (files.length === 0) context.say('The jobs on disk are what generating now would give.');
  const { bold, red, green, cyan } = context.paint();
  const colours: Record<string, (line: string) => string> = { '-': red, '+': green, '@': cyan };
  for (const { file, status, lines } of files) {
    const head = [
      `--- ${status === 'added' ? '/dev/null' : `${file} (on disk)`}`,
      `+++ ${status === 'removed' ? '/dev/null' : `${file} (now)`}`,
    ];
    context.print(
      `${[...head.map(bold), ...lines.map((line) => (colours[line.charAt(0)] ?? String)(printable(line)))].join('\n')}\n`,
    );
  }
}

async function showEnvironments(environment: string, other: string, flags: Flags, context: Context): Promise<void> {
  const { diffEnvironments } = await import('../../commands/diff/environments.js');
  const differences = context.unwrap(diffEnvironments({ ...planOptions(environment, {}, context), other }));
  if (!differences) return;
  const shown = (value: string | null): string => (value === null ? '-' : value || '(blank)');
  const rows = differences.map((each) => [each.kind, each.name, shown(each.one), shown(each.other)]);
  if (flags.json) context.printJson({ one: environment, other, differences });
  else if (rows.length > 0)
    context.print(columns([['Kind', 'Name', environment, other], ...rows], context.paint().bold));
  else context.say('They have the same products, parameters, settings and corrections.');
}

export function register(program: Command, context: Context): void {
  withPlanFlags(program.command('diff'))
    .description('show what generating now would change in the jobs on disk, or compare two environments')
    .argument('<ENV>', 'the environment')
    .argument('[OTHER]', 'another, to compare products, parameters and corrections with')
    .option('--from <DIR>', 'the folder of the jobs (default: out/ENV)')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('jclgen diff test', 'jclgen diff demo-test demo-production'))
    .action((environment: string, other: string | undefined, flags: Flags, command: Command) => {
      if (other === undefined) return showJobs(environment, flags, context);
      if (Object.keys(flags).some((flag) => flag !== 'json'))
        command.error('error: with two environments, diff takes only --json');
      return showEnvironments(environment, other, flags, context);
    });
}
