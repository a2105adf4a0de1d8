import { groupBy } from '../../model/group-by.js';
import type { BuildRecord, LibraryMember } from '../../model/ledger/format.js';
import { type EnvironmentState, memberKey, nameOfStep, recordOf, type StepIdentity } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import type { SelectedProduct } from '../../model/selection.js';
import { isLibrary } from '../../model/tables/product.js';
import { productId } from '../../model/versions.js';
import { productsToInstall } from '../resolve/setup.js';
import type { DueStep } from './changes.js';
import { resolverAt } from './compare.js';
import { compareSteps } from './order.js';
import { type ChosenStep, type ProductStep, stepsOf } from './steps.js';
import {
  type InstalledStep,
  installedStep,
  installedSteps,
  isSpent,
  outputOf,
  type Planner,
  trialOf,
} from './trial.js';

/** Stands for a sequential file's content, and for the members of a library that is copied whole, which may be any. */
export const ANY_MEMBER = '*';

/** A step that its table may no longer have. */
type StepOfProduct = { product: SelectedProduct; step: StepIdentity };

type MemberUse = [InstalledStep, LibraryMember];

/** What the installed steps read or write, by library. */
const usesByLibrary = memoize((planner: Planner, role: 'inputs' | 'outputs'): Map<string, MemberUse[]> => {
  const uses = installedSteps(planner).flatMap((step) => {
    const members = role === 'inputs' ? inputsOf(step, planner) : (step.output?.outputs ?? []);
    return members.map((member): MemberUse => [step, member]);
  });
  return groupBy(uses, ([, { library }]) => library);
});

/** A step that names a product's sequential file is taken to read it. */
function inputsOf(installed: InstalledStep, planner: Planner): LibraryMember[] {
  const output = isSpent(installed, planner) ? outputOf(installed, planner) : installed.output;
  const datasets = output?.values.flatMap(({ use }) => (use?.kind === 'dataset' ? use.dataset : [])) ?? [];
  const files = datasets.filter(({ kind }) => !isLibrary(kind));
  return [...(output?.inputs ?? []), ...files.map(({ dsn }) => ({ library: dsn.text, member: ANY_MEMBER }))];
}

const usesByMember = memoize(
  (planner: Planner, role: 'inputs' | 'outputs', library: string): Map<string, MemberUse[]> =>
    groupBy(usesByLibrary(planner, role).get(library) ?? [], ([, { member }]) => member),
);

function usersOf({ library, member }: LibraryMember, role: 'inputs' | 'outputs', planner: Planner): InstalledStep[] {
  const byMember = usesByMember(planner, role, library);
  const names = member === ANY_MEMBER ? [...byMember.keys()] : [member, ANY_MEMBER];
  return names.flatMap((name) => byMember.get(name) ?? []).map(([step]) => step);
}

export function buildersOf(member: LibraryMember, planner: Planner): InstalledStep[] {
  return usersOf(member, 'outputs', planner);
}

export function readersOf(member: LibraryMember, planner: Planner): InstalledStep[] {
  return usersOf(member, 'inputs', planner);
}

function outputsOf(chosen: ChosenStep, planner: Planner): LibraryMember[] {
  return chosen.step.function ? trialOf(planner, chosen).outputs : [];
}

/** The installed steps that must run with a chosen one, each with the member that ties them together. */
export function dependentsOf(chosen: ChosenStep, planner: Planner): MemberUse[] {
  if (!chosen.step.function) return [];
  const { inputs, outputs } = trialOf(planner, chosen);
  const isEarlier = ({ step }: InstalledStep): boolean => compareSteps(step, chosen.step, planner.resolver) < 0;
  const isLater = ({ step }: InstalledStep): boolean => compareSteps(step, chosen.step, planner.resolver) > 0;

  // What reads its output is due, and so is a later step that had the last word on that member.
  const after = outputs.flatMap((member) => {
    const steps = [...readersOf(member, planner), ...buildersOf(member, planner).filter(isLater)];
    return steps.map((step): MemberUse => [step, member]);
  });
  // If this step or a later one has since replaced an input, that must first be built as it was at this point.
  const named = inputs.flatMap((input) =>
    input.member === ANY_MEMBER
      ? (usesByLibrary(planner, 'outputs').get(input.library) ?? []).map(([, each]) => each)
      : input,
  );
  const before = named.flatMap((member) => {
    const builders = buildersOf(member, planner);
    const isOwnOutput = outputs.some((output) => memberKey(output) === memberKey(member));
    const isReplaced = builders.some(isLater) || (isOwnOutput && chosen.reason !== 'install');
    return isReplaced ? builders.filter(isEarlier).map((step): MemberUse => [step, member]) : [];
  });
  return [...after, ...before];
}

/**
 * The members that were written by the versions to be replaced, or by the steps that run again or are gone, and that the
 * chosen steps do not write.
 */
export function droppedMembers(
  chosen: ChosenStep[],
  gone: ProductStep[],
  removed: DueStep[],
  planner: Planner,
): LibraryMember[] {
  const { setup } = planner.resolver;
  const earlier = { ...planner, resolver: resolverAt(planner.resolver, 'before') };
  const replaced = productsToInstall(setup).flatMap(({ code }) => earlier.resolver.setup.products.get(code) ?? []);
  const again = chosen.flatMap(({ product, step }) => (product && !product.installing ? { product, step } : []));
  const inTables = [
    ...replaced.flatMap((product) => stepsOf(product, setup).map((step) => ({ product, step }))),
    ...again,
    ...gone,
  ];
  const inLedger = replaced.flatMap((product) =>
    [...(setup.state.steps.get(product.code)?.values() ?? [])].map((step) => ({ product, step })),
  );
  // The ledger knows what a step wrote with the values of that day, and the table what one wrote that the ledger lacks.
  const writtenBefore = [
    ...[...inLedger, ...again, ...gone, ...removed.map((step) => ({ product: step.product, step }))].flatMap((each) =>
      recordedOutputs(each, setup.state),
    ),
    ...inTables.flatMap(({ product, step }) => installedStep(earlier, product.code, step).output?.outputs ?? []),
  ];
  if (writtenBefore.length === 0) return [];
  const writtenNow = new Set(chosen.flatMap((each) => outputsOf(each, planner)).map(memberKey));
  return writtenBefore.filter((member) => !writtenNow.has(memberKey(member)));
}

function recordedOutputs({ product, step }: StepOfProduct, state: EnvironmentState): LibraryMember[] {
  const record = recordOf(product, step, state);
  const build = record?.ran ? state.builds.get(product.code)?.get(nameOfStep(step)) : undefined;
  return [...(build ? [build] : []), ...(record?.writes ?? [])];
}

/** The committed links of products that have no table any more, each with a module of theirs that is being replaced. */
export function buildsWithoutTable(
  chosen: ChosenStep[],
  planner: Planner,
): [SelectedProduct, BuildRecord, LibraryMember][] {
  const { products, state } = planner.resolver.setup;
  const built = new Set(chosen.flatMap((each) => outputsOf(each, planner)).map(memberKey));
  const replacedIds = productsToInstall(planner.resolver.setup).map(({ code, before = '' }) => productId(code, before));
  const datasets = state.commits.flatMap(({ effects }) => effects.datasets);
  const replaced = datasets
    .filter(({ name }) => replacedIds.some((id) => name.startsWith(`${id}.`)))
    .map(({ dsn }) => dsn);
  const withoutTable = [...products.values()].filter(({ table }) => !table);
  return withoutTable.flatMap((product) =>
    [...(state.builds.get(product.code)?.values() ?? [])].flatMap((build) => {
      const input = build.inputs.find((each) => built.has(memberKey(each)) || replaced.includes(each.library));
      return input ? [[product, build, input]] : [];
    }),
  );
}
