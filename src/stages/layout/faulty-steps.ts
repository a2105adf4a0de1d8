import type { Card } from '../../model/card.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { groupBy } from '../../model/group-by.js';
import type { Setup } from '../resolve/setup.js';

/**
 * The steps of a file whose layout has failed that fail by themselves too, so that the checker can still read the others.
 * `undefined` stands for the whole file: its frame is at fault, or a value may have changed how later cards are read.
 */
export function faultySteps(cards: readonly Card[], { system }: Setup, { levels }: Reporter): (string | undefined)[] {
  const faulty = [...groupBy(cards, ({ step }) => step)].flatMap(([step, own]) => {
    const trial = Object.assign(new Reporter(), { levels });
    system.layOut(own, trial);
    if (trial.errors === 0) return [];
    return [trial.diagnostics.some(({ code }) => code === 'unsafe-value') ? undefined : step];
  });
  return faulty.length > 0 ? faulty : [undefined];
}
