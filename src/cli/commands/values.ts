import { InvalidArgumentError } from 'commander';
import type { RuleLevel, RuleLevels } from '../../model/checker.js';
import { findOs, OS_NAMES, type OsName } from '../../model/os.js';

/** Names with commas between them, from a flag that may be repeated. */
export function parseNames(given: string, earlier: string[] = []): string[] {
  const list = given.split(',').map((name) => name.trim());
  if (list.includes('')) throw new InvalidArgumentError('A name is blank.');
  return [...earlier, ...list];
}

export function parseOs(spelling: string): OsName {
  const os = findOs(spelling);
  if (!os) throw new InvalidArgumentError(`The systems are ${OS_NAMES.join(', ')}.`);
  return os;
}

export function parseRule(choice: string, earlier: RuleLevels = {}): RuleLevels {
  const [, code, level] = /^([a-z][a-z0-9-]*)=(error|warning|off)$/.exec(choice) ?? [];
  if (!code) throw new InvalidArgumentError('Write CODE=error, CODE=warning or CODE=off.');
  return { ...earlier, [code]: level as RuleLevel };
}
