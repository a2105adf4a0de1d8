import type { OsName } from '../../model/os.js';
import { columns } from '../columns.js';
import type { Command } from '../command.js';
import type { Context } from '../context.js';
import { parseOs } from '../values.js';

export function register(program: Command, context: Context): void {
  program
    .command('init')
    .description('write a small workspace that generates at once; nothing is overwritten')
    .argument('[DIR]', 'the folder, which is made if need be (default: the workspace)')
    .option('--os <OS>', 'os390, vse or bs2000, or a usual spelling such as z/OS (default: os390)', parseOs)
    .examples('init site', 'init --os z/VSE')
    .action(async (directory: string | undefined, { os }: { os?: OsName }) => {
      const { initWorkspace } = await import('../../commands/init.js');
      const workspace = context.optionalPath(directory) ?? context.workspace;
      const made = context.unwrap(initWorkspace({ workspace, os }));
      if (!made) return;
      context.print(columns([['Wrote', ''], ...made.files.map(({ name, purpose }) => [`  ${name}`, purpose])]));
      for (const { name, line } of made.lacking) context.say(`${name} was there already. Add this line to it: ${line}`);
      context.print(`\nNext: ${context.commandLine(['generate', made.environment], workspace)}\n`);
    });
}
