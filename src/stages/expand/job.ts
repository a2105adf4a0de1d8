import { activeLines } from '../../model/card.js';
import { didYouMean, nearest } from '../../model/diagnostics/nearest.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import { keyOrigin } from '../../model/tables/yaml-tree.js';
import { ancestry, plainOf } from '../../model/value.js';
import { type ChosenJob, keepsRunning, reportStepConflict } from '../plan/jobs.js';
import { maxRcOf, type Reason } from '../plan/steps.js';
import type { Resolver } from '../resolve/resolver.js';
import { hasSkeleton, signatureOf } from '../resolve/skeletons.js';
import { type ExpandedStep, expandStep } from './step.js';

/** A job's steps with their cards, not yet framed. */
export interface ExpandedJob extends ChosenJob {
  steps: ExpandedStep[];
  /** Steps that equal one of those, and became one with it. */
  merged: ExpandedStep[];
  maxRc: number;
}

export function expandJob(job: ChosenJob, resolver: Resolver): ExpandedJob {
  const jobRc = job.choices.reduce((most, { step }) => Math.max(most, maxRcOf(step, resolver)), 0);
  const steps: ExpandedStep[] = [];
  const merged: ExpandedStep[] = [];
  let priorRc = 0;
  for (const chosen of job.choices.filter(({ step }) => step.function)) {
    const previous = steps.at(-1);
    const twin = previous?.step.step === chosen.step.step ? previous : undefined;
    if (!twin) priorRc = Math.max(priorRc, previous?.maxRc ?? 0);
    const facts = { priorRc, jobRc, keepsRunning: keepsRunning(job) };
    const expanded = Object.assign(expandStep(chosen, facts, job.declaration, resolver), chosen);
    checkUnusedValues(expanded, resolver);
    if (twin && !areEqual(twin, expanded)) reportStepConflict([twin, expanded], resolver.reporter);
    (twin ? merged : steps).push(expanded);
  }
  return { ...job, steps, merged, maxRc: jobRc };
}

const USUAL_DESCRIPTIONS: Partial<Record<Reason, string>> = { tape: 'Copy from tape', zap: 'Corrections' };

export function descriptionOf({ declaration, steps }: ExpandedJob): string {
  if (declaration?.description !== undefined) return declaration.description.replace(/\s+/g, ' ');
  const ids = [...new Set(steps.map(({ id }) => id))];
  const work = USUAL_DESCRIPTIONS[steps[0]?.reason ?? 'install'] ?? 'Steps';
  return `${work} for ${ids.length > 4 ? `${ids.length} products` : ids.join(', ')}`;
}

/** Equal steps of two products become one. Their comments may differ, since those name the product. */
function areEqual(first: ExpandedStep, second: ExpandedStep): boolean {
  const essence = ({ step, scope, maxRc, body, members }: ExpandedStep): string => {
    const { system } = scope.setup;
    const given = [...step.with].map(([name, node]) => [name, plainOf(scope.lookUp(name, node))]).sort();
    const written = members.map(({ name, cards }) => [name, activeLines(cards, system)]);
    return JSON.stringify([step.function, maxRc, given, activeLines(body, system), written]);
  };
  return first.failed || second.failed || essence(first) === essence(second);
}

/** A value that the skeleton never reads is most likely meant for one that it does. */
function checkUnusedValues({ step, scope }: ExpandedStep, resolver: Resolver): void {
  if (!step.function || !hasSkeleton(step.function, resolver.setup)) return;
  const { names, takes, replaced } = signatureOf(resolver, step.function);
  for (const [name, node] of step.with) {
    if (names.has(name) || (replaced && isShipped(node.source))) continue;
    if ([...ancestry(scope.reads)].some((value) => value.name === name && value.use?.kind !== 'parameter')) continue;
    if (names.has(`V-${name}`)) {
      const message = `The skeleton ${step.function} takes ${name} from the environment, so this value has no effect.`;
      resolver.reporter.warning('unused-value', message, keyOrigin(node), {
        hint: 'Set it under parameters: in the environment.',
      });
      continue;
    }
    const notGiven = [...(takes.size > 0 ? takes.keys() : names)].filter((each) => !step.with.has(each));
    const severity = nearest(name, notGiven) || takes.size > 0 ? 'error' : 'warning';
    const hint = didYouMean(name, notGiven, takes.size > 0 ? `It takes ${[...takes.keys()].join(', ')}.` : undefined);
    const message = `The skeleton ${step.function} does not use ${name}.`;
    resolver.reporter.rule(severity, 'unused-value', message, keyOrigin(node), { hint });
  }
}
