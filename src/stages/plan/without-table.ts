import { memoize } from '../../model/memoize.js';
import {
  CONTRIBUTION_PARTS,
  type Contribution,
  type ContributionPart,
  type SelectedProduct,
} from '../../model/selection.js';
import { allContributions, isActive } from '../resolve/contributions.js';
import type { Resolver } from '../resolve/resolver.js';
import { productsToInstall } from '../resolve/setup.js';
import type { Change } from './changes.js';
import { resolverAt } from './compare.js';
import type { ManualWork } from './manual.js';
import { modeOf, wishesOf } from './wishes.js';

/** A product without a table has no cards to compare, so the plan compares what the others ask of it. */
export interface Receiver {
  product: SelectedProduct;
  /** What they ask for once the jobs have run. */
  wishes: string[];
  added: string[];
  dropped: string[];
}

function wishesWithMode(contribution: Contribution, part: ContributionPart, resolver: Resolver): string[] {
  return wishesOf(contribution, part, resolver).map((wish) => wish + modeOf(contribution));
}

function allWishes(code: string, resolver: Resolver): string[] {
  const active = (allContributions(resolver.setup).get(code) ?? []).filter(
    (each) => each.product.code !== code && isActive(each, resolver.scope()),
  );
  const wishes = active.flatMap((each) => CONTRIBUTION_PARTS.flatMap((part) => wishesWithMode(each, part, resolver)));
  return [...new Set(wishes)];
}

export const receiversWithoutTable = memoize((resolver: Resolver): Receiver[] => {
  const { products, state } = resolver.setup;
  const withoutTable = [...products.values()].filter(({ table, installing }) => !table && !installing);
  return withoutTable.flatMap((product) => {
    const installation = state.commits.findLastIndex(({ effects }) =>
      effects.products.some(({ code }) => code === product.code),
    );
    const since = state.commits.slice(installation + 1);
    const recorded = since.map(({ effects }) => effects.contributed?.[product.code]).findLast(Boolean);
    const earlier = recorded ?? allWishes(product.code, resolverAt(resolver, 'before'));
    const wishes = allWishes(product.code, resolverAt(resolver, 'after'));
    const added = wishes.filter((wish) => !earlier.includes(wish));
    const dropped = earlier.filter((wish) => !wishes.includes(wish));
    return [{ product, wishes, added, dropped }];
  });
});

/** Whether a part of a contribution asks for something that its receiver, which has no table, has not been given. */
export function asksForMore(contribution: Contribution, part: ContributionPart, resolver: Resolver): boolean {
  const receiver = receiversWithoutTable(resolver).find(({ product }) => product.code === contribution.declaration.to);
  if (!receiver) return false;
  const wishes = wishesWithMode(contribution, part, resolverAt(resolver, 'after'));
  return wishes.some((wish) => receiver.added.includes(wish));
}

export function withdrawByHand({ product, dropped }: Receiver): ManualWork[] {
  const text = `No product asks for these in ${product.id} any more: ${dropped.join(', ')}. Take them out, unless the site needs them. There is no table for ${product.code} ${product.version}, so no job does this.`;
  return dropped.length > 0 ? [{ product, description: `Review ${product.id}`, text, due: 'last' }] : [];
}

export function changeOf({ product, added, dropped }: Receiver): Change[] {
  const change = { name: `contributions to ${product.id}`, from: dropped.join(', '), to: added.join(', '), steps: [] };
  return added.length + dropped.length > 0 ? [change] : [];
}

/** What the ledger is to say that each receiver has been given. One that is not there has been given nothing. */
export function contributedRecords(receivers: Receiver[], { setup }: Resolver): [string, string[]][] {
  const contributions = allContributions(setup);
  const present = receivers.filter(({ product, dropped }) => dropped.length > 0 || contributions.has(product.code));
  const addressed = productsToInstall(setup).flatMap(({ table }) => table?.contributions.map(({ to }) => to) ?? []);
  const absent = addressed.filter((code) => !setup.products.has(code));
  return [
    ...present.map(({ product, wishes }): [string, string[]] => [product.code, wishes]),
    ...absent.map((code): [string, string[]] => [code, []]),
  ];
}
