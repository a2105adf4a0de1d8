import type { Rule, RuleLevels } from '../../model/checker.js';
import { RULE_CODES, type RuleCode } from '../../model/diagnostics/codes/rules.js';
import type { Severity } from '../../model/diagnostics/reporter.js';
import { OS_NAMES, type OsName } from '../../model/os.js';
import { SYSTEMS } from '../../systems/index.js';

/** Every rule once, in the order of their codes, with the systems that have it. */
export const RULES: readonly (Rule & { systems: OsName[] })[] = (Object.keys(RULE_CODES) as RuleCode[])
  .sort()
  .map((code) => {
    const [severity, summary] = RULE_CODES[code];
    const owners = OS_NAMES.filter((os) => SYSTEMS[os].checker.rules.some((rule) => rule.code === code));
    // A rule that no system lists applies before the system is known.
    return { code, severity, summary, systems: owners.length > 0 ? owners : [...OS_NAMES] };
  });

/** Drops the findings of rules that a site has switched off, and gives the others the severity that it chose. */
export function applyLevels<T extends { code: string; severity: Severity }>(
  findings: readonly T[],
  levels: RuleLevels,
): T[] {
  return findings.flatMap((finding) => {
    const level = Object.hasOwn(levels, finding.code) ? levels[finding.code] : undefined;
    if (level === 'off') return [];
    return level === undefined ? finding : { ...finding, severity: level };
  });
}
