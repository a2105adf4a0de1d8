import { holds } from '../../language/evaluate.js';
import { groupBy } from '../../model/group-by.js';
import type { Cause } from '../../model/ledger/format.js';
import { type CommittedStep, nameOfStep, recordOf } from '../../model/ledger/state.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Rerun } from '../../model/tables/product.js';
import { probeOf } from '../resolve/resolver.js';
import { cardsAt, holdsAt } from './compare.js';
import { changedSettings, changedValues } from './recorded-values.js';
import { type ProductStep, placeOf, stepsOf } from './steps.js';
import { type InstalledStep, installedStep, type Planner } from './trial.js';

/** A step of an installed product that is not what it was, and why. */
export interface DueStep {
  product: SelectedProduct;
  job: string;
  step: string;
  /** Undefined if the table no longer has it. */
  now: InstalledStep | undefined;
  /** `never` also for a step that `--changed` cannot generate, since its condition held only during an installation. */
  rerun: Rerun;
  causes: Cause[];
}

/** One cause, with the steps that it makes due. */
export interface Change extends Cause {
  steps: DueStep[];
}

export const EDITED: Cause = { name: 'table or skeleton', from: 'as committed', to: 'changed' };
const ADDED: Cause = { name: 'table', from: 'as committed', to: 'new step' };
const REMOVED: Cause = { name: 'table', from: 'as committed', to: 'step removed' };

export function dueStep(now: InstalledStep, causes: Cause[], rerun = now.rerun): DueStep {
  return { product: now.product, job: now.step.job, step: now.step.step, now, rerun, causes };
}

export function byCause(due: DueStep[]): Change[] {
  const pairs = due.flatMap((step) => step.causes.map((cause) => ({ step, cause })));
  const groups = groupBy(pairs, ({ cause }) => JSON.stringify([cause.name, cause.from, cause.to]));
  return [...groups.values()].flatMap((group) => {
    const steps = [...new Set(group.map(({ step }) => step))];
    return group[0] ? [{ ...group[0].cause, steps }] : [];
  });
}

/** Compares the steps of the installed products with what the ledger has of them. */
export function changedSinceCommit(planner: Planner): DueStep[] {
  const { setup } = planner.resolver;
  const installed = [...setup.products.values()].filter((product) => !product.installing && product.table);
  return installed.flatMap((product) => {
    const steps = stepsOf(product, setup);
    const names = new Set(steps.map(nameOfStep));
    const removed = [...(setup.state.steps.get(product.code)?.values() ?? [])]
      .filter((record) => !names.has(nameOfStep(record)) && recordOf(product, record, setup.state)?.ran)
      .map(
        ({ job, step }): DueStep => ({ product, job, step, now: undefined, rerun: 'on-request', causes: [REMOVED] }),
      );
    const changed = steps.flatMap((step) => compareStep({ product, step }, planner) ?? []);
    return [...changed, ...removed];
  });
}

function compareStep(subject: ProductStep, planner: Planner): DueStep | undefined {
  const { product, step } = subject;
  const { state } = planner.resolver.setup;
  const record = recordOf(product, step, state);
  const postponed = state.postponed.get(`${product.code} ${nameOfStep(step)}`) ?? [];
  const causes = postponed.filter(({ version }) => version === product.version).map(({ cause }) => cause);
  if (record && differsFromRecord(subject, record, planner)) {
    causes.push(...valueCauses(subject, record, planner));
    if (causes.length === 0) causes.push(EDITED);
  }
  if (!record && causes.length === 0 && isAdded(subject, planner)) causes.push(ADDED);
  if (causes.length === 0) return undefined;
  const now = installedStep(planner, product.code, step);
  const isOnlyForInstalling = record?.holds === false && !now.holds;
  return dueStep(now, causes, isOnlyForInstalling ? 'never' : now.rerun);
}

/** Whether a step is new or gone, or its cards differ. Where the ledger lacks the cards, its values must do. */
export function differsFromRecord(subject: ProductStep, record: CommittedStep, planner: Planner): boolean {
  const holdsNow = holdsAt('after', subject, planner);
  if (record.holds === undefined) return (record.ran || holdsNow) && valueCauses(subject, record, planner).length > 0;
  if (!record.ran) return holdsNow && !record.holds;
  return holdsNow !== record.holds || cardsAt('after', subject, planner) !== record.cards;
}

function valueCauses(subject: ProductStep, record: CommittedStep, planner: Planner): Cause[] {
  const { resolver } = planner;
  const changes = changedValues(subject, record, resolver);
  if (record.holds === undefined && record.ran) {
    const values = installedStep(planner, subject.product.code, subject.step).output?.values ?? [];
    changes.push(...changedSettings(values, record, resolver));
  }
  return changes;
}

/** A step that the table has got since jclgen installed the product, and that the installation would have run. */
function isAdded(subject: ProductStep, planner: Planner): boolean {
  const { product, step } = subject;
  const { setup } = planner.resolver;
  if (setup.state.products.get(product.code)?.version !== product.version) return false;
  // Of two equal manual steps, early ledgers have only the first.
  if (step.manual && [...setup.state.steps.values()].some((records) => records.has(nameOfStep(step)))) return false;
  const then = probeOf(planner.resolver).scope(product, { ...placeOf(step, setup), atInstallation: true });
  return holds(step.when, then) && holdsAt('after', subject, planner);
}
