import { groupBy } from '../../model/group-by.js';
import type { BuildRecord, LibraryMember } from '../../model/ledger/format.js';
import { memberKey } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import type { SelectedProduct } from '../../model/selection.js';
import { productId } from '../../model/versions.js';
import { productsToInstall } from '../resolve/setup.js';
import { resolverAt } from './compare.js';
import { compareSteps } from './order.js';
import { type ChosenStep, stepsOf } from './steps.js';
import {
  type InstalledStep,
  installedStep,
  installedSteps,
  isSpent,
  outputOf,
  type Planner,
  trialOf,
} from './trial.js';

/** Stands for the members of a library that is copied whole. */
export const ANY_MEMBER = '*';

type MemberUse = [InstalledStep, LibraryMember];

/** What the installed steps read or write, by library. */
const usesByLibrary = memoize((planner: Planner, role: 'inputs' | 'outputs'): Map<string, MemberUse[]> => {
  const uses = installedSteps(planner).flatMap((step) => {
    const output = role === 'inputs' && isSpent(step, planner) ? outputOf(step, planner) : step.output;
    return output?.[role].map((each): MemberUse => [step, each]) ?? [];
  });
  return groupBy(uses, ([, { library }]) => library);
});

const usesByMember = memoize(
  (planner: Planner, role: 'inputs' | 'outputs', library: string): Map<string, MemberUse[]> =>
    groupBy(usesByLibrary(planner, role).get(library) ?? [], ([, { member }]) => member),
);

export function buildersOf({ library, member }: LibraryMember, planner: Planner): InstalledStep[] {
  const uses = member === ANY_MEMBER ? [] : (usesByMember(planner, 'outputs', library).get(member) ?? []);
  return uses.map(([step]) => step);
}

/** A library that is copied whole is taken to bring the members that no step builds by name. */
export function readersOf({ library, member }: LibraryMember, planner: Planner): InstalledStep[] {
  const byMember = usesByMember(planner, 'inputs', library);
  const isUnbuilt = (name: string): boolean => buildersOf({ library, member: name }, planner).length === 0;
  const names = member === ANY_MEMBER ? [...byMember.keys()].filter(isUnbuilt) : [member, ANY_MEMBER];
  return names.flatMap((name) => byMember.get(name) ?? []).map(([step]) => step);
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

/** The members that the versions to be replaced have built, and that the chosen steps do not. */
export function droppedMembers(chosen: ChosenStep[], planner: Planner): LibraryMember[] {
  const { setup } = planner.resolver;
  const upgraded = productsToInstall(setup).filter(({ before, version }) => before && before !== version);
  if (upgraded.length === 0) return [];
  const earlier = { ...planner, resolver: resolverAt(planner.resolver, 'before') };
  const builtBefore = upgraded.flatMap(({ code }): LibraryMember[] => {
    const product = earlier.resolver.setup.products.get(code);
    const steps = product ? stepsOf(product, setup).map((step) => installedStep(earlier, code, step)) : [];
    return [...(setup.state.builds.get(code)?.values() ?? []), ...steps.flatMap(({ output }) => output?.outputs ?? [])];
  });
  const builtNow = new Set(chosen.flatMap((each) => outputsOf(each, planner)).map(memberKey));
  return builtBefore.filter((member) => !builtNow.has(memberKey(member)));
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
