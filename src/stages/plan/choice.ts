import type { Origin } from '../../model/diagnostics/origin.js';
import { OS_NAMES } from '../../model/os.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Step } from '../../model/tables/product.js';
import { textNode } from '../../model/tables/yaml-tree.js';
import type { Value } from '../../model/value.js';

/** Why a step is in the plan. */
export type Reason = 'install' | 'affected' | 'relink' | 'changed' | 'tape' | 'zap';

/** A step that is to be generated. */
export interface ChosenStep {
  step: Step;
  product: SelectedProduct | undefined;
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
  product: SelectedProduct;
  reads: readonly Value[];
}

/** Work that no job can do, and that no table lists. */
export interface Chore {
  product: SelectedProduct;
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
