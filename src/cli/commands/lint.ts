import { readdirSync } from 'node:fs';
import type { Command } from 'commander';
import type { RuleLevels } from '../../model/checker.js';
import { type Diagnostic, Reporter } from '../../model/diagnostics/reporter.js';
import type { OsName } from '../../model/os.js';
import { count } from '../../model/words.js';
import type { SiteFile } from '../../stages/load/site-file.js';
import { type Context, EXIT, examples } from '../context.js';
import { parseOs, parseRule } from './values.js';

interface Options {
  os?: OsName;
  json?: boolean;
  rule?: RuleLevels;
}

export function register(program: Command, context: Context): void {
  program
    .command('lint')
    .description('check jobs and procedures, generated or not')
    .argument('<FILE...>', 'files, folders or globs')
    .option('--os <OS>', 'os390, vse or bs2000 (default: recognised in each file)', parseOs)
    .option('--rule <CODE=LEVEL>', 'make a rule an error or a warning, or switch it off; may be repeated', parseRule)
    .option('--json', 'print the diagnostics as JSON')
    .addHelpText(
      'after',
      examples(
        'jclgen lint out/test',
        'jclgen lint --os z/VSE INSTALL.JCL',
        "jclgen lint 'cntl/**/*.jcl' --rule duplicate-step=off --json",
      ),
    )
    .action((files: string[], options: Options, command: Command) => lint(files, options, command, context));
}

async function lint(
  files: string[],
  { os, json, rule = {} }: Options,
  command: Command,
  context: Context,
): Promise<void> {
  const [{ lintFiles, RULES }, { didYouMean }, { ADJUSTABLE_CODES }] = await Promise.all([
    import('../../commands/lint/lint.js'),
    import('../../model/diagnostics/nearest.js'),
    import('../../model/diagnostics/codes/engine.js'),
  ]);
  // jclgen.yaml also holds the levels of the codes that only generating gives.
  const codes = [...RULES.map(({ code }) => code), ...ADJUSTABLE_CODES];
  const advice = (code: string): string | undefined => didYouMean(code, codes, 'The codes are in docs/lint.md.');
  for (const code of Object.keys(rule)) {
    if (!codes.includes(code))
      command.error(`error: no rule has the code ${code}. ${advice(code)}`, { exitCode: EXIT.badUsage });
  }
  const reporter = new Reporter();
  const site = await readSite(context.workspace, reporter);
  for (const [code, origin] of site?.ruleOrigins ?? []) {
    if (!codes.includes(code))
      reporter.error('unknown-key', `No rule has the code ${code}.`, origin, { hint: advice(code) });
  }
  let checked = 0;
  const rules = { ...site?.rules, ...rule };
  const found = lintFiles(files, {
    os,
    rules,
    cwd: context.terminal.cwd,
    ebcdic: site?.ebcdic,
    onFile: () => checked++,
  });
  const diagnostics = [...reporter.diagnostics, ...found];
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) context.status = EXIT.badInput;
  if (json) context.printJson({ diagnostics: diagnostics.map((each) => toJson(each, context)) });
  else {
    context.show(diagnostics);
    context.print(
      `${count(checked, 'file')} checked: ${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}.\n`,
    );
  }
}

/** The YAML parser takes as long to load as a hundred jobs to check, so it is loaded only for a file that is there. */
async function readSite(workspace: string, reporter: Reporter): Promise<SiteFile | undefined> {
  if (lacksSiteFile(workspace)) return undefined;
  const { readSiteFile } = await import('../../stages/load/site-file.js');
  return readSiteFile(workspace, reporter);
}

function lacksSiteFile(workspace: string): boolean {
  try {
    return !readdirSync(workspace).some((name) => /^jclgen\.ya?ml$/i.test(name));
  } catch {
    // The reader of the file says what is wrong with the folder.
    return false;
  }
}

function toJson({ file, line, column, severity, code, message }: Diagnostic, context: Context): Diagnostic {
  return { file: context.display(file), line, column, severity, code, message };
}
