import { inDependencyOrder } from '../../model/cycles.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { ZapRecord } from '../../model/ledger/format.js';
import type { Zap } from '../../model/tables/zap.js';
import { libraryGroup } from '../resolve/libraries.js';
import type { Resolver } from '../resolve/resolver.js';

export interface ZapRequest {
  ids: readonly string[];
  undo?: boolean | undefined;
}

/** The corrections that stand in the group's libraries and in this environment, each in its order. */
export function appliedZaps(resolver: Resolver): Map<string, ZapRecord & { time: string }> {
  return new Map([...libraryGroup(resolver).zaps, ...resolver.setup.state.zaps]);
}

/** The corrections that were asked for, in the order in which they can be applied or undone. */
export function orderZaps({ ids, undo }: ZapRequest, resolver: Resolver): Zap[] {
  const { reporter, setup } = resolver;
  const { zaps, path } = setup.workspace;
  const asked = new Set(ids.map((id) => id.toUpperCase()));
  const unknown = [...asked].find((id) => !zaps.has(id));
  // After another error, the correction may be in a file that could not be read.
  if (unknown !== undefined && reporter.errors === 0) {
    const hint = didYouMean(unknown, zaps.keys(), `Save it as zaps/${unknown}.yaml or zaps/${unknown}.zap.`);
    reporter.error('zap-refused', `There is no correction ${unknown}.`, fileOrigin(`${path}/zaps`), { hint });
  }
  const ordered = inDependencyOrder(
    asked,
    (id) => zaps.get(id)?.requires.filter((other) => asked.has(other)) ?? [],
    (cycle, _, id) =>
      reporter.error('cycle', `The corrections require each other: ${cycle}.`, (zaps.get(id) as Zap).origin),
  ).flatMap((id) => zaps.get(id) ?? []);

  for (const zap of ordered) {
    const [message, hint] = (undo ? whyNotUndo(zap, asked, resolver) : whyNotApply(zap, asked, resolver)) ?? [];
    if (message) reporter.error('zap-refused', message, zap.origin, { hint });
  }
  const sequence = [...appliedZaps(resolver).keys()];
  return undo ? ordered.sort((a, b) => sequence.indexOf(b.id) - sequence.indexOf(a.id)) : ordered;
}

type Refusal = [message: string, hint: string];

function whyNotApply({ id, requires }: Zap, asked: Set<string>, resolver: Resolver): Refusal | undefined {
  const { name } = resolver.setup.environment;
  const applied = appliedZaps(resolver);
  const record = applied.get(id);
  if (record) {
    const where = record.scope === 'environment' ? name : `the library group ${libraryGroup(resolver).name}`;
    return [
      `${id} was applied to ${where} on ${record.time.slice(0, 10)}.`,
      `For relinks that are still due: jclgen generate ${name}`,
    ];
  }
  const lacking = requires.filter((other) => !applied.has(other) && !asked.has(other));
  if (lacking.length === 0) return undefined;
  return [
    `${id} requires ${lacking.join(', ')}, which is not applied.`,
    `Name it too: jclgen zap ${name} ${lacking.join(' ')} ${id}`,
  ];
}

function whyNotUndo({ id }: Zap, asked: Set<string>, resolver: Resolver): Refusal | undefined {
  const applied = appliedZaps(resolver);
  if (!applied.has(id))
    return [`${id} is not applied, so it cannot be undone.`, 'If its job has run, commit that first.'];
  const dependents = [...applied.values()].filter((each) => each.requires.includes(id) && !asked.has(each.id));
  if (dependents.length === 0) return undefined;
  const names = dependents.map((each) => each.id).join(', ');
  return [`${id} cannot be undone while ${names} depends on it.`, 'Name both, and they are undone in order.'];
}
