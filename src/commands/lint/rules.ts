import type { Rule, RuleLevels } from '../../model/checker.js';
import { OS_NAMES, type OsName } from '../../model/os.js';
import { BS2000_RULES } from '../../systems/bs2000/check/rules.js';
import { OS390_RULES } from '../../systems/os390/check/rules.js';
import { listRules, type RuleTable } from '../../systems/shared/findings.js';
import { VSE_RULES } from '../../systems/vse/check/rules.js';

const TABLES: Record<OsName, RuleTable<string>> = { os390: OS390_RULES, vse: VSE_RULES, bs2000: BS2000_RULES };

/** The rules that belong to no system, because they apply before it is known. */
const FILE_RULES = {
  'unknown-system': ['error', 'A file is no job of any system that the checker knows.'],
} as const satisfies RuleTable<string>;

/** Every rule once, in the order of their codes, with the systems that have it. */
export const RULES: readonly (Rule & { systems: OsName[] })[] = listRules<string>({
  ...FILE_RULES,
  ...OS390_RULES,
  ...VSE_RULES,
  ...BS2000_RULES,
})
  .map((rule) => ({ ...rule, systems: OS_NAMES.filter((os) => rule.code in TABLES[os] || rule.code in FILE_RULES) }))
  .sort((a, b) => (a.code < b.code ? -1 : 1));

/** Drops the findings of rules that a site has switched off, and gives the others the severity that it chose. */
export function applyLevels<T extends Pick<Rule, 'code' | 'severity'>>(
  findings: readonly T[],
  levels: RuleLevels,
): T[] {
  return findings.flatMap((finding) => {
    const level = Object.hasOwn(levels, finding.code) ? levels[finding.code] : undefined;
    if (level === 'off') return [];
    return level === undefined ? finding : { ...finding, severity: level };
  });
}
