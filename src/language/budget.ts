import type { Origin } from '../model/diagnostics/origin.js';
import { Overrun, type Reporter } from '../model/diagnostics/reporter.js';
import { LIMITS } from '../model/limits.js';

/** Counts the work of expanding, and ends the run if values, includes or loops multiply without bound. */
export class Budget {
  #pieces = 0;
  #characters = 0;
  #steps = 0;
  /** The count at the start of the step that is being expanded. */
  #stepStart: number | undefined;

  constructor(readonly reporter: Reporter) {}

  /** Does the work of one step or frame, which has a limit of its own. */
  step(work: () => void): void {
    this.#steps++;
    this.#stepStart = this.#pieces;
    work();
    this.#stepStart = undefined;
  }

  spend(at: Origin, characters: number, pieces = 1): void {
    this.#pieces += pieces;
    this.#characters += characters;
    const excess = this.#excess();
    if (!excess) return;
    this.reporter.error('limit', excess, at, { hint: 'Look for values, includes or loops that multiply each other.' });
    throw new Overrun();
  }

  #excess(): string | undefined {
    const { stepWork, totalWork, workShare, totalCharacters } = LIMITS;
    const inStep = this.#pieces - (this.#stepStart ?? this.#pieces);
    if (inStep > stepWork) return `One step expands to more than ${stepWork} pieces.`;
    if (this.#pieces > totalWork + this.#steps * workShare) return `The jobs expand to more than ${totalWork} pieces.`;
    if (this.#characters > totalCharacters) return `The jobs expand to more than ${totalCharacters} characters.`;
    return undefined;
  }
}
