import { didYouMean } from '../../model/diagnostics/nearest.js';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { ZapRecord } from '../../model/ledger/format.js';
import type { Zap } from '../../model/tables/zap.js';
import { libraryGroup } from '../resolve/datasets.js';
import type { Resolver } from '../resolve/scope.js';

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
  const applied = appliedZaps(resolver);
  const asked = new Set(ids.map((id) => id.toUpperCase()));
  const ordered = new Set<Zap>();
  const visit = (zap: Zap, trail: string[]): void => {
    if (trail.includes(zap.id)) {
      reporter.error('cycle', `The corrections require each other: ${[...trail, zap.id].join(' -> ')}.`, zap.origin);
    } else if (!ordered.has(zap)) {
      for (const other of zap.requires.flatMap((id) => (asked.has(id) && zaps.get(id)) || []))
        visit(other, [...trail, zap.id]);
      ordered.add(zap);
    }
  };
  for (const id of asked) {
    const zap = zaps.get(id);
    const hint = didYouMean(id, zaps.keys(), `Save it as zaps/${id}.yaml or zaps/${id}.zap.`);
    if (zap) visit(zap, []);
    else if (reporter.errors === 0)
      reporter.error('zap-refused', `There is no correction ${id}.`, fileOrigin(`${path}/zaps`), { hint });
  }
  for (const { id, requires, origin } of ordered) {
    const refuse = (message: string, hint?: string): void => reporter.error('zap-refused', message, origin, { hint });
    const record = applied.get(id);
    const where =
      record?.scope === 'environment' ? setup.environment.name : `the library group ${libraryGroup(resolver).name}`;
    if (undo) {
      const dependents = [...applied.values()]
        .filter((each) => each.requires.includes(id) && !asked.has(each.id))
        .map((each) => each.id);
      if (!record) refuse(`${id} is not applied, so it cannot be undone.`, 'If its job has run, commit that first.');
      else if (dependents.length > 0)
        refuse(
          `${id} cannot be undone while ${dependents.join(', ')} depends on it.`,
          'Name both, and they are undone in order.',
        );
    } else if (record) {
      refuse(
        `${id} was applied to ${where} on ${record.time.slice(0, 10)}.`,
        `For relinks that are still due: jclgen generate ${setup.environment.name}`,
      );
    } else {
      const lacking = requires.filter((other) => !applied.has(other) && !asked.has(other));
      if (lacking.length > 0)
        refuse(
          `${id} requires ${lacking.join(', ')}, which is not applied.`,
          `Name it too: jclgen zap ${setup.environment.name} ${lacking.join(' ')} ${id}`,
        );
    }
  }
  const sequence = [...applied.keys()];
  return undo ? [...ordered].sort((a, b) => sequence.indexOf(b.id) - sequence.indexOf(a.id)) : [...ordered];
}
