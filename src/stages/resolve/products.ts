import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { EnvironmentState } from '../../model/ledger/state.js';
import type { SelectedProduct } from '../../model/selection.js';
import { compareVersions, productId } from '../../model/versions.js';
import type { Catalogue } from '../load/catalogue.js';
import type { Environment, VersionAt } from '../load/environment.js';

export interface ProductChoices {
  /** Codes of installed products to install again. */
  reinstall?: readonly string[] | undefined;
  allowDowngrade?: boolean | undefined;
  /** Leave out what is only wanted, as a correction or a tape copy does. */
  installedOnly?: boolean | undefined;
}

/** To be installed is what is wanted, less what `installed:` or the ledger shows at that version. */
export function selectProducts(
  environment: Environment,
  catalogue: Catalogue,
  state: EnvironmentState,
  choices: ProductChoices,
  reporter: Reporter,
): Map<string, SelectedProduct> {
  const wanted = choices.installedOnly ? new Map<string, VersionAt>() : environment.products;
  const codes = [...new Set([...wanted.keys(), ...environment.installed.keys(), ...state.products.keys()])].sort();
  const again = new Set(choices.reinstall?.map((code) => code.toUpperCase()));
  for (const code of [...again].filter((each) => !codes.includes(each))) {
    const hint = didYouMean(code, codes);
    reporter.error('unknown-product', `${code} is not in ${environment.name}.`, environment.origin, { hint });
  }
  const products = new Map<string, SelectedProduct>();
  for (const code of codes) {
    const [want, declared, recorded] = [wanted.get(code), environment.installed.get(code), state.products.get(code)];
    // If `installed:` says something else than it did at the commit, the product has moved on by other means.
    const byLedger = recorded && (!declared || declared.version === recorded.declared) ? recorded : undefined;
    const before = byLedger?.version ?? declared?.version;
    const version = want?.version ?? before ?? '';
    const origin = want?.origin ?? declared?.origin ?? environment.origin;
    const entries = catalogue.byCode.get(code) ?? [];
    const entry = entries.find((each) => each.version === version);
    const nearest = entry ?? entries.findLast((each) => compareVersions(each.version, version) < 0) ?? entries[0];
    const sameRelease = entries.find((each) => releaseOf(each.version) === releaseOf(version));
    const presence: SelectedProduct = {
      code,
      version,
      id: entry?.id ?? (byLedger?.version === version ? byLedger.id : productId(code, version)),
      installing: version !== before || again.has(code),
      before,
      declared: declared?.version === version && recorded?.version !== version,
      table: entry?.table(),
      model: (entry ?? sameRelease ?? nearest)?.table(),
      origin,
    };
    if (presence.installing) admit(presence, environment, catalogue, choices, reporter);
    products.set(code, presence);
  }
  return products;
}

function releaseOf(version: string): string {
  return version.slice(0, version.lastIndexOf('.'));
}

function admit(
  presence: SelectedProduct,
  { os }: Environment,
  catalogue: Catalogue,
  choices: ProductChoices,
  reporter: Reporter,
): void {
  const { code, version, before, table, origin } = presence;
  const versions = catalogue.byCode.get(code)?.map((entry) => entry.version);
  if (!versions?.includes(version) && !catalogue.incomplete) {
    const hint = versions
      ? `There are tables for ${versions.join(', ')}.`
      : didYouMean(code, catalogue.byCode.keys(), 'Write one under products/, or list it under installed:.');
    reporter.error('unknown-product', `There is no table for ${code} ${version}.`, origin, { hint });
  }
  if (table && !table.os.includes(os)) {
    const message = `${table.name} (${code} ${version}) does not exist for ${os}, only for ${table.os.join(' and ')}.`;
    reporter.error('wrong-system', message, origin);
    presence.table = undefined;
  }
  if (before && compareVersions(version, before) < 0 && !choices.allowDowngrade) {
    const hint = 'If that is meant, add --allow-downgrade.';
    reporter.error('downgrade', `${code} ${before} is installed, and ${version} is older.`, origin, { hint });
  }
}
