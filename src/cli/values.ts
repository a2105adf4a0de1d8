import { InvalidArgumentError } from 'commander';
import { NAMES, OS, RULE_LEVEL, type Spelling } from '../commands/api/spellings.js';
import type { RuleLevels } from '../model/checker.js';

/** Reads a flag's value as the library reads the option of that meaning. */
export function parser<T>({ read, hint }: Spelling<T>): (given: string) => T {
  return (given) => {
    const value = read(given);
    if (value === undefined) throw new InvalidArgumentError(hint);
    return value;
  };
}

/** For a flag that takes `KEY=VALUE`, and may be repeated. */
export function pairParser<T>(spelling: Spelling<T>, example: string) {
  return (given: string, earlier: Readonly<Record<string, T>> = {}): Record<string, T> => {
    const [, key, value = ''] = /^([^=]+)=(.*)$/.exec(given) ?? [];
    if (!key) throw new InvalidArgumentError(`Write it as ${example}.`);
    return { ...earlier, [key]: parser(spelling)(value) };
  };
}

/** Names with commas between them, from a flag that may be repeated. */
export function parseNames(given: string, earlier: string[] = []): string[] {
  return [...earlier, ...parser(NAMES)(given)];
}

export const parseOs = parser(OS);
export const parseRule: (given: string, earlier?: RuleLevels) => RuleLevels = pairParser(RULE_LEVEL, 'disp=off');
