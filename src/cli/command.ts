import { Command as Commander } from 'commander';

/** A command whose help ends with examples. */
export class Command extends Commander {
  override createCommand(name?: string): Command {
    return new Command(name);
  }

  /** Each is a command line without the word `jclgen`. */
  examples(...lines: string[]): this {
    return this.addHelpText('after', `\nExamples:\n${lines.map((line) => `  jclgen ${line}`.trimEnd()).join('\n')}`);
  }
}
