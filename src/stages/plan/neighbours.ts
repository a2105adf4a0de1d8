import { placesOf } from '../../model/blame.js';
import { type Card, valuesIn } from '../../model/card.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import type { EnvironmentState } from '../../model/ledger/state.js';
import type { Dataset, SelectedProduct } from '../../model/selection.js';
import type { Declaration } from '../../model/tables/parameter.js';
import { isLibrary } from '../../model/tables/product.js';
import { ancestry, type Text, type Value } from '../../model/value.js';
import type { ExpandedStep } from '../expand/step.js';
import { libraryGroup, publicParameter, workLibraries } from '../resolve/datasets.js';
import { Resolver } from '../resolve/scope.js';
import { setUp } from '../resolve/setup.js';
import { nameOfStep } from './choice.js';

/** No step for one version of a product may write to another version's library. */
export function checkForeignWrites(steps: ExpandedStep[], resolver: Resolver): void {
  const { reporter, setup } = resolver;
  const delivered = new Map([...libraryGroup(resolver).datasets.values()].map(({ dsn, name }) => [dsn, name]));
  for (const { product, cards, members, values, build, step } of steps) {
    if (!product) continue;
    const isForeign = ({ code, id, kind }: Dataset): boolean =>
      code === product.code && id !== product.id && isLibrary(kind);
    const tenant = build && delivered.get(build.library);
    if (tenant?.replace(/\d+\..*/, '') === product.code && !tenant.startsWith(`${product.id}.`)) {
      const { origin } = publicParameter(setup.system.workLibraries.load, resolver.scope());
      reporter.rule(
        'error',
        'foreign-library',
        `The work library holds ${tenant}, and steps of ${product.id} would write to it.`,
        origin,
      );
    }
    if (!values.some(({ use }) => use?.kind === 'dataset' && isForeign(use.dataset))) continue;
    const all = [...cards, ...members.flatMap((member) => member.cards)];
    for (const [index, card] of all.entries()) {
      const spans = valuesIn(card).filter(({ value }) =>
        [...ancestry([value])].some(({ use }) => use?.kind === 'dataset' && isForeign(use.dataset)),
      );
      if (!spans[0] || !setup.system.writes.test(statementAround(all, index))) continue;
      const message = `${nameOfStep(step)} is a step of ${product.id}, and would write to ${spans[0].value.text}, a library of another version.`;
      reporter.among('error', { rule: 'foreign-library' }, message, placesOf(card, spans[0].start, spans));
    }
  }
}

/** The text of the statement that a card is part of. */
function statementAround(cards: Card[], index: number): string {
  const goesOn = (card: Card | undefined): boolean => card !== undefined && (/[,-]$/.test(card.text) || !!card.mark);
  let [from, to] = [index, index];
  while (goesOn(cards[from - 1])) from--;
  while (goesOn(cards[to])) to++;
  return cards
    .slice(from, to + 1)
    .map(({ text }) => text)
    .join(' ');
}

/** Each environment would overwrite what the other has linked. */
export function warnOfSharedLibraries(resolver: Resolver): void {
  const { workspace, environment, variables } = resolver.setup;
  const others = new Map<string, Record<string, string>>();
  for (const { name, os, libraries } of workspace.ledger.environments.values())
    if (os === environment.os) others.set(name.toLowerCase(), libraries);
  for (const [name, [file]] of workspace.environmentFiles) {
    const quiet = new Reporter();
    const other =
      file?.folder.shipped || name === environment.name.toLowerCase() ? undefined : workspace.environment(name, quiet);
    if (other?.os !== environment.os || other.products.size === 0) continue;
    const bare = { ...other, products: new Map(), installed: new Map() };
    others.set(
      name,
      workLibraries(new Resolver(setUp(workspace, bare, { variables }, quiet), quiet, resolver.reporter)),
    );
  }
  others.delete(environment.name.toLowerCase());
  for (const [parameter, library] of Object.entries(workLibraries(resolver))) {
    const sharers = [...others]
      .filter(([, libraries]) => library !== '' && Object.values(libraries).includes(library))
      .map(([name]) => name);
    if (sharers.length === 0) continue;
    const message = `${environment.name} shares its work library ${library} with ${sharers.join(', ')}, so each overwrites what the other builds.`;
    const origin = environment.parameters.get(parameter) ?? environment.origin;
    resolver.reporter.warning('shared-library', message, origin, { hint: `Give each its own ${parameter}.` });
  }
}

/** Another library group has not had the corrections of the one that an environment leaves. */
export function warnOfLostZaps(steps: ExpandedStep[], resolver: Resolver): void {
  const { state, environment } = resolver.setup;
  const group = libraryGroup(resolver);
  for (const { product, step } of state.group === group.name ? [] : steps) {
    const build =
      product?.before === product?.version ? state.builds.get(product?.code ?? '')?.get(nameOfStep(step)) : undefined;
    const lost = build?.zaps.filter((id) => !group.zaps.has(id)) ?? [];
    if (lost.length === 0) continue;
    const message = `${build?.member} holds ${lost.join(', ')} now, and the library group ${group.name} does not.`;
    const origin = environment.parameters.get('LIB-GROUP') ?? environment.origin;
    resolver.reporter.warning('zap-lost', message, origin, {
      hint: `Afterwards: jclgen zap ${environment.name} ${lost.join(' ')}`,
    });
  }
}

/** Parameters with one `exclusive` label together name something that only one environment can have. */
export function warnOfSharedResources(used: Iterable<Value>, { setup, reporter }: Resolver): void {
  const { workspace, system, environment } = setup;
  const read = new Map<Declaration, { value: Text; product: SelectedProduct | undefined }>();
  for (const value of used) {
    const { declaration, product } = (value.use?.kind === 'parameter' && value.use.parameter) || {};
    if (declaration?.exclusive && value.kind === 'text' && !product?.before) read.set(declaration, { value, product });
  }
  for (const [{ exclusive }, { product }] of read) {
    const declarations = [...(product?.model?.parameters ?? workspace.defaults(system.os)).values()];
    const parts = declarations.filter((each) => each.exclusive === exclusive).map((each) => read.get(each)?.value);
    if (!parts.every((part) => part !== undefined)) continue;
    const hasTheSame = (state: EnvironmentState): boolean =>
      (!product || state.products.has(product.code)) &&
      parts.every(({ name = '', text }) => state.parameters.get(name) === text);
    const other = [...workspace.ledger.environments.values()].find(
      (state) => state !== setup.state && state.os === system.os && hasTheSame(state),
    );
    if (!other) continue;
    const values = parts.map(({ name, text }) => `${name} ${text}`).join(' and ');
    const message = `${other.name} was installed with ${values} too, and these jobs would destroy or change what it has there.`;
    const places = [
      ...parts.map(({ name, origin }) => ({ message: `${name} is set here.`, origin })),
      { message: 'This is the environment.', origin: environment.origin },
    ];
    reporter.among(
      'warning',
      'shared-resource',
      message,
      places,
      'Set other values, unless the two are on different hosts.',
    );
  }
}
