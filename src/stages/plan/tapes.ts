import { didYouMean } from '../../model/diagnostics/nearest.js';
import { datasetKey } from '../../model/ledger/state.js';
import type { Dataset } from '../../model/selection.js';
import { isLibrary } from '../../model/tables/product.js';
import type { Tape, TapeDataset } from '../../model/tables/tape.js';
import { text, yesNo } from '../../model/value.js';
import type { ExpandedStep } from '../expand/step.js';
import { copySkeleton, findDataset, libraryGroup, tapesOf } from '../resolve/datasets.js';
import type { Resolver } from '../resolve/scope.js';
import { hasSkeleton } from '../resolve/skeletons.js';
import { type ChosenStep, engineStep } from './choice.js';

export function datasetOnTape({ name, origin }: TapeDataset, resolver: Resolver): Dataset | undefined {
  return findDataset(text(name, origin), resolver.scope());
}

/** What the planned steps read, and the libraries of the products to be installed, as far as they are still on tape. */
export function neededFromTape(planned: ExpandedStep[], resolver: Resolver): Dataset[] {
  if (tapesOf(resolver).length === 0) return [];
  const { products, system } = resolver.setup;
  const used = planned.flatMap(({ values }) =>
    values.flatMap(({ use }) => (use?.kind === 'dataset' ? [use.dataset] : [])),
  );
  const libraries = [...products.values()].flatMap((product) =>
    [...((product.installing && product.table?.datasets.values()) || [])]
      .filter(({ kind, os }) => isLibrary(kind) && os.includes(system.os))
      .flatMap(({ key, origin }) => findDataset(text(key, origin), resolver.scope(product)) ?? []),
  );
  return [...used, ...libraries].filter((dataset) => !dataset.onDisk && copySkeleton(dataset.kind, resolver));
}

/** The data sets that a user names, or all those of a tape that are not on disk yet. */
export function askedFromTape(names: readonly string[], resolver: Resolver): Dataset[] {
  const { reporter, setup } = resolver;
  const tapes = tapesOf(resolver);
  const isCopied = (dataset: Dataset): boolean =>
    libraryGroup(resolver).datasets.has(datasetKey(dataset.delivered, dataset.dsn.text));
  return names.flatMap((given) => {
    const name = given.toUpperCase();
    const whole = tapes.filter((tape) => tape.volser === name).flatMap((tape) => tape.datasets);
    if (whole.length > 0) {
      const datasets = whole.flatMap((entry) => datasetOnTape(entry, resolver) ?? []);
      return datasets.filter((dataset) => !isCopied(dataset) && copySkeleton(dataset.kind, resolver));
    }
    const entry = tapes.flatMap((tape) => tape.datasets).find((each) => each.name === name);
    if (!entry) {
      const hint = didYouMean(
        name,
        tapes.flatMap((tape) => [tape.volser, ...tape.datasets.map((each) => each.name)]),
      );
      reporter.error('bad-tape', `${name} is neither a tape nor on one.`, setup.environment.origin, { hint });
    }
    const dataset = entry && datasetOnTape(entry, resolver);
    if (!dataset) return [];
    if (isCopied(dataset))
      reporter.error('bad-tape', `${name} is on disk already, as ${dataset.dsn.text}.`, entry.origin);
    else if (copySkeleton(dataset.kind, resolver)) return [dataset];
    else
      reporter.error('bad-tape', `On ${setup.system.title}, steps read ${name} straight from its tape.`, entry.origin);
    return [];
  });
}

/** One job for each tape, and one step for each file, numbered as the file is. */
export function copySteps(datasets: Dataset[], resolver: Resolver): { choices: ChosenStep[]; copied: Dataset[] } {
  const { reporter, setup } = resolver;
  const byEntry = new Map(datasets.map((dataset) => [dataset.listings[0]?.entry, dataset]));
  const byJob = new Map<string, Tape>();
  const place = ({ listings: [first] }: Dataset): string =>
    `${first?.tape.job} ${String(first?.entry.file).padStart(4, '0')}`;
  const inOrder = [...byEntry.values()].sort((a, b) => (place(a) < place(b) ? -1 : 1));
  const choices = inOrder.flatMap((dataset): ChosenStep[] => {
    const [listing] = dataset.listings;
    if (!listing) return [];
    const { tape, entry } = listing;
    const other = byJob.get(tape.job) ?? tape;
    byJob.set(tape.job, other);
    if (other !== tape || !/^[A-Z$#@][A-Z0-9$#@]*$/.test(tape.job)) {
      const fault = other === tape ? 'cannot be' : `is that of ${other.volser} too:`;
      reporter.error('bad-tape', `The copy job of ${tape.volser} ${fault} ${tape.job}.`, tape.origin, {
        hint: 'Name another with job:.',
      });
      return [];
    }
    checkTarget(dataset, inOrder, resolver);
    const description = `Copy ${dataset.delivered} from tape ${tape.volser}`;
    const step = engineStep(
      tape.job,
      entry.file,
      copySkeleton(dataset.kind, resolver) ?? '',
      description,
      entry.origin,
    );
    const isThere = ({ dsn }: { dsn: string }): boolean => dsn === dataset.dsn.text;
    const earlier = inOrder.slice(0, inOrder.indexOf(dataset)).map(({ dsn }) => ({ dsn: dsn.text }));
    const given = new Map([
      ['DATASET', text(dataset.name, entry.origin, 'DATASET')],
      ['EXISTS', yesNo([...libraryGroup(resolver).datasets.values(), ...earlier].some(isThere), entry.origin)],
    ]);
    return [{ step, product: setup.productsById.get(dataset.id), id: dataset.id, reason: 'tape', reads: [], given }];
  });
  const [first] = choices;
  const isNew =
    libraryGroup(resolver).datasets.size === 0 && ![...setup.products.values()].some((product) => product.before);
  if (first && isNew && hasSkeleton('TAPE-PREPARE', resolver)) {
    const step = engineStep(
      first.step.job,
      0,
      'TAPE-PREPARE',
      `Prepare the library group ${libraryGroup(resolver).name}`,
      first.step.origin,
    );
    choices.push({ ...first, step });
  }
  return { choices, copied: inOrder };
}

function checkTarget(dataset: Dataset, others: Dataset[], resolver: Resolver): void {
  const prefixOf = (name: string): string | undefined => name.split('.')[0];
  const tenants = [
    ...libraryGroup(resolver).datasets.values(),
    ...others.map((each) => ({ name: each.delivered, dsn: each.dsn.text })),
  ];
  const tenant = tenants.find(
    ({ name, dsn }) => dsn === dataset.dsn.text && prefixOf(name) !== prefixOf(dataset.delivered),
  );
  if (!tenant) return;
  const message = `${dataset.delivered} would be copied to ${tenant.dsn}, which holds ${tenant.name}.`;
  resolver.reporter.rule('error', 'foreign-library', message, dataset.dsn.origin, {
    hint: 'Give each version a name of its own on disk.',
  });
}
