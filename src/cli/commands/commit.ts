import { Option } from 'commander';
import type { CommitEntry } from '../../model/ledger/format.js';
import { count } from '../../model/words.js';
import type { Command } from '../command.js';
import type { Context } from '../context.js';

/** What an entry holds, in a few words. */
export function describeEntry({ effects: { products, zaps, datasets, steps } }: CommitEntry): string {
  const copied = datasets.filter(({ tape }) => tape).length;
  const ran = steps.filter((step) => step.ran).length;
  return (
    [
      ...products.map(({ code, version }) => `${code} ${version}`),
      ...zaps.map(({ id, action }) => `${id} ${action === 'apply' ? 'applied' : 'undone'}`),
      ...(copied > 0 ? [`${count(copied, 'data set')} copied`] : []),
      ...(ran > 0 && products.length === 0 ? [count(ran, 'step')] : []),
    ].join(', ') || 'manual steps'
  );
}

export function register(program: Command, context: Context): void {
  program
    .command('commit')
    .description('record in the ledger what the generated jobs did, once they have run')
    .argument('<ENV>', 'the environment')
    .fromFlag()
    .addOption(new Option('--undo', 'take the last commit back, by a new entry').conflicts('from'))
    .examples('commit test', 'commit test --from jobs', 'commit test --undo')
    .action(async (environment: string, { from, undo }: { from?: string; undo?: boolean }) => {
      const { commit, undoCommit } = await import('../../commands/commit.js');
      const options = { ...context.options, environment, from: context.optionalPath(from) };
      if (undo) {
        const last = context.unwrap(await undoCommit(options));
        if (last) context.say(`${last.environment}: took back the commit of ${last.time} (${describeEntry(last)}).`);
        return;
      }
      const { outcome, entry } = context.unwrap(await commit(options)) ?? {};
      if (outcome === 'empty') context.say(`${environment}: these jobs do nothing, so there is nothing to record.`);
      else if (outcome === 'repeated')
        context.say(`${environment}: already committed at ${entry?.time}; nothing has changed.`);
      else if (entry) context.say(`${entry.environment}: recorded ${describeEntry(entry)}.`);
    });
}
