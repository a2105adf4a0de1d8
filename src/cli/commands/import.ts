import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { Imported } from '../../commands/import/import.js';
import type { RuleLevels } from '../../model/checker.js';
import type { OsName } from '../../model/os.js';
import { count } from '../../model/words.js';
import { columns } from '../columns.js';
import { type Context, EXIT, examples } from '../context.js';
import { parseOs, parseRule } from './values.js';

interface Flags {
  code: string;
  version: string;
  env: string;
  name?: string;
  os?: OsName;
  param?: string[];
  placeholder?: string[];
  keep?: string[];
  rule?: RuleLevels;
  members?: boolean;
  skipRefused?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export function register(program: Command, context: Context): void {
  program
    .command('import')
    .description('turn existing jobs into a product table, skeletons and an environment that gives them back')
    .argument('<FILE...>', 'jobs, folders, globs or IEBUPDTE decks, in the order in which the jobs run')
    .requiredOption('--code <CODE>', "the product's code")
    .requiredOption('--version <VERSION>', "the product's version")
    .requiredOption('--env <NAME>', 'the new environment')
    .option('--name <TEXT>', "the product's name (default: its code)")
    .option('--os <OS>', 'os390, vse or bs2000 (default: recognised in the jobs)', parseOs)
    .option('--param <NAME=VALUE>', 'make a parameter of a value, or fill in a placeholder; may be repeated', repeated)
    .option('--placeholder <TEXT>', 'a placeholder of a form that is not recognised; may be repeated', repeated)
    .option('--keep <TEXT>', 'text that looks like a placeholder and is none; may be repeated', repeated)
    .option(
      '--rule <CODE=LEVEL>',
      'error, warning or off for a rule in the new environment; may be repeated',
      parseRule,
    )
    .option('--members', 'import the members that a job loads with IEBUPDTE, in place of the job')
    .option('--skip-refused', 'leave out the jobs that cannot be imported')
    .option('--dry-run', 'verify and list, and write nothing')
    .option('--json', 'print what was imported as JSON')
    .addHelpText(
      'after',
      examples(
        'jclgen import alloc.jcl link.jcl --code ABC --version 1.0.0 --env test',
        'jclgen import cntl --code ABC --version 1.0.0 --env test --param HLQ=SYS2.ABC',
        'jclgen import jobs.deck --code ABC --version 1.0.0 --env test --dry-run',
      ),
    )
    .action((files: string[], flags: Flags, command: Command) => run(files, flags, command, context));
}

function repeated(given: string, earlier: string[] = []): string[] {
  if (given.trim() === '') throw new InvalidArgumentError('It is blank.');
  return [...earlier, given];
}

async function run(files: string[], flags: Flags, command: Command, context: Context): Promise<void> {
  const [{ importJobs }, { targetFault }] = await Promise.all([
    import('../../commands/import/import.js'),
    import('../../commands/import/target.js'),
  ]);
  const refuse = (message: string): never => command.error(`error: ${message}`, { exitCode: EXIT.badUsage });
  const parameters = new Map<string, string>();
  for (const pair of flags.param ?? []) {
    const [, name = '', value = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? refuse('write --param NAME=VALUE.');
    if (parameters.has(name.toUpperCase())) refuse(`--param names ${name} twice.`);
    parameters.set(name.toUpperCase(), value);
  }
  const { env: environment, placeholder: placeholders, rule: rules } = flags;
  const options = { ...flags, files, environment, placeholders, rules, parameters: Object.fromEntries(parameters) };
  const fault = targetFault(options);
  if (fault) refuse(fault);
  const imported = context.unwrap(importJobs({ ...options, workspace: context.workspace, cwd: context.terminal.cwd }));
  if (imported && flags.json) context.printJson(imported);
  else if (imported) context.print(listing(imported, flags.dryRun === true, context));
}

function listing(imported: Imported, isDryRun: boolean, context: Context): string {
  const { jobs, skipped, skeletons, parameters, tables, environment, awaitsValues } = imported;
  const { bold } = context.paint();
  const shown = (name: string): string => context.display(join(context.workspace, name));
  const table = (heading: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [columns([heading, ...rows], bold)] : [];
  const listed = (open: boolean): string[][] =>
    parameters
      .filter((each) => each.open === open)
      .map(({ name, value, places }) => [name, value ?? '(secret)', String(places)]);
  const steps = jobs.reduce((sum, job) => sum + job.steps, 0);
  const open = listed(true);
  const next = `jclgen ${context.directory === '.' ? '' : `-C ${context.directory} `}generate ${environment}`;
  const ending = [
    `${count(jobs.length, 'file')} with ${count(steps, 'step')} ${jobs.length === 1 ? 'comes' : 'come'} back card for card${awaitsValues ? ', with values for the placeholders' : ''}${skipped.length > 0 ? `; ${skipped.length} left out` : ''}.`,
    `${isDryRun ? 'Would write' : 'Wrote'} ${shown(tables.environment)}, ${shown(tables.product)} and ${count(skeletons.length, 'skeleton')} in ${shown(`skeletons/${imported.os}`)}.`,
    ...(jobs.length > 1 ? [`They run in the order above, which "after" in ${shown(tables.product)} sets.`] : []),
    ...(open.length > 0
      ? [
          `Fill in the ${count(open.length, 'placeholder')} in ${shown(tables.environment)}: until then generate ${awaitsValues ? 'refuses' : 'warns'}.`,
        ]
      : []),
    ...(isDryRun ? [] : [`Next: ${next}`]),
  ];
  return [
    ...table(
      ['Comes back as', 'From', 'Steps'],
      jobs.map(({ file, from, steps: own }) => [file, from, own > 0 ? String(own) : '-']),
    ),
    ...table(['Parameter', 'Value', 'Places'], listed(false)),
    ...table(['To fill in', 'Placeholder', 'Places'], open),
    `${ending.join('\n')}\n`,
  ].join('\n');
}
