import { type Command, Option } from 'commander';
import type { CommitEntry } from '../../model/ledger/format.js';
import { count } from '../../model/words.js';
import { type Context, examples } from '../context.js';

/** What an entry holds, in a few words. */
export function describeEntry({ effects: { products, zaps, datasets, steps } }: CommitEntry): string {
  const copied = datasets.filter(({ tape }) => tape).length;
  const ran = steps.filter((step) => step.ran).length;
  return [
    ...products.map(({ code, version }) => `${code} ${version}`),
    ...zaps.map(({ id, action }) => `${id} ${action === 'apply' ? 'applied' : 'undone'}`),
    ...(copied > 0 ? [`${count(copied, 'data set')} copied`] : []),
    ...(ran > 0 && products.length === 0 ? [count(ran, 'step')] : []),
  ].join(', ');
}

export function register(program: Command, context: Context): void {
  program
    .command('commit')
    .description('record in the ledger what the generated jobs did, once they have run')
    .argument('<ENV>', 'the environment')
    .option('--from <DIR>', 'the folder of the jobs (default: out/ENV)')
    .addOption(new Option('--undo', 'take the last commit back, by a new entry').conflicts('from'))
    .addHelpText('after', examples('jclgen commit test', 'jclgen commit test --from jobs', 'jclgen commit test --undo'))
    .action(async (environment: string, flags: { from?: string; undo?: boolean }) => {
      const { commit, undoCommit } = await import('../../commands/commit.js');
      const options = { workspace: context.workspace, variables: context.terminal.env, environment };
      if (flags.undo) {
        const entry = context.unwrap(await undoCommit(options));
        if (entry)
          context.say(`${entry.environment}: took back the commit of ${entry.time} (${describeEntry(entry)}).`);
        return;
      }
      const { outcome, entry } =
        context.unwrap(await commit({ ...options, from: context.optionalPath(flags.from) })) ?? {};
      if (outcome === 'empty') context.say(`${environment}: these jobs do nothing, so there is nothing to record.`);
      else if (outcome === 'repeated')
        context.say(`${environment}: already committed at ${entry?.time}; nothing has changed.`);
      else if (entry) context.say(`${entry.environment}: recorded ${describeEntry(entry)}.`);
    });
}
