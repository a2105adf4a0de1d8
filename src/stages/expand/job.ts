import type { Card } from '../../model/card.js';
import { didYouMean, nearest } from '../../model/diagnostics/nearest.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import { groupBy } from '../../model/group-by.js';
import type { JobDeclaration } from '../../model/tables/product.js';
import { keyOrigin } from '../../model/tables/yaml-tree.js';
import { plainOf, usesAmong, type Value } from '../../model/value.js';
import { type ChosenStep, nameOfStep } from '../plan/choice.js';
import { declarationOf } from '../plan/order.js';
import { interpolate } from '../resolve/evaluate.js';
import { lookUp } from '../resolve/parameters.js';
import type { Resolver } from '../resolve/scope.js';
import { hasSkeleton, signatureOf } from '../resolve/skeletons.js';
import { type ExpandedStep, expandStep, maxRcOf, placeOf } from './step.js';

/** A manual step with its text. */
export interface Instruction extends ChosenStep {
  text: string;
  values: Value[];
}

/** A job's steps, not yet framed. */
export interface ExpandedJob {
  name: string;
  /** Everything that was chosen for it, by step number. */
  choices: ChosenStep[];
  declaration: JobDeclaration | undefined;
  steps: ExpandedStep[];
  /** Steps that equal one of those, and became one with it. */
  merged: ExpandedStep[];
  instructions: Instruction[];
  maxRc: number;
}

export function keepsRunning({ declaration }: ExpandedJob): boolean {
  return declaration?.['keeps-running'] === true;
}

export function draftJobs(chosen: readonly ChosenStep[], resolver: Resolver): ExpandedJob[] {
  return [...groupBy(chosen, ({ step }) => step.job)].map(([name, choices]) =>
    draftJob(
      name,
      choices.sort((a, b) => Number(a.step.step) - Number(b.step.step)),
      resolver,
    ),
  );
}

function draftJob(name: string, choices: ChosenStep[], resolver: Resolver): ExpandedJob {
  const codes = choices.map((choice) => (choice.step.function ? maxRcOf(choice, resolver) : 0));
  const draft: ExpandedJob = {
    name,
    choices,
    declaration: declarationOf(name, choices, resolver),
    steps: [],
    merged: [],
    instructions: [],
    maxRc: codes.reduce((a, b) => Math.max(a, b)),
  };
  const hasOwnFrame = draft.declaration?.['job-card'] !== undefined;
  const wrappers = ['STEP-BEGIN', 'STEP-END'].map((each) =>
    !hasOwnFrame && hasSkeleton(each, resolver) ? each : undefined,
  );
  let first: ExpandedStep | Instruction | undefined;
  let prior = 0;
  for (const choice of choices) {
    const isNext = first?.step.step !== choice.step.step;
    if (isNext) prior = Math.max(prior, first && 'maxRc' in first ? first.maxRc : 0);
    const made = choice.step.function
      ? expandStep(
          choice,
          { priorRc: prior, jobRc: draft.maxRc, keepsRunning: keepsRunning(draft) },
          resolver,
          wrappers,
        )
      : instruct(choice, resolver);
    if ('cards' in made) checkGiven(made, resolver);
    if (first && !isNext) {
      compare(first, made, resolver);
      if ('cards' in made) draft.merged.push(made);
      continue;
    }
    first = made;
    if ('cards' in made) draft.steps.push(made);
    else draft.instructions.push(made);
  }
  return draft;
}

function instruct(choice: ChosenStep, resolver: Resolver): Instruction {
  const scope = resolver.scope(choice.product, placeOf(choice, resolver));
  const text = choice.step.manual ? interpolate(choice.step.manual, scope).text : '';
  return {
    ...choice,
    text: resolver.reporter.mask(text).replace(/\s+/g, ' ').trim(),
    values: usesAmong([...scope.reads, ...choice.reads]),
  };
}

/** Equal steps of two products become one. Their comments may differ, since those name the product. */
function compare(
  first: ExpandedStep | Instruction,
  second: ExpandedStep | Instruction,
  { reporter, setup }: Resolver,
): void {
  const active = (cards: Card[]): string[] =>
    cards.map(({ text }) => text).filter((text) => !setup.system.isComment(text));
  const essence = (step: ExpandedStep | Instruction): string => {
    if (!('cards' in step)) return step.text;
    const given = [...step.step.with].map(([name, node]) => [name, plainOf(lookUp(name, node, step.scope))]).sort();
    const members = step.members.map(({ name, cards }) => [name, active(cards)]);
    return JSON.stringify([step.step.function, step.maxRc, given, active(step.body), members]);
  };
  const hasFailed = [first, second].some((step) => 'scope' in step && step.scope.failed);
  if (hasFailed || essence(first) === essence(second)) return;
  const message = `${first.id} and ${second.id} have different steps under ${nameOfStep(first.step)}.`;
  const places = [second, first].map(({ id, step }) => ({
    message: `This is the step of ${id}.`,
    origin: step.origin,
  }));
  reporter.among('error', 'step-conflict', message, places, 'Give one of them another number.');
}

/** A value that the skeleton never reads is most likely meant for one that it does. */
function checkGiven({ step, scope }: ExpandedStep, resolver: Resolver): void {
  if (!step.function || !hasSkeleton(step.function, resolver)) return;
  const { names, takes, replaced } = signatureOf(step.function, resolver);
  for (const [name, node] of step.with) {
    if (names.has(name) || scope.place.values.has(node) || (replaced && isShipped(node.source))) continue;
    const open = [...(takes.size > 0 ? takes.keys() : names)].filter((each) => !step.with.has(each));
    const severity = nearest(name, open) || takes.size > 0 ? 'error' : 'warning';
    const hint = didYouMean(name, open, takes.size > 0 ? `It takes ${[...takes.keys()].join(', ')}.` : undefined);
    resolver.reporter.rule(
      severity,
      'unused-value',
      `The skeleton ${step.function} does not use ${name}.`,
      keyOrigin(node),
      { hint },
    );
  }
}
