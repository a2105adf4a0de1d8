import { type Command, InvalidArgumentError, Option } from 'commander';
import type { DeckChoices } from '../../commands/generate/deck.js';
import { CODE_PAGES, type CodePage, findCodePage } from '../../model/code-pages.js';
import type { PlanOptions } from '../../stages/pipeline.js';
import type { Context } from '../context.js';
import { parseNames } from './values.js';

/** The flags that say what to plan. */
export interface PlanFlags {
  job?: string[];
  restart?: string;
  reinstall?: string[];
  allowDowngrade?: boolean;
  changed?: boolean;
}

/** The flags that say how to write it. */
export interface OutputFlags extends Partial<Omit<DeckChoices, 'format'>> {
  format?: DeckChoices['format'] | 'files';
  out?: string;
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

function codePage(given: string): CodePage {
  const page = findCodePage(given);
  if (!page) throw new InvalidArgumentError(`The code pages are ${CODE_PAGES.join(', ')}.`);
  return page;
}

function format(given: string): string {
  if (!/^(files|iebupdte|libr)$/i.test(given))
    throw new InvalidArgumentError('The formats are files, iebupdte and libr.');
  return given.toLowerCase();
}

export function withExcerptFlags(command: Command): Command {
  return command
    .option('--job <JOBS>', 'only these jobs, with commas between', parseNames)
    .option('--restart <JOB.STEP>', 'only what is left, from that step on');
}

export function withPlanFlags(command: Command): Command {
  return withExcerptFlags(command)
    .option('--reinstall <CODES>', 'install these installed products again', parseNames)
    .option('--allow-downgrade', 'accept a version older than the installed one')
    .addOption(new Option('--changed', 'only the steps that changes since the commit affect').conflicts('reinstall'));
}

export function withFormatFlags(command: Command): Command {
  return command
    .option('--out <PATH>', 'the folder (default: out/ENV), or the file for a deck (default: standard output)')
    .option('--force', 'overwrite jobs that someone has edited')
    .option('--format <FORMAT>', 'files (the default), or one deck: iebupdte or libr', format)
    .option('--load-job', 'wrap the deck in the job that loads it')
    .option('--library <NAME>', 'the library that it loads (default: the parameter JOB-LIBRARY)')
    .option('--no-mask', 'leave POWER cards unmasked in a LIBR deck')
    .option('--encoding <PAGE>', `write EBCDIC records: ${CODE_PAGES.join(', ')}`, codePage)
    .hook('preAction', (self) => {
      const { format: chosen = 'files', loadJob, library, mask, json, dryRun, out } = self.opts<OutputFlags>();
      if (loadJob && chosen === 'files') self.error('error: --load-job needs --format iebupdte or --format libr');
      if (library !== undefined && !loadJob) self.error('error: --library needs --load-job');
      if (mask === false && chosen !== 'libr') self.error('error: --no-mask needs --format libr');
      if (json && !dryRun && chosen !== 'files' && out === undefined)
        self.error('error: --json and the deck cannot share standard output; add --out');
    });
}

export function withOutputFlags(command: Command): Command {
  return withFormatFlags(command)
    .option('--dry-run', 'list the jobs and steps, and write nothing')
    .option('--json', 'print the plan as JSON');
}

export function planOptions(environment: string, flags: PlanFlags, context: Context): PlanOptions {
  const { job: jobs, restart, reinstall, allowDowngrade, changed } = flags;
  return {
    workspace: context.workspace,
    variables: context.terminal.env,
    environment,
    jobs,
    restart,
    reinstall,
    allowDowngrade,
    changed,
  };
}
