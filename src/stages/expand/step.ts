import { Expansion, type Member } from '../../language/expansion.js';
import type { Card } from '../../model/card.js';
import type { LibraryMember } from '../../model/ledger/format.js';
import { child } from '../../model/tables/yaml-tree.js';
import { usesAmong, type Value } from '../../model/value.js';
import type { ChosenStep } from '../plan/choice.js';
import { refuseSecret, workLibraries } from '../resolve/datasets.js';
import { lookUp } from '../resolve/parameters.js';
import type { Place, Resolver, Scope } from '../resolve/scope.js';
import { signatureOf, templateOf } from '../resolve/skeletons.js';

const DEFAULT_MAX_RC = 4;

/** What a step knows of its job: the highest good return codes before it and in all, and whether the job ends. */
export interface InJob {
  priorRc: number;
  jobRc: number;
  keepsRunning: boolean;
}

/** A member of the work library that a step makes. */
export interface Build extends LibraryMember {
  inputs: LibraryMember[];
}

/** A step with its cards. */
export interface ExpandedStep extends ChosenStep {
  maxRc: number;
  /** The skeleton's own cards, and the same between STEP-BEGIN and STEP-END. */
  body: Card[];
  cards: Card[];
  members: Member[];
  /** The parameters, data sets, products and the like that it, or its condition, drew on. */
  values: Value[];
  build: Build | undefined;
  scope: Scope;
}

export function maxRcOf({ step }: Pick<ChosenStep, 'step'>, resolver: Resolver): number {
  return step.maxRc ?? (step.function ? signatureOf(step.function, resolver).maxRc : undefined) ?? DEFAULT_MAX_RC;
}

/** Where a step's values and its condition are worked out. */
export function placeOf(
  choice: Pick<ChosenStep, 'step' | 'given'>,
  resolver: Resolver,
  inJob?: InJob,
): Omit<Place, 'values' | 'product'> {
  const { step, given } = choice;
  const facts = {
    JOB: step.job,
    STEP: step.step,
    FUNCTION: step.function,
    MODE: step.mode.toUpperCase(),
    MEMBER: resolver.setup.system.jobFile(step.job).replace(/\.jcl$/, ''),
    DESCRIPTION: step.description,
    'MAX-RC': inJob && maxRcOf(choice, resolver),
    'PRIOR-RC': inJob?.priorRc,
    'JOB-RC': inJob?.jobRc,
    'KEEPS-RUNNING': inJob && (inJob.keepsRunning ? 'Y' : 'N'),
  };
  const takes = inJob && step.function ? signatureOf(step.function, resolver).takes : undefined;
  return { origin: step.origin, facts, mode: step.mode, with: step.with, takes, given };
}

/** `wrappers` are the skeletons, if any, that stand before and after every step. */
export function expandStep(
  choice: ChosenStep,
  inJob: InJob,
  resolver: Resolver,
  wrappers: (string | undefined)[] = [],
): ExpandedStep {
  const { step, product, id } = choice;
  const place = placeOf(choice, resolver, inJob);
  const scope = resolver.scope(product, product ? place : { ...place, facts: { ...place.facts, PRODUCT: id } });
  const expansion = new Expansion(scope, step.step);
  const at = child(step.origin, 'function') ?? step.origin;
  const skeleton = templateOf(step.function ?? '', resolver);
  if (skeleton?.nodes.length === 0)
    scope.fail('empty-file', `The skeleton ${step.function} is empty, so the step would do nothing.`, at);
  const [begin, end] = wrappers;
  if (begin) expansion.skeleton(begin, at);
  const first = expansion.cards.length;
  expansion.skeleton(step.function ?? '', at);
  const body = begin || end ? expansion.cards.slice(first) : expansion.cards;
  if (end) expansion.skeleton(end, at);
  const built = builtMember(choice, scope);
  const { reason, reads, given } = choice;
  const values = usesAmong(scope.reads.concat(reads));
  const inputs: LibraryMember[] = [];
  for (const { use } of values) if (use?.kind === 'member') inputs.push({ library: use.library, member: use.member });
  const build = built && { library: built.library, member: built.member, inputs };
  const { cards, members } = expansion;
  const maxRc = maxRcOf(choice, resolver);
  return { step, product, id, reason, reads, given, maxRc, body, cards, members, values, build, scope };
}

/** A step that has MEMBER builds it in the work library. */
function builtMember({ step }: ChosenStep, scope: Scope): LibraryMember | undefined {
  const node = step.with.get('MEMBER');
  if (node?.kind !== 'text') return undefined;
  const member = lookUp('MEMBER', node, scope);
  if (step.with.has('MODULES')) lookUp('MODULES', node, scope);
  if (member.kind !== 'text' || member.failed) return undefined;
  const library = workLibraries(scope.resolver)[scope.setup.system.workLibraries.load] ?? '';
  return { library, member: refuseSecret(member, scope).text.toUpperCase() };
}
