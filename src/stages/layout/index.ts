import type { Card } from '../../model/card.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { groupBy } from '../../model/group-by.js';
import type { System } from '../../model/system.js';
import type { ExpandedPlan } from '../expand/index.js';
import type { OutputFile } from '../expand/job-files.js';

/** Continues the cards that substitution made too long, by the rules of the system. */
export function layOut(expanded: ExpandedPlan, system: System, reporter: Reporter): ExpandedPlan {
  const allFiles = expanded.allFiles.map((file) => layOutFile(file, system, reporter));
  const files = expanded.partial ? expanded.files.map((file) => layOutFile(file, system, reporter)) : allFiles;
  return { ...expanded, allFiles, files };
}

function layOutFile(file: OutputFile, system: System, reporter: Reporter): OutputFile {
  const errorsBefore = reporter.errors;
  const cards = file.kind === 'data' ? system.layOutMember(file.cards, reporter) : system.layOut(file.cards, reporter);
  if (reporter.errors === errorsBefore) return { ...file, cards };
  const failed = file.job ? stepsThatFail(file.cards, system, reporter) : [undefined];
  return { ...file, cards, failedSteps: new Set([...file.failedSteps, ...failed]) };
}

/**
 * The steps whose layout fails by itself too, so that the checker can still read the others. `undefined` stands for the
 * whole file: the error is in its frame, or a value may have changed how later cards are read.
 */
function stepsThatFail(cards: readonly Card[], system: System, { levels }: Reporter): (string | undefined)[] {
  const failed = [...groupBy(cards, ({ step }) => step)].flatMap(([step, own]) => {
    const trial = Object.assign(new Reporter(), { levels });
    system.layOut(own, trial);
    if (trial.errors === 0) return [];
    return [trial.diagnostics.some(({ code }) => code === 'unsafe-value') ? undefined : step];
  });
  return failed.length > 0 ? failed : [undefined];
}
