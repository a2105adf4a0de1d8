import { ADJUSTABLE_CODES, ENGINE_CODES } from '../../model/diagnostics/codes/engine.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { Systems } from '../../model/system.js';
import type { RuleChoices } from './site-file.js';

/** Reports each code under `rules:` whose level a site cannot choose. */
export function checkRuleCodes(choices: RuleChoices, systems: Systems, reporter: Reporter): void {
  for (const [code, origin] of choices.ruleOrigins) {
    const error = ruleCodeError(code, systems);
    if (error) reporter.error('unknown-key', error.message, origin, { hint: error.hint });
  }
}

/** Why no level can be chosen for a code, or undefined if one can. */
export function ruleCodeError(code: string, systems: Systems): { message: string; hint?: string } | undefined {
  const checkerCodes = Object.values(systems).flatMap(({ checker }) => checker.rules.map((rule) => rule.code));
  const known: string[] = [...ADJUSTABLE_CODES, 'unknown-system', ...checkerCodes];
  if (known.includes(code)) return undefined;
  const message = Object.hasOwn(ENGINE_CODES, code)
    ? `${code} is no rule that a site can change.`
    : `There is no rule ${code}.`;
  return { message, hint: didYouMean(code, known, 'The codes are in docs/lint.md.') };
}
