import type { Findings } from '../../shared/findings.js';
import { jeclOperation } from './statement.js';

/** POWER reads the job before any program does, so its frame ends data of every kind. */
export function isPowerFrame(card: string): boolean {
  const operation = jeclOperation(card);
  return operation === 'EOJ' || operation === 'JOB';
}

export function endsJob(card: string): boolean {
  return card.startsWith('/&') || isPowerFrame(card);
}

export function reportOpenData(line: number, findings?: Findings): void {
  findings?.add(
    'data-end',
    { line, column: 1, length: 2 },
    'No /* ends the data before this statement, so the program may read it as data.',
    {
      hint: 'Put /* in column 1 of a card before it.',
    },
  );
}
