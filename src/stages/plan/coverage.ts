import type { SelectedProduct } from '../../model/selection.js';
import { CONTRIBUTION_PARTS, type Contribution, type ContributionPart } from '../../model/selection.js';
import { type ContributionDeclaration, MODES } from '../../model/tables/product.js';
import { itemsOf, namedEntries, textsOf, type YamlNode } from '../../model/tables/yaml-tree.js';
import type { ExpandedStep } from '../expand/step.js';
import { allOffers, libraryEntry } from '../resolve/contributions.js';
import { interpolate } from '../resolve/evaluate.js';
import { CONTRIBUTED, readEntry } from '../resolve/members.js';
import type { Resolver, Scope } from '../resolve/scope.js';
import { type Chore, nameOfStep } from './choice.js';
import { survey } from './survey.js';

/**
 * Nothing that a product contributes may go missing unseen. What no planned step of the receiver takes becomes work to
 * do by hand, or an error if the receiver's table has no place for it.
 */
export function uncovered(planned: ExpandedStep[], resolver: Resolver): Chore[] {
  const { products } = resolver.setup;
  const offers = [...allOffers(resolver).values()]
    .flat()
    .filter(({ active, product, contribution }) => active && contribution.to !== product.code);
  if (offers.length === 0) return [];
  const taken = takenBy(planned);
  return offers.flatMap((offer) => {
    const receiver = products.get(offer.contribution.to);
    if (!receiver) return [];
    if (receiver.installing || offer.product.installing) checkPlace(offer, receiver, resolver);
    if (receiver.installing || !offer.product.installing) return [];
    const takeable = resolver.once(uncovered, () => takenBy(survey(resolver).flatMap((each) => each.expanded ?? [])));
    const isLeft = (part: ContributionPart): boolean =>
      !taken.get(offer.contribution)?.has(part) &&
      (!receiver.table || part !== 'modules' || takeable.get(offer.contribution)?.has(part) === true);
    return CONTRIBUTION_PARTS.filter((part) => offer.contribution[part].length > 0 && isLeft(part)).flatMap(
      (part) => choreFor(offer, part, receiver, resolver) ?? [],
    );
  });
}

/** A link of a product that was installed by other means may include what only its own installation would have built. */
export function unbuilt(planned: ExpandedStep[], resolver: Resolver): Chore[] {
  const links = planned.filter(({ reason, build }) => reason !== 'install' && build);
  if (links.length === 0) return [];
  const recorded = [...resolver.setup.state.builds.values()].flatMap((builds) => [...builds.values()]);
  const built = new Set([...recorded, ...planned.flatMap(({ build }) => build ?? [])].map(({ member }) => member));
  return links.flatMap((link) =>
    (link.build?.inputs ?? []).flatMap(({ library, member }): Chore[] => {
      const builder = survey(resolver).find(
        ({ expanded }) => expanded?.build?.library === library && expanded.build.member === member,
      );
      if (!builder || built.has(member)) return [];
      built.add(member);
      const { product, step } = builder;
      const text = `${nameOfStep(link.step)} includes ${member} from ${library}, and the ledger does not know it to be there. Copy in the site's own, or run the job that --reinstall ${product.code} --job ${step.job} generates.`;
      return [{ product, description: `Provide ${member}`, text, due: { before: link.step.job } }];
    }),
  );
}

/** A version without a table contributes nothing, though others of it do: a step that takes contributions would drop them. */
export function warnOfUnknownContributions(planned: ExpandedStep[], resolver: Resolver): void {
  const { products, system } = resolver.setup;
  const strangers = [...products.values()].filter(({ table, model, installing }) => model && !table && !installing);
  if (strangers.length === 0) return;
  const rebuilt = planned.filter((step) => step.build).flatMap(({ values }) => values);
  const receivers = new Set(rebuilt.flatMap(({ use }) => (use?.kind === 'receiver' ? [use.code] : [])));
  for (const { code, version, model, origin } of strangers) {
    const lost = model?.contributions.find(({ to, os }) => to !== code && receivers.has(to) && os.includes(system.os));
    if (!lost) continue;
    const message = `${code} ${version} has no table, so what it adds to ${lost.to} is missing from the steps that build ${lost.to}.`;
    const notes = [{ message: `This is what ${model?.id} contributes.`, origin: lost.origin }];
    resolver.reporter.warning('contribution-lost', message, origin, {
      notes,
      hint: `Write a table for it; it can extend ${model?.id}.`,
    });
  }
}

/** A product's own steps may read what it contributes, but that does not put it into the receiver. */
function takenBy(steps: ExpandedStep[]): Map<ContributionDeclaration, Set<ContributionPart>> {
  const taken = new Map<ContributionDeclaration, Set<ContributionPart>>();
  for (const { values, product } of steps) {
    for (const { use } of values) {
      if (use?.kind !== 'contribution') continue;
      const { contribution } = use.offer;
      if (use.part === 'modules' || contribution.to === product?.code)
        taken.set(contribution, (taken.get(contribution) ?? new Set<ContributionPart>()).add(use.part));
    }
  }
  return taken;
}

function checkPlace({ product, contribution }: Contribution, receiver: SelectedProduct, resolver: Resolver): void {
  const [first] = contribution.modules;
  if (!first || !receiver.table) return;
  const places = resolver.once(checkPlace, () => {
    const entries = [...resolver.setup.products.values()].flatMap(({ code, model }) =>
      (model?.steps ?? [])
        .flatMap((step) => [...step.with.values()].flatMap(textsOf))
        .map(({ text }) => [code, CONTRIBUTED.exec(text)] as const),
    );
    return new Set(entries.flatMap(([code, place]) => (place ? [place[1]?.toUpperCase() ?? code] : [])));
  });
  if (places.has(receiver.code)) return;
  const message = `${product.id} contributes modules to ${receiver.id}, but no link of it has a place for them.`;
  const link = receiver.table.steps.map((step) => itemsOf(step.with.get('MODULES')).at(-1)).find(Boolean);
  const notes = link ? [{ message: 'This is a link of it.', origin: link }] : [];
  resolver.reporter.error('contribution-lost', message, first, {
    notes,
    hint: `Add the entry (contributed) to MODULES in the table of ${receiver.id}.`,
  });
}

function choreFor(
  { product, contribution }: Contribution,
  part: ContributionPart,
  receiver: SelectedProduct,
  resolver: Resolver,
): Chore | undefined {
  const scope = resolver.scope(product);
  const modes = contribution.modes.length === MODES.length ? '' : ` for ${contribution.modes.join()}`;
  const why = receiver.table ? '' : ` There is no table for ${receiver.code} ${receiver.version}, so no job does this.`;
  const chore = (description: string, text: string, due: Chore['due'] = 'first'): Chore => ({
    product,
    description,
    text: text + why,
    due,
  });
  if (part === 'modules') {
    const uses = contribution.modules
      .flatMap((entry) => readEntry(entry, 'module', scope))
      .flatMap(({ use }) => (use?.kind === 'member' ? [use] : []));
    const named = uses.map(({ library, member }) => `${member} from ${library}`).join(', ');
    return chore(`Relink ${receiver.id}`, `Link ${receiver.id}${modes} again, and include ${named}.`, {
      built: uses.map(({ member }) => member),
    });
  }
  if (part === 'libraries') {
    const named = contribution.libraries
      .filter((entry) => interpolate(entry, scope).text !== '')
      .map((entry) => libraryEntry(entry, product, scope).text);
    if (named.length === 0) return undefined;
    return chore(
      `Extend the search chain of ${receiver.id}`,
      `Add ${named.join(', ')} to the search chain in the site's own jobs that run ${receiver.id}${modes}.`,
    );
  }
  const sentences = contribution.settings.flatMap(({ module, strength, values }) => {
    const verb = { require: 'it needs', recommend: 'it recommends', default: 'it suggests' }[strength];
    return `For ${product.id}, check ${module} of ${receiver.id}${modes}: ${verb} ${wishesIn(values, '', scope).join(', ')}.`;
  });
  return chore(
    `Change the parameters of ${receiver.id}`,
    `${sentences.join(' ')} Then put the parameters into effect.`,
  );
}

/** `MADIO=0`, `DS.SSIZE>=60`. The receiver may have no table, so this goes by the contribution alone. */
function wishesIn(node: YamlNode, path: string, scope: Scope): string[] {
  if (node.kind === 'map')
    return [...namedEntries(node)].flatMap(([key, inner]) => wishesIn(inner, path ? `${path}.${key}` : key, scope));
  const value = textsOf(node)
    .map((each) => interpolate(each, scope).text)
    .join(',');
  return [node.kind === 'list' ? `${path}=(${value})` : `${path}${/^[<>]=/.test(value) ? '' : '='}${value}`];
}
