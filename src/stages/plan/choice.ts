import type { Origin } from '../../model/diagnostics/origin.js';
import { OS_NAMES } from '../../model/os.js';
import { textNode } from '../../model/tables/yaml-tree.js';
import type { Value } from '../../model/value.js';
import type { Step } from '../load/product.js';
import type { Presence } from '../resolve/products.js';

/** Why a step is in the plan. */
export type Reason = 'install' | 'affected' | 'relink' | 'changed' | 'tape' | 'zap';

/** A step that is to be generated. */
export interface Choice {
  step: Step;
  product: Presence | undefined;
  /** The id of the product that it is listed under. */
  id: string;
  reason: Reason;
  /** What its condition read. */
  reads: readonly Value[];
  /** The values of a step that the engine makes. */
  given?: ReadonlyMap<string, Value>;
}

/** A step whose condition does not hold. */
export interface LeftOut {
  step: Step;
  product: Presence;
  reads: readonly Value[];
}

/** Something that a person must do. */
export interface ManualStep {
  job: string;
  step: string;
  product: string;
  description: string;
  text: string;
  /** The job that must wait for it; null when it comes after all jobs. */
  before: string | null;
}

/** Work that no job can do, and that no table lists. */
export interface Chore {
  product: Presence;
  description: string;
  text: string;
  /** At the start or the end; before one job; or once the jobs that build some members have run. */
  due: 'first' | 'last' | { before: string } | { built: string[] };
}

export function nameOfStep({ job, step }: { job: string; step: string }): string {
  return `${job}.${step}`;
}

/** A tape copy or a correction. */
export function engineStep(job: string, number: number, skeleton: string, description: string, origin: Origin): Step {
  return {
    job,
    step: String(number).padStart(4, '0'),
    function: skeleton,
    manual: undefined,
    description,
    with: new Map(),
    when: undefined,
    os: OS_NAMES,
    mode: 'batch',
    maxRc: undefined,
    rerun: 'never',
    numbering: undefined,
    origin: textNode('', origin),
  };
}
