import { Option } from 'commander';
import { CODE_PAGE, DECK_FORMATS, oneOf } from '../../commands/api/spellings.js';
import type { DeckChoices } from '../../commands/generate/deck.js';
import type { PlanOptions } from '../../commands/generate/generate.js';
import { CODE_PAGES } from '../../model/code-pages.js';
import type { Command } from '../command.js';
import type { Context } from '../context.js';
import { parseNames, parser } from './values.js';

/** The flags that say what to plan. */
export interface PlanFlags {
  job?: string[];
  restart?: string;
  reinstall?: string[];
  allowDowngrade?: boolean;
  changed?: boolean;
  zap?: string[];
  undo?: boolean;
}

/** The flags that say how to write it. */
export interface OutputFlags extends Partial<Omit<DeckChoices, 'format'>> {
  format?: DeckChoices['format'] | 'files';
  out?: string;
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export const FROM_FLAG = ['--from <DIR>', 'the folder of the jobs (default: out/ENV)'] as const;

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

/** The flags of `plan`, and those that stand for the command `zap`. */
export function withPlanAndZapFlags(command: Command): Command {
  const zap = new Option('--zap <IDS>', 'the jobs of these corrections, with commas between');
  return withPlanFlags(command)
    .addOption(zap.argParser(parseNames).conflicts(['reinstall', 'changed']))
    .option('--undo', 'with --zap: the jobs that take them out')
    .hook('preAction', () => {
      const flags = command.opts<PlanFlags>();
      if (flags.undo && !flags.zap) command.error('error: --undo needs --zap');
    });
}

export function withFormatFlags(command: Command): Command {
  const parseFormat = parser(oneOf('formats', ['files', ...DECK_FORMATS]));
  return command
    .option('--out <PATH>', 'the folder (default: out/ENV), or the file for a deck (default: standard output)')
    .option('--force', 'overwrite jobs that someone has edited')
    .option('--format <FORMAT>', `files (the default), or one deck: ${DECK_FORMATS.join(' or ')}`, parseFormat)
    .option('--load-job', 'wrap the deck in the job that loads it')
    .option('--library <NAME>', 'the library that it loads (default: the parameter JOB-LIBRARY)')
    .option('--no-mask', 'leave POWER cards unmasked in a LIBR deck')
    .option('--encoding <PAGE>', `write EBCDIC records: ${CODE_PAGES.join(', ')}`, parser(CODE_PAGE))
    .hook('preAction', () => {
      const conflict = formatConflict(command.opts());
      if (conflict) command.error(`error: ${conflict}`);
    });
}

function formatConflict({ format = 'files', loadJob, library, mask, json, dryRun, out }: OutputFlags): string | false {
  const isDeck = format !== 'files';
  if (loadJob && !isDeck) return `--load-job needs --format ${DECK_FORMATS.join(' or --format ')}`;
  if (library !== undefined && !loadJob) return '--library needs --load-job';
  if (mask === false && format !== 'libr') return '--no-mask needs --format libr';
  const printsDeck = isDeck && !dryRun && out === undefined;
  return printsDeck && json === true && '--json and the deck cannot share standard output; add --out';
}

export function withOutputFlags(command: Command): Command {
  return withFormatFlags(command)
    .option('--dry-run', 'list the jobs and steps, and write nothing')
    .option('--json', 'print the plan as JSON');
}

export function planOptions(environment: string, flags: PlanFlags, context: Context): PlanOptions {
  const { job: jobs, restart, reinstall, allowDowngrade, changed, zap, undo } = flags;
  const zaps = zap && { ids: zap, undo };
  return { ...context.options, environment, jobs, restart, reinstall, allowDowngrade, changed, zaps };
}
