import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { ZapRecord } from '../../model/ledger/format.js';
import { type PendingRelink, pendingRelinks } from '../../model/ledger/state.js';
import type { ManualStep } from '../../model/manifest.js';
import type { Dataset } from '../../model/selection.js';
import { libraryGroup } from '../resolve/libraries.js';
import type { Resolver } from '../resolve/resolver.js';
import { productsToInstall } from '../resolve/setup.js';
import { byCause, type Change, type DueStep } from './changes.js';
import { StepSelection } from './choose.js';
import { unbuiltInputs, untakenContributions } from './coverage.js';
import { type ChosenJob, groupIntoJobs } from './jobs.js';
import { placeManualSteps } from './manual.js';
import { orderJobs } from './order.js';
import { changeOf, type Receiver, receiversOf, withdrawByHand } from './receivers.js';
import type { LeftOut } from './steps.js';
import { askedFromTape, copySteps, neededFromTape } from './tapes.js';
import type { Planner } from './trial.js';
import type { ZapRequest } from './zap-order.js';
import { zapSteps } from './zaps.js';

/** What to plan in place of an installation. */
export interface Maintenance {
  /** In place of an installation: the steps that changes since the last commit affect. */
  changed?: boolean | undefined;
  /** In place of an installation: these corrections, and the relinks that they cause. */
  zaps?: ZapRequest | undefined;
  /** In place of an installation: copies of these data sets, or of all on these tapes. */
  copy?: readonly string[] | undefined;
}

/** Which steps run, in which jobs and in which order, and what is left to people. */
export interface Schedule {
  /** In order. Some may have only manual steps. */
  jobs: ChosenJob[];
  manual: ManualStep[];
  leftOut: LeftOut[];
  /** With `--changed`, all that has changed; otherwise what these jobs leave open. */
  changes: Change[];
  postponed: DueStep[];
  removed: DueStep[];
  /** The products whose contributions the manual steps bring up to date. */
  receivers: Receiver[];
  copied: Dataset[];
  zaps: ZapRecord[];
  /** The corrections in the libraries when the links run. */
  applied: ZapRecord[];
  /** In the other environments of the library group. */
  pending: PendingRelink[];
}

export function plan(planner: Planner, { changed = false, zaps, copy }: Maintenance): Schedule {
  const { resolver } = planner;
  const corrections = zaps ? zapSteps(zaps, planner) : { choices: [], records: [] };
  const applied = appliedAfter(corrections.records, resolver);
  const request = { changed, applied: copy ? undefined : applied, zaps: corrections.records };
  const selection = new StepSelection(request, planner).choose();

  const chosen = [...corrections.choices, ...selection.chosen];
  const generated = chosen.filter(({ step }) => step.function);
  const copies = copySteps([...neededFromTape(generated, planner), ...askedFromTape(copy ?? [], resolver)], resolver);
  const unordered = withCopyJobs(
    groupIntoJobs(chosen, resolver),
    groupIntoJobs(copies.choices, resolver),
    resolver.reporter,
  );
  const jobs = orderJobs(unordered, resolver);
  const isInstalling = productsToInstall(resolver.setup).length > 0;
  const takesChanges = changed || isInstalling;
  const receivers = receiversOf(planner);
  const work = [
    ...selection.manualWork,
    ...untakenContributions(generated, takesChanges, planner),
    ...(takesChanges ? receivers.flatMap(withdrawByHand) : []),
    ...unbuiltInputs(generated, planner),
  ];

  const { leftOut, postponed, removed } = selection;
  return {
    jobs,
    manual: placeManualSteps(jobs, work, planner),
    leftOut,
    changes: [
      ...byCause(changed ? [...selection.changed, ...postponed] : selection.stillOpen()),
      ...(isInstalling ? [] : receivers.flatMap(changeOf)),
    ],
    receivers: receivers.filter((each) => isInstalling || (changed && changeOf(each).length > 0)),
    postponed,
    removed,
    copied: copies.copied,
    zaps: corrections.records,
    applied,
    pending: pendingElsewhere(applied, resolver),
  };
}

/** The corrections in the group's libraries once these have run. */
function appliedAfter(records: ZapRecord[], resolver: Resolver): ZapRecord[] {
  const ids = new Set(records.map(({ id }) => id));
  const standing = [...libraryGroup(resolver).zaps.values()].filter(({ id }) => !ids.has(id));
  return [...standing, ...records.filter(({ action, scope }) => action === 'apply' && scope === 'group')];
}

function withCopyJobs(jobs: ChosenJob[], copyJobs: ChosenJob[], reporter: Reporter): ChosenJob[] {
  const free = copyJobs.filter(({ name, choices }) => {
    const clash = jobs.find((job) => job.name === name)?.choices[0];
    const notes = choices.slice(0, 1).map(({ step }) => ({ message: 'It copies this.', origin: step.origin }));
    const hint = "Name another with job: in the tape's table.";
    if (clash)
      reporter.error('step-conflict', `${name} is the copy job of a tape.`, clash.step.origin, { notes, hint });
    return !clash;
  });
  return [...jobs, ...free];
}

function pendingElsewhere(applied: ZapRecord[], resolver: Resolver): PendingRelink[] {
  const { workspace, state } = resolver.setup;
  return pendingRelinks(workspace.ledger, libraryGroup(resolver), applied).filter(
    ({ environment }) => environment !== state.name,
  );
}
