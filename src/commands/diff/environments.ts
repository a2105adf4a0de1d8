import type { Result } from '../../model/diagnostics/reporter.js';
import { pendingRelinks } from '../../model/ledger/state.js';
import { MODES } from '../../model/tables/product.js';
import { appliedZaps } from '../../stages/plan/zap-order.js';
import { openEnvironment } from '../../stages/resolve/index.js';
import { libraryGroup } from '../../stages/resolve/libraries.js';
import { isSecret, parameter } from '../../stages/resolve/parameters.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import { probeOf } from '../../stages/resolve/resolver.js';
import { mergedSettings, modulesOf } from '../../stages/resolve/settings/merge.js';
import { operandOrSecret, pathText } from '../../stages/resolve/settings/read.js';
import { parameterNames } from '../../stages/resolve/setup.js';
import type { Variables } from '../../stages/resolve/variables.js';
import { inWorkspace, type WorkspaceOptions } from '../in-workspace.js';

/** One thing that two environments have differently. Null is for the one that lacks it. */
export interface Difference {
  kind: 'system' | 'product' | 'parameter' | 'setting' | 'zap';
  name: string;
  one: string | null;
  other: string | null;
}

/** What is compared, and what is shown of it. */
type Facts = Map<string, { value: string; shown?: string }>;

/** How two environments differ in products, parameters, settings and corrections. */
export function diffEnvironments(
  options: WorkspaceOptions & { environment: string; other: string; variables?: Variables | undefined },
): Result<Difference[]> {
  return inWorkspace(options, (workspace) => {
    const choices = { allowDowngrade: true, variables: options.variables };
    const [one, other] = [options.environment, options.other].map((name) => openEnvironment(workspace, name, choices));
    if (!one || !other) return undefined;
    const kinds = { system: systemOf, product: productsOf, parameter: parametersOf, setting: settingsOf, zap: zapsOf };
    return Object.entries(kinds).flatMap(([kind, read]) => {
      const [a, b] = [read(one), read(other)];
      const shown = (facts: Facts, name: string): string | null =>
        facts.get(name)?.shown ?? facts.get(name)?.value ?? null;
      return [...new Set([...a.keys(), ...b.keys()])]
        .sort()
        .filter((name) => a.get(name)?.value !== b.get(name)?.value)
        .map((name) => ({ kind: kind as Difference['kind'], name, one: shown(a, name), other: shown(b, name) }));
    });
  });
}

function systemOf({ setup }: Resolver): Facts {
  return new Map([['os', { value: setup.system.os }]]);
}

function productsOf({ setup }: Resolver): Facts {
  return new Map(
    [...setup.products.values()].map(({ code, version, installing, before }) => [
      code,
      { value: installing ? `${version} wanted${before ? `, ${before} installed` : ''}` : `${version} installed` },
    ]),
  );
}

function parametersOf(resolver: Resolver): Facts {
  const { environment } = resolver.setup;
  const facts: Facts = new Map();
  for (const name of parameterNames(resolver.setup)) {
    const scope = probeOf(resolver).scope(undefined, { anywhere: true });
    const { text, failed, secret } = parameter(name, environment.origin, scope);
    const node = environment.parameters.get(name);
    // One that only a step can work out is compared as it is written.
    const value = failed ? (node?.kind === 'text' ? node.text : undefined) : text;
    if (value !== undefined)
      facts.set(name, { value, shown: secret || isSecret(name, resolver.setup) ? '(secret)' : value });
  }
  for (const [name, { text }] of environment.datasets) facts.set(name, { value: text });
  return facts;
}

function settingsOf(resolver: Resolver): Facts {
  const facts: Facts = new Map();
  for (const module of modulesOf(resolver).values()) {
    const [batch, online] = MODES.map(
      (mode) =>
        new Map(
          mergedSettings(probeOf(resolver), module, mode).map((claim) => [pathText(claim), operandOrSecret(claim)]),
        ),
    );
    for (const path of new Set([...(batch?.keys() ?? []), ...(online?.keys() ?? [])])) {
      const [a, b] = [batch?.get(path), online?.get(path)];
      facts.set(`${module.name} ${path}`, {
        value: a === b ? (a ?? '') : `batch ${a ?? 'unset'}, online ${b ?? 'unset'}`,
      });
    }
  }
  return facts;
}

function zapsOf(resolver: Resolver): Facts {
  const { workspace, environment } = resolver.setup;
  const pending = pendingRelinks(workspace.ledger, libraryGroup(resolver)).filter(
    (each) => each.environment.toLowerCase() === environment.name.toLowerCase(),
  );
  const applied = appliedZaps(resolver);
  const due = new Set(pending.flatMap(({ zaps }) => zaps));
  return new Map(
    [...applied.keys(), ...due].map((id) => [
      id,
      { value: `${applied.has(id) ? 'applied' : 'undone'}${due.has(id) ? ', relink pending' : ''}` },
    ]),
  );
}
