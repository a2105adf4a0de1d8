import { type GroupState, groupState } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import { publicParameter } from './parameters.js';
import type { Resolver } from './resolver.js';

export const libraryGroup = memoize((resolver: Resolver): GroupState => {
  const { workspace, environment } = resolver.setup;
  return groupState(workspace.ledger, publicParameter('LIB-GROUP', resolver.scope()).text, environment.os);
});

/** The names of the environment's work libraries, by parameter. */
export const workLibraries = memoize((resolver: Resolver): Record<string, string> => {
  const names = Object.values(resolver.setup.system.workLibraries);
  return Object.fromEntries(names.map((name) => [name, publicParameter(name, resolver.scope()).text]));
});
