import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { Reporter } from '../../../model/diagnostics/reporter.js';
import { groupBy } from '../../../model/group-by.js';
import { memoize } from '../../../model/memoize.js';
import { MODES, type Mode } from '../../../model/tables/product.js';
import { child, keyOrigin, namedEntries, type YamlNode } from '../../../model/tables/yaml-tree.js';
import { allContributions, isActive } from '../contributions.js';
import { declaredAnywhere } from '../mentions.js';
import type { Resolver } from '../resolver.js';
import { type Claim, ClaimReader, describeClaim, type Module } from './claims.js';
import { inVersion } from './keywords.js';

export const modulesOf = memoize((resolver: Resolver): Map<string, Module> => {
  const modules = new Map<string, Module>();
  for (const owner of resolver.setup.products.values()) {
    for (const [name, module] of owner.model?.modules ?? []) {
      const other = modules.get(name);
      if (!other) modules.set(name, { ...module, name, owner });
      else {
        const notes = [{ message: 'This is the other.', origin: keyOrigin(other.origin) }];
        const message = `${other.owner.id} and ${owner.id} both describe ${name}.`;
        resolver.reporter.error('duplicate-definition', message, keyOrigin(module.origin), { notes });
      }
    }
  }
  return modules;
});

/** Merges every module for both modes, so that a faulty setting is found even if no planned step writes it. */
export function checkSettings(resolver: Resolver): void {
  const modules = modulesOf(resolver);
  const { reporter, setup } = resolver;
  for (const [name, node] of setup.environment.settings) {
    if (modules.has(name)) continue;
    const hint = didYouMean(name, modules.keys());
    const severity = declaredAnywhere(setup.workspace).modules.has(name) ? 'warning' : 'error';
    reporter[severity]('unknown-module', `No product here has a parameter module ${name}.`, keyOrigin(node), { hint });
  }
  for (const [code, offers] of allContributions(setup)) {
    for (const { module, values } of offers.flatMap((offer) => offer.declaration.settings)) {
      const { model } = setup.products.get(code) ?? {};
      if (!model || model.modules.has(module)) continue;
      const hint = didYouMean(module, model.modules.keys());
      reporter.error('unknown-module', `${code} has no parameter module ${module}.`, keyOrigin(values), { hint });
    }
  }
  // An installed product's settings may draw on one that nobody has listed. That matters only once a step writes them.
  const trial = resolver.quiet();
  const isIdle = ({ owner }: Module): boolean => !owner.installing;
  for (const module of modules.values())
    for (const mode of MODES) settled(module, mode, isIdle(module) ? trial : resolver);
  const ownFiles = new Set([...setup.environment.settings.values()].map(({ source }) => source.path));
  for (const secret of trial.reporter.secrets) reporter.secrets.add(secret);
  for (const each of trial.reporter.diagnostics)
    if (each.code !== 'missing-value' || ownFiles.has(each.file)) reporter.add(each);
}

/** The one claim that holds for each setting. */
export function settled(module: Module, mode: Mode, resolver: Resolver): Claim[] {
  return settledOnce(resolver, module, mode);
}

const settledOnce = memoize((resolver: Resolver, module: Module, mode: Mode): Claim[] => {
  const byPath = groupBy(claimsOn(module, mode, resolver), ({ path }) => path.join('.'));
  const winners = [...byPath.values()].flatMap((claims) => settle(claims, module, resolver.reporter) ?? []);
  checkRequired(winners, module, resolver.reporter);
  return winners;
});

export function claimsOn(module: Module, mode: Mode, resolver: Resolver): Claim[] {
  const contributions = allContributions(resolver.setup).get(module.owner.code) ?? [];
  const ofProducts = contributions.flatMap((contribution) => {
    const { product, declaration } = contribution;
    return declaration.settings
      .filter((each) => each.module === module.name && declaration.modes.includes(mode))
      .filter(() => isActive(contribution, resolver.scope()))
      .flatMap(({ strength, values }) =>
        new ClaimReader(module, strength, resolver.scope(product)).read(namedEntries(values)),
      );
  });
  const own = resolver.setup.environment.settings.get(module.name);
  const read = (node: YamlNode | undefined): Claim[] => {
    const settings = namedEntries(node);
    if (node === own)
      for (const each of MODES) if (child(own, each)?.kind === 'map') settings.delete(each.toUpperCase());
    return new ClaimReader(module, 'environment', resolver.scope(module.owner)).read(settings);
  };
  const special = read(child(own, mode));
  const overridden = new Set(special.filter((claim) => !claim.keyword?.additive).map((claim) => claim.path.join('.')));
  return [...ofProducts, ...read(own).filter((claim) => !overridden.has(claim.path.join('.'))), ...special];
}

/** Whether a value meets a claim. A list meets one that names only its leading items. */
export function meets({ items }: Claim, claim: Claim): boolean {
  if (!claim.bound) return claim.items.every((item, index) => item === '' || item === items[index]);
  return claim.bound === '>=' ? Number(items[0]) >= Number(claim.items[0]) : Number(items[0]) <= Number(claim.items[0]);
}

function wish(claim: Claim): string {
  const verb = { environment: 'sets', require: 'requires', recommend: 'recommends', default: 'has the default' };
  return `${claim.product?.id ?? 'the environment'} ${verb[claim.strength]} ${describeClaim(claim)}`;
}

function settle(claims: Claim[], module: Module, reporter: Reporter): Claim | undefined {
  const of = (strength: Claim['strength']): Claim[] => claims.filter((claim) => claim.strength === strength);
  const [set, required, recommended] = [of('environment'), of('require'), of('recommend')];
  const failed = claims.find(({ values }) => values.some((value) => value.failed));
  if (failed) return failed;
  const last = claims.at(-1);
  if (last?.keyword?.additive) {
    const items = [...new Set(claims.flatMap((claim) => claim.items))];
    return items.length === 0 ? undefined : { ...last, items, values: claims.flatMap((claim) => claim.values) };
  }
  const clash = (severity: 'error' | 'warning', one: Claim, other: Claim, hint?: string): undefined => {
    const code = severity === 'error' ? 'setting-conflict' : 'setting-overridden';
    const places = [one, other].map((claim) => ({ message: `Here ${wish(claim)}.`, origin: claim.origin }));
    return reporter.among(severity, code, `${module.name}: ${wish(one)}, but ${wish(other)}.`, places, hint);
  };
  const meetsAll = (wishes: Claim[]) => (candidate: Claim) => wishes.every((claim) => meets(candidate, claim));
  // Another product's default is more particular than the owner's, and a later one than an earlier.
  const defaults = of('default').reverse();
  const exact = (wishes: Claim[]): Claim[] => wishes.filter((claim) => !claim.bound);
  const candidates = [...exact(required), ...exact(recommended), ...defaults.slice(0, 1), ...recommended, ...required];
  const winner =
    set[0] ??
    candidates.find(meetsAll([...required, ...recommended])) ??
    candidates.find(meetsAll(required)) ??
    required[0];
  if (!winner) return undefined;
  for (const claim of [...set, ...required]) if (!meets(winner, claim)) clash('error', winner, claim);
  const decide = `Decide under settings: in the environment.`;
  for (const claim of recommended.filter((each) => !meets(winner, each))) {
    if (winner.strength === 'recommend' || winner.strength === 'default') clash('error', winner, claim, decide);
    else clash('warning', winner, claim);
  }
  const rival = defaults.find(
    (claim) => claim.product !== winner.product && claim.product !== module.owner && !meets(winner, claim),
  );
  if (winner.strength === 'default' && rival) clash('error', winner, rival, decide);
  return { ...winner, bound: undefined };
}

function checkRequired(winners: Claim[], module: Module, reporter: Reporter): void {
  const given = new Set(winners.map((claim) => claim.path.join('.')));
  const checked = new Set<string>();
  for (const { path, origin } of winners) {
    const top = module.keywords?.[path[0] ?? ''];
    const keyword = top && inVersion(top, module.owner.version);
    const parent = path.slice(0, keyword?.entries ? 2 : 1).join('.');
    if (!keyword?.subparameters || checked.has(parent)) continue;
    checked.add(parent);
    for (const [name, each] of Object.entries(keyword.subparameters)) {
      if (!inVersion(each, module.owner.version).required || given.has(`${parent}.${name}`)) continue;
      reporter.error('bad-setting', `${module.name} ${parent} needs ${name} as well.`, origin);
    }
  }
}
