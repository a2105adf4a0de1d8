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
import { stepsOf } from './steps.js';
import { installedStep, type Planner } from './trial.js';
import { modeOf, wishesOf } from './wishes.js';

/**
 * A product without a table has no cards to compare, so the plan compares what the others ask of it. The same goes for
 * the settings of a module that none of a product's steps reads.
 */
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

/** Which of the wishes to a product no cards show. */
function unseenIn(product: SelectedProduct, planner: Planner): (wish: string) => boolean {
  if (!product.table) return () => true;
  const isRead = (name: string): boolean =>
    stepsOf(product, planner.resolver.setup).some((step) =>
      installedStep(planner, product.code, step).output?.values.some(
        ({ use }) => (use?.kind === 'settings' || use?.kind === 'setting') && use.module === name,
      ),
    );
  return (wish) => {
    const module = / in (\S+)(?: for \w+)?$/.exec(wish)?.[1];
    return module !== undefined && !isRead(module);
  };
}

export const receiversOf = memoize((planner: Planner): Receiver[] => {
  const { resolver } = planner;
  const { products, state } = resolver.setup;
  const installed = [...products.values()].filter(({ installing }) => !installing);
  return installed.flatMap((product) => {
    const isUnseen = unseenIn(product, planner);
    const installation = state.commits.findLastIndex(({ effects }) =>
      effects.products.some(({ code }) => code === product.code),
    );
    const since = state.commits.slice(installation + 1);
    const recorded = since.map(({ effects }) => effects.contributed?.[product.code]).findLast(Boolean);
    const earlier = (recorded ?? allWishes(product.code, resolverAt(resolver, 'before'))).filter(isUnseen);
    const wishes = allWishes(product.code, resolverAt(resolver, 'after')).filter(isUnseen);
    if (product.table && earlier.length + wishes.length === 0) return [];
    const added = wishes.filter((wish) => !earlier.includes(wish));
    const dropped = earlier.filter((wish) => !wishes.includes(wish));
    return [{ product, wishes, added, dropped }];
  });
});

/** Whether a part of a contribution asks for something that its receiver has not been given. */
export function asksForMore(contribution: Contribution, part: ContributionPart, planner: Planner): boolean {
  const receiver = receiversOf(planner).find(({ product }) => product.code === contribution.declaration.to);
  if (!receiver) return false;
  const wishes = wishesWithMode(contribution, part, resolverAt(planner.resolver, 'after'));
  return wishes.some((wish) => receiver.added.includes(wish));
}

export function withdrawByHand({ product, dropped }: Receiver): ManualWork[] {
  const text = `No product asks for these in ${product.id} any more: ${dropped.join(', ')}. Take them out, unless the site needs them. No job does this.`;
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
