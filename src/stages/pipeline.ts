import type { WorkspaceOptions } from '../commands/in-workspace.js';
import { openEnvironment } from '../commands/open-environment.js';
import type { Effects, ZapRecord } from '../model/ledger/format.js';
import { type PendingRelink, pendingRelinks } from '../model/ledger/state.js';
import type { ManualStep } from '../model/manifest.js';
import { usesAmong, type Value } from '../model/value.js';
import { checkGenerated } from './check/cards.js';
import { Binder, type OutputFile } from './expand/files.js';
import { draftJobs, type ExpandedJob } from './expand/job.js';
import type { Workspace } from './load/workspace.js';
import { type Change, findChanges, stillOpen } from './plan/changes.js';
import type { LeftOut } from './plan/choice.js';
import { chooseSteps } from './plan/choose.js';
import { unbuilt, uncovered, warnOfUnknownContributions } from './plan/coverage.js';
import { placeManualSteps } from './plan/manual.js';
import { type Excerpt, narrow } from './plan/narrow.js';
import { checkForeignWrites, warnOfLostZaps, warnOfSharedLibraries, warnOfSharedResources } from './plan/neighbours.js';
import { orderJobs } from './plan/order.js';
import { checkBuildOrder, warnOfDestruction, warnOfLooseCodes } from './plan/safety.js';
import { askedFromTape, copySteps, neededFromTape } from './plan/tapes.js';
import type { ZapRequest } from './plan/zap-order.js';
import { zapSteps } from './plan/zaps.js';
import { checkParameters, checkUnique, checkUnused, runProductChecks } from './resolve/checks.js';
import { libraryGroup } from './resolve/datasets.js';
import type { Resolver } from './resolve/scope.js';
import { checkSettings } from './resolve/settings/merge.js';
import type { Variables } from './resolve/variables.js';
import { effectsOf } from './write/effects.js';

export interface PlanOptions extends WorkspaceOptions, Excerpt {
  environment: string;
  /** Codes of installed products to install again. */
  reinstall?: readonly string[] | undefined;
  allowDowngrade?: boolean | undefined;
  /** In place of an installation: the steps that changes since the last commit affect. */
  changed?: boolean | undefined;
  /** In place of an installation: these corrections, and the relinks that they cause. */
  zaps?: ZapRequest | undefined;
  /** In place of an installation: copies of these data sets, or of all on these tapes. */
  copy?: readonly string[] | undefined;
  /** Where secrets and SOURCE_DATE_EPOCH come from. Default: `process.env`. */
  variables?: Variables | undefined;
}

/** One generation, with the origin of every card. The commands and reports each show a part of it. */
export interface Run {
  resolver: Resolver;
  /** The jobs that have steps, in order. */
  jobs: ExpandedJob[];
  manual: ManualStep[];
  files: OutputFile[];
  /** Some of the planned steps are not among these. */
  partial: boolean;
  leftOut: LeftOut[];
  changes: Change[];
  /** In the other environments of the library group. */
  pending: PendingRelink[];
  /** Every value that a step, a condition or a frame drew on. */
  used: Set<Value>;
  /** What all planned steps do, even if `partial`. */
  effects(): Effects;
}

/** Load, resolve, plan, expand, lay out and check. Faults go to the workspace's reporter, and the run goes on past them. */
export function runPipeline(workspace: Workspace, options: PlanOptions): Run | undefined {
  const installedOnly = Boolean(options.changed || options.zaps || options.copy);
  const resolver = openEnvironment(workspace, options.environment, { ...options, installedOnly });
  if (!resolver) return undefined;
  const { reporter, setup } = resolver;
  checkParameters(resolver);
  checkSettings(resolver);
  runProductChecks(resolver);

  const corrections = options.zaps ? zapSteps(options.zaps, resolver) : { choices: [], records: [] };
  const applied = appliedAfter(corrections.records, resolver);
  const changes = findChanges(resolver);
  const corrected = corrections.records.flatMap((zap) => zap.members);
  const occasion = { changes: options.changed ? changes : [], applied: options.copy ? undefined : applied, corrected };
  const { chosen, leftOut, chores } = chooseSteps(occasion, resolver);

  const work = draftJobs([...corrections.choices, ...chosen], resolver);
  const workSteps = work.flatMap((draft) => [...draft.steps, ...draft.merged]);
  const copies = copySteps(
    [...neededFromTape(workSteps, resolver), ...askedFromTape(options.copy ?? [], resolver)],
    resolver,
  );
  const drafts = orderJobs(joinDrafts(work, draftJobs(copies.choices, resolver), resolver), resolver);
  const steps = drafts.flatMap((draft) => draft.steps);
  const allManual = placeManualSteps(
    drafts,
    [...chores, ...uncovered(workSteps, resolver), ...unbuilt(workSteps, resolver)],
    resolver,
  );

  const allJobs = drafts.filter((draft) => draft.steps.length > 0);
  const whole = new Binder(allJobs, allManual, resolver);
  const used = new Set<Value>();
  for (const { steps: own, merged, instructions } of drafts) {
    for (const { values } of [...own, ...merged, ...instructions]) for (const value of values) used.add(value);
  }
  checkUnique(used, resolver);
  for (const value of usesAmong([...whole.reads, ...leftOut.flatMap(({ reads }) => reads)])) used.add(value);
  checkGenerated([...whole.files.values()], setup.system.checker, reporter);
  checkUnused(used, resolver);
  checkBuildOrder(steps, resolver);
  checkForeignWrites(steps, resolver);
  warnOfDestruction(steps, resolver);
  warnOfLooseCodes(allJobs, resolver);
  warnOfLostZaps(steps, resolver);
  warnOfSharedResources(used, resolver);
  warnOfUnknownContributions(steps, resolver);
  if (steps.length > 0) warnOfSharedLibraries(resolver);

  const { jobs, manual, partial } = narrow(allJobs, allManual, options, resolver);
  const files = [...(partial ? new Binder(jobs, manual, resolver) : whole).files.values()];
  // A step that is left may refer to one that is not.
  if (partial && options.restart) checkGenerated(files, { ...setup.system.checker, checkTogether: () => [] }, reporter);
  const effects = (): Effects =>
    effectsOf({ drafts, leftOut, used, copied: copies.copied, zaps: corrections.records, applied }, resolver);
  return {
    resolver,
    jobs,
    manual,
    files,
    partial,
    leftOut,
    changes: options.changed ? changes : stillOpen(changes, chosen),
    pending: pendingElsewhere(applied, resolver),
    used,
    effects,
  };
}

/** The corrections in the group's libraries once these have run. */
function appliedAfter(records: ZapRecord[], resolver: Resolver): ZapRecord[] {
  const standing = [...libraryGroup(resolver).zaps.values()].filter(
    ({ id }) => !records.some((record) => record.id === id),
  );
  return [...standing, ...records.filter(({ action, scope }) => action === 'apply' && scope === 'group')];
}

function joinDrafts(work: ExpandedJob[], copies: ExpandedJob[], { reporter }: Resolver): ExpandedJob[] {
  for (const { name, choices } of copies) {
    const clash = work.find((draft) => draft.name === name)?.choices[0];
    const notes = choices.slice(0, 1).map(({ step }) => ({ message: 'It copies this.', origin: step.origin }));
    if (clash)
      reporter.error('step-conflict', `${name} is the copy job of a tape.`, clash.step.origin, {
        notes,
        hint: "Name another with job: in the tape's table.",
      });
  }
  return [...work, ...copies.filter(({ name }) => !work.some((draft) => draft.name === name))];
}

function pendingElsewhere(applied: ZapRecord[], resolver: Resolver): PendingRelink[] {
  const { workspace, environment } = resolver.setup;
  const pending = pendingRelinks(workspace.ledger, libraryGroup(resolver), applied);
  const others = pending.filter((each) => each.environment.toLowerCase() !== environment.name.toLowerCase());
  for (const { environment: name, build, zaps } of resolver.reporter.errors > 0 ? [] : others) {
    const message = `In ${name}, ${build.member} must be built again because of ${zaps.join(', ')}.`;
    const origin = workspace.zaps.get(zaps[0] ?? '')?.origin ?? environment.origin;
    resolver.reporter.warning('relink-pending', message, origin, {
      hint: `Once the correction is committed: jclgen generate ${name}`,
    });
  }
  return others;
}
