import type { Command } from 'commander';
import { count } from '../../model/words.js';
import { columns } from '../columns.js';
import { type Context, examples } from '../context.js';
import { type OutputFlags, withFormatFlags } from './options.js';

async function unload(environment: string, name: string, flags: OutputFlags, context: Context): Promise<void> {
  const { unloadDeck, unloadJobs } = await import('../../commands/saved.js');
  const { format = 'files', out, force } = flags;
  const options = { ...flags, workspace: context.workspace, variables: context.terminal.env, environment, name };
  if (format !== 'files') {
    const deck = context.unwrap(unloadDeck({ ...options, format }));
    if (deck) (await import('../produce.js')).deliverDeck(deck, flags, context);
    return;
  }
  const { jobFolder, writeJobs } = await import('../../stages/write/jobs.js');
  const jobs = context.unwrap(unloadJobs(options));
  const written =
    jobs &&
    context.unwrap(
      writeJobs(jobs, context.optionalPath(out) ?? jobFolder(context.workspace, jobs.manifest.environment), { force }),
    );
  if (written)
    context.say(
      `${environment}: ${count(written.manifest.jobs.length, 'job')} of ${name} in ${context.display(written.folder)}.`,
    );
}

export function register(program: Command, context: Context): void {
  program
    .command('save')
    .description('keep the jobs on disk under a name, edits included')
    .argument('<ENV>', 'the environment')
    .argument('<NAME>', 'the name')
    .option('--from <DIR>', 'the folder of the jobs (default: out/ENV)')
    .option('--force', 'replace saved jobs of that name')
    .addHelpText('after', examples('jclgen save test first-install'))
    .action(async (environment: string, name: string, { from, force }: { from?: string; force?: boolean }) => {
      const { saveJobs } = await import('../../commands/saved.js');
      const folder = context.unwrap(
        saveJobs({ workspace: context.workspace, environment, name, from: context.optionalPath(from), force }),
      );
      if (folder) context.say(`${environment}: saved in ${context.display(folder)}.`);
    });

  program
    .command('saved')
    .description('list the saved jobs')
    .argument('[ENV]', 'only those of this environment')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('jclgen saved', 'jclgen saved test --json'))
    .action(async (environment: string | undefined, { json }: { json?: boolean }) => {
      const { listSaved } = await import('../../commands/saved.js');
      const saved = context.unwrap(listSaved({ workspace: context.workspace, environment }));
      if (!saved) return;
      const rows = saved.map((each) => [
        each.environment,
        each.name,
        String(each.jobs.length),
        each.installs.join(' '),
        each.edited.join(' '),
      ]);
      if (json) context.printJson({ saved });
      else if (rows.length > 0)
        context.print(columns([['Environment', 'Name', 'Jobs', 'Installs', 'Edited'], ...rows], context.paint().bold));
      else context.say('No jobs are saved.');
    });

  withFormatFlags(program.command('unload'))
    .description('write saved jobs out again, as files or as one deck')
    .argument('<ENV>', 'the environment')
    .argument('<NAME>', 'the name under which they were saved')
    .addHelpText(
      'after',
      examples('jclgen unload test first-install --out jobs', 'jclgen unload test first-install --format iebupdte'),
    )
    .action((environment: string, name: string, flags: OutputFlags) => unload(environment, name, flags, context));
}
