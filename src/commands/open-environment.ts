import { ADJUSTABLE_CODES, ENGINE_CODES } from '../model/diagnostics/codes/engine.js';
import { didYouMean } from '../model/diagnostics/nearest.js';
import type { Reporter } from '../model/diagnostics/reporter.js';
import type { RuleChoices } from '../stages/load/site-file.js';
import type { Workspace } from '../stages/load/workspace.js';
import type { ProductChoices } from '../stages/resolve/products.js';
import { Resolver } from '../stages/resolve/scope.js';
import { setUp } from '../stages/resolve/setup.js';
import type { Variables } from '../stages/resolve/variables.js';
import { RULES } from './lint/rules.js';

/** Reads an environment and chooses its products. The resolver then works out any of its values. */
export function openEnvironment(
  workspace: Workspace,
  name: string,
  choices: ProductChoices & { variables?: Variables | undefined },
): Resolver | undefined {
  const { reporter, siteFile } = workspace;
  const environment = workspace.environment(name);
  checkRuleCodes(siteFile, reporter);
  if (!environment) return undefined;
  checkRuleCodes(environment, reporter);
  reporter.levels = { ...siteFile.rules, ...environment.rules };
  return new Resolver(setUp(workspace, environment, choices, reporter), reporter);
}

function checkRuleCodes({ ruleOrigins }: RuleChoices, reporter: Reporter): void {
  const known: string[] = [...ADJUSTABLE_CODES, ...RULES.map(({ code }) => code)];
  for (const [code, origin] of ruleOrigins) {
    if (known.includes(code)) continue;
    const message = Object.hasOwn(ENGINE_CODES, code)
      ? `${code} is no rule that a site can change.`
      : `There is no rule ${code}.`;
    reporter.error('unknown-key', message, origin, { hint: didYouMean(code, known) });
  }
}
