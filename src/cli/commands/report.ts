import { type Command, Option } from 'commander';
import type { Result } from '../../model/diagnostics/reporter.js';
import type { OsName } from '../../model/os.js';
import { type Context, examples } from '../context.js';
import type { View } from '../terminal/view.js';
import { type GenerationFlags, generationOptions, withGenerationFlags } from './explain.js';
import { parseOs } from './values.js';

interface Flags {
  json?: boolean;
  csv?: boolean;
  os?: OsName;
  all?: boolean;
}

async function show<T>(result: Result<T>, view: View<T>, flags: Flags, context: Context): Promise<void> {
  const report = context.unwrap(result);
  if (report === undefined) return;
  if (flags.json) context.printJson(report);
  else if (flags.csv) context.print((await import('../terminal/csv.js')).csv(view.table(report)));
  else context.print(view.text(report, context.paint()));
}

async function writeRunbook(
  environment: string,
  flags: GenerationFlags & { out?: string; json?: boolean },
  context: Context,
): Promise<void> {
  const { reportRunbook } = await import('../../commands/report/runbook.js');
  const runbook = context.unwrap(reportRunbook(generationOptions(environment, flags, context)));
  if (!runbook) return;
  const { renderRunbook } = await import('../../web/runbook/page.js');
  const content = flags.json ? `${JSON.stringify(runbook, null, 2)}\n` : renderRunbook(runbook);
  if (flags.out === undefined || flags.out === '-') return context.print(content);
  const { writeFile } = await import('../../stages/write/jobs.js');
  const path = context.unwrap(writeFile(context.path(flags.out), content, context.workspace));
  if (path !== undefined) context.say(`${runbook.environment}: runbook in ${context.display(path)}.`);
}

export function register(program: Command, context: Context): void {
  const report = program
    .command('report')
    .description(
      'show products, environments, parameters, libraries, corrections, history or skeletons, or write a runbook',
    )
    .addHelpText(
      'after',
      examples(
        'jclgen report environments',
        'jclgen report product NAT',
        'jclgen report runbook demo-os390 --out runbook.html',
      ),
    );
  const add = (name: string, description: string, table: string, ...lines: string[]): Command =>
    report
      .command(name)
      .description(description)
      .option('--json', 'print JSON')
      .addOption(new Option('--csv', `print ${table} as CSV`).conflicts('json'))
      .addHelpText('after', examples(...lines.map((line) => `jclgen report ${name} ${line}`.trimEnd())));
  const where = () => ({ workspace: context.workspace, variables: context.terminal.env });
  const osOption = (): Option => new Option('--os <OS>', 'only for this system').argParser(parseOs);
  const allEnvironments = "also the shipped environments, beside the workspace's own";

  add('products', 'list every product version that has a table', 'the list', '', '--os vse --csv')
    .addOption(osOption())
    .action(async (flags: Flags) => {
      const { reportProducts } = await import('../../commands/report/products.js');
      const { productsView } = await import('../terminal/products.js');
      await show(reportProducts({ ...where(), os: flags.os }), productsView, flags, context);
    });

  add('product', 'show all that is known of installing a product', 'its steps', 'PRD', 'NAT 3.1.6 --os bs2000')
    .argument('<CODE>', "the product's code, or the id of a version")
    .argument('[VERSION]', 'default: the newest')
    .addOption(osOption())
    .action(async (product: string, version: string | undefined, flags: Flags) => {
      const { reportProduct } = await import('../../commands/report/products.js');
      const { productView } = await import('../terminal/products.js');
      await show(reportProduct({ ...where(), product, version, os: flags.os }), productView, flags, context);
    });

  add('environments', 'show what is installed where, and since when', 'the list', '', '--all --csv')
    .option('--all', allEnvironments)
    .action(async (flags: Flags) => {
      const { reportEnvironments } = await import('../../commands/report/environments.js');
      const { environmentsView } = await import('../terminal/environments.js');
      await show(reportEnvironments({ ...where(), all: flags.all }), environmentsView, flags, context);
    });

  add('environment', "show an environment's products, library names and corrections", 'its products', 'demo-upgrade')
    .argument('<ENV>', 'the environment')
    .action(async (environment: string, flags: Flags) => {
      const { reportEnvironment } = await import('../../commands/report/environments.js');
      const { environmentView } = await import('../terminal/environments.js');
      await show(reportEnvironment({ ...where(), environment }), environmentView, flags, context);
    });

  add(
    'parameters',
    'show each value, where it was set, what it overrides and which steps use it',
    'the values',
    'demo-test',
    'demo-test --csv',
  )
    .argument('<ENV>', 'the environment')
    .action(async (environment: string, flags: Flags) => {
      const { reportParameters } = await import('../../commands/report/parameters.js');
      const { parametersView } = await import('../terminal/parameters.js');
      await show(reportParameters({ ...where(), environment }), parametersView, flags, context);
    });

  add('libraries', 'show what is on disk in each library group', 'the data sets', '', '--json')
    .option('--all', allEnvironments)
    .action(async (flags: Flags) => {
      const { reportLibraries } = await import('../../commands/report/libraries.js');
      const { librariesView } = await import('../terminal/ledger.js');
      await show(reportLibraries({ ...where(), all: flags.all }), librariesView, flags, context);
    });

  add(
    'zaps',
    'show the corrections, where each is applied, and pending relinks',
    'the corrections',
    '',
    '--csv',
  ).action(async (flags: Flags) => {
    const { reportZaps } = await import('../../commands/report/zaps.js');
    const { zapsView } = await import('../terminal/ledger.js');
    await show(reportZaps(where()), zapsView, flags, context);
  });

  add('history', 'show the ledger', 'the entries', '', 'demo-test --csv')
    .argument('[ENV]', 'only this environment')
    .action(async (environment: string | undefined, flags: Flags) => {
      const { reportHistory } = await import('../../commands/report/history.js');
      const { historyView } = await import('../terminal/ledger.js');
      await show(reportHistory({ ...where(), environment }), historyView, flags, context);
    });

  add(
    'skeletons',
    "show the site's skeletons, and how each differs from the shipped one",
    'the list',
    '',
    '--all --os vse',
  )
    .addOption(osOption())
    .option('--all', 'also the shipped skeletons that are not replaced')
    .action(async (flags: Flags) => {
      const { reportSkeletons } = await import('../../commands/report/skeletons.js');
      const { skeletonsView } = await import('../terminal/skeletons.js');
      await show(reportSkeletons({ ...where(), os: flags.os, all: flags.all }), skeletonsView, flags, context);
    });

  withGenerationFlags(report.command('runbook'))
    .description('write one HTML page to review the jobs by, and to follow while they run')
    .argument('<ENV>', 'the environment')
    .option('--out <FILE>', 'the file (default: standard output)')
    .option('--json', "the page's contents as JSON, in place of HTML")
    .addHelpText(
      'after',
      examples(
        'jclgen report runbook demo-os390 --out runbook.html',
        'jclgen report runbook test --zap DE12001 --out DE12001.html',
      ),
    )
    .action((environment: string, flags: GenerationFlags) => writeRunbook(environment, flags, context));
}
