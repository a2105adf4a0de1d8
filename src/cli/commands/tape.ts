import type { Command } from 'commander';
import { columns } from '../columns.js';
import { type Context, examples } from '../context.js';
import { produce } from './generate.js';
import { type OutputFlags, type PlanFlags, withExcerptFlags, withOutputFlags } from './options.js';

export function register(program: Command, context: Context): void {
  const tape = program
    .command('tape')
    .description('list the tapes, or copy data sets from them with no installation')
    .addHelpText('after', examples('jclgen tape list test', 'jclgen tape copy test DEM123.LOAD'));

  tape
    .command('list')
    .description('list what is on the tapes')
    .argument('[ENV]', "show where this environment's library group has each data set")
    .option('--json', 'print JSON')
    .addHelpText('after', examples('jclgen tape list', 'jclgen tape list test --json'))
    .action(async (environment: string | undefined, { json }: { json?: boolean }) => {
      const { listTapes } = await import('../../commands/tapes.js');
      const tapes = context.unwrap(
        listTapes({ workspace: context.workspace, variables: context.terminal.env, environment }),
      );
      if (!tapes) return;
      const rows = tapes.flatMap(({ volser, job, datasets }) =>
        datasets.map(({ file, name, sizeKb, dsn, onDisk }) => [
          volser,
          job,
          String(file),
          name,
          String(sizeKb ?? ''),
          ...(dsn ? [dsn, onDisk ? 'on disk' : 'on tape only'] : []),
        ]),
      );
      const heading = ['Tape', 'Job', 'File', 'Data set', 'KB', ...(environment ? ['Name on disk', 'Status'] : [])];
      if (json) context.printJson({ tapes });
      else if (rows.length > 0) context.print(columns([heading, ...rows], context.paint().bold));
      else context.say('No tape is described under tapes/.');
    });

  withOutputFlags(withExcerptFlags(tape.command('copy')))
    .description("write the jobs that copy data sets into the environment's library group")
    .argument('<ENV>', 'the environment')
    .argument('<NAME...>', 'data sets, or the volsers of whole tapes')
    .addHelpText('after', examples('jclgen tape copy test DEM123.LOAD DEM123.SRCE', 'jclgen tape copy test T12345'))
    .action((environment: string, copy: string[], flags: PlanFlags & OutputFlags) =>
      produce(environment, { copy }, flags, context),
    );
}
