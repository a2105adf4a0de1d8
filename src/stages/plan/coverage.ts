import { interpolate } from '../../language/evaluate.js';
import { memberKey } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import {
  CONTRIBUTION_PARTS,
  type Contribution,
  type ContributionPart,
  type SelectedProduct,
} from '../../model/selection.js';
import type { Step } from '../../model/tables/product.js';
import { MODES } from '../../model/tables/product.js';
import { itemsOf, namedEntries, textsOf, type YamlNode } from '../../model/tables/yaml-tree.js';
import type { Value } from '../../model/value.js';
import { allContributions, isActive, libraryEntry } from '../resolve/contributions.js';
import { CONTRIBUTED, readMemberEntry } from '../resolve/members.js';
import type { Resolver } from '../resolve/resolver.js';
import type { Scope } from '../resolve/scope.js';
import type { Setup } from '../resolve/setup.js';
import { mayHaveRun } from './affected.js';
import { provideByHand } from './by-hand.js';
import { isActiveAt, resolverAt } from './compare.js';
import type { ManualWork } from './manual.js';
import type { ChosenStep } from './steps.js';
import { installedSteps, type Planner, trialOf } from './trial.js';

/**
 * Nothing that a product contributes may go missing unseen. What no planned step of the receiver takes becomes work to
 * do by hand, or an error if the receiver's table has no place for it.
 */
export function untakenContributions(planned: ChosenStep[], planner: Planner): ManualWork[] {
  const { resolver } = planner;
  const { setup } = resolver;
  return [...allContributions(setup).values()].flat().flatMap((contribution) => {
    const { product, declaration } = contribution;
    const receiver = setup.products.get(declaration.to);
    if (!receiver || receiver === product || !isActive(contribution, resolver.scope())) return [];
    const isNew = product.installing || !isActiveAt(resolverAt(resolver, 'before'), contribution);
    if (receiver.installing || isNew) checkPlaceForModules(contribution, receiver, resolver);
    if (receiver.installing || !isNew) return [];

    const isLeft = (part: ContributionPart): boolean => {
      // A product's own steps may read the settings or libraries that it contributes, but that puts them nowhere.
      const takers = planned.filter((chosen) => part === 'modules' || chosen.product === receiver);
      if (takers.some((chosen) => takes(trialOf(planner, chosen).values, contribution, part))) return false;
      if (part !== 'modules' || !receiver.table) return true;
      // Modules for a link that the receiver does not have here are not missed.
      return installedSteps(planner).some((link) => {
        if (link.output) return takes(link.output.values, contribution, part);
        const hasPlace =
          slotsOf(link.step, link.product.code).includes(receiver.code) && declaration.modes.includes(link.step.mode);
        return hasPlace && mayHaveRun(link, planner);
      });
    };
    const parts = CONTRIBUTION_PARTS.filter((part) => declaration[part].length > 0 && isLeft(part));
    return parts.flatMap((part) => workFor(contribution, part, receiver, resolver) ?? []);
  });
}

function takes(values: Value[], { declaration }: Contribution, part: ContributionPart): boolean {
  return values.some(
    ({ use }) => use?.kind === 'contribution' && use.contribution.declaration === declaration && use.part === part,
  );
}

/** A link may include what an installed product's table builds, though the ledger does not know that it has been built. */
export function unbuiltInputs(planned: ChosenStep[], planner: Planner): ManualWork[] {
  const { state, products } = planner.resolver.setup;
  if ([...products.values()].every(({ installing }) => installing)) return [];
  const links = planned.filter((chosen) => trialOf(planner, chosen).build);
  const recorded = [...state.builds.values()].flatMap((builds) => [...builds.values()]);
  const built = planned.flatMap((chosen) => trialOf(planner, chosen).outputs);
  const known = new Set([...recorded, ...built].map(memberKey));
  return links.flatMap((link) =>
    trialOf(planner, link).inputs.flatMap((input): ManualWork[] => {
      if (known.has(memberKey(input))) return [];
      const builder = installedSteps(planner).find(
        ({ output }) => output?.build && memberKey(output.build) === memberKey(input),
      );
      // A new product may count on what a product under `installed:` has built.
      if (!builder || (link.reason === 'install' && builder.product.declared)) return [];
      known.add(memberKey(input));
      return [provideByHand(input, link.step, builder)];
    }),
  );
}

/** The codes of the products whose contributed modules a step of the product `code` takes. */
function slotsOf(step: Step, code: string): string[] {
  const entries = [...step.with.values()].flatMap(textsOf);
  const slots = entries.map(({ text }) => CONTRIBUTED.exec(text)).filter((slot) => slot !== null);
  return slots.map((slot) => slot[1]?.toUpperCase() ?? code);
}

const receiversOfModules = memoize(({ products }: Setup): Set<string> => {
  const codes = [...products.values()].flatMap(
    ({ code, model }) => model?.steps.flatMap((step) => slotsOf(step, code)) ?? [],
  );
  return new Set(codes);
});

function checkPlaceForModules(
  { product, declaration }: Contribution,
  receiver: SelectedProduct,
  { setup, reporter }: Resolver,
): void {
  const [first] = declaration.modules;
  if (!first || !receiver.table || receiversOfModules(setup).has(receiver.code)) return;
  const message = `${product.id} contributes modules to ${receiver.id}, but no link of it has a place for them.`;
  const link = receiver.table.steps.map((step) => itemsOf(step.with.get('MODULES')).at(-1)).find(Boolean);
  const notes = link ? [{ message: 'This is a link of it.', origin: link }] : [];
  const hint = `Add the entry (contributed) to MODULES in the table of ${receiver.id}.`;
  reporter.error('contribution-lost', message, first, { notes, hint });
}

const WISHES = { require: 'it needs', recommend: 'it recommends', default: 'it suggests' };

function workFor(
  { product, declaration }: Contribution,
  part: ContributionPart,
  receiver: SelectedProduct,
  resolver: Resolver,
): ManualWork | undefined {
  const scope = resolver.scope(product);
  const target =
    declaration.modes.length === MODES.length ? receiver.id : `${receiver.id} for ${declaration.modes.join()}`;
  const why = receiver.table ? '' : ` There is no table for ${receiver.code} ${receiver.version}, so no job does this.`;
  if (part === 'modules') {
    const members = declaration.modules
      .flatMap((entry) => readMemberEntry(entry, 'module', scope))
      .flatMap(({ use }) => (use?.kind === 'member' ? [use] : []));
    if (members.length === 0) return undefined;
    const named = members.map(({ library, member }) => `${member} from ${library}`).join(', ');
    const text = `Link ${target} again, and include ${named}.${why}`;
    return { product, description: `Relink ${receiver.id}`, text, due: { built: members.map(({ member }) => member) } };
  }
  if (part === 'libraries') {
    const named = declaration.libraries.map((entry) => libraryEntry(entry, scope).text).filter((name) => name !== '');
    if (named.length === 0) return undefined;
    const text = `Add ${named.join(', ')} to the search chain in the site's own jobs that run ${target}.${why}`;
    return { product, description: `Extend the search chain of ${receiver.id}`, text, due: 'first' };
  }
  const sentences = declaration.settings.map(({ module, strength, values }) => {
    const wishes = describeSettings(values, '', scope).join(', ');
    return `For ${product.id}, check ${module} of ${target}: ${WISHES[strength]} ${wishes}.`;
  });
  const text = `${sentences.join(' ')} Then put the parameters into effect.${why}`;
  return { product, description: `Change the parameters of ${receiver.id}`, text, due: 'first' };
}

/** `MADIO=0`, `DS.SSIZE>=60`. The receiver may have no table, so this goes by the contribution alone. */
function describeSettings(node: YamlNode, path: string, scope: Scope): string[] {
  if (node.kind === 'map') {
    return [...namedEntries(node)].flatMap(([key, inner]) =>
      describeSettings(inner, path ? `${path}.${key}` : key, scope),
    );
  }
  const value = textsOf(node)
    .map((each) => interpolate(each, scope).text)
    .join(',');
  if (node.kind === 'list') return [`${path}=(${value})`];
  const isBound = /^[<>]=/.test(value);
  return [isBound ? path + value : `${path}=${value}`];
}
