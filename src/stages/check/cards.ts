import { nameOf, placesOf } from '../../model/blame.js';
import { type Card, originOf, valuesIn } from '../../model/card.js';
import type { Checked, Checker, Finding } from '../../model/checker.js';
import type { Note, Reporter } from '../../model/diagnostics/reporter.js';
import type { OutputFile } from '../expand/files.js';

/** Runs the checker on generated files, and reports each finding at the skeleton line and the values behind it. */
export function checkGenerated(files: OutputFile[], checker: Checker, reporter: Reporter): void {
  const isSound = reporter.errors === 0;
  const byName = new Map(files.map((file) => [file.name, file]));
  const checked = files.flatMap(({ name, kind, cards, faulty }): Checked[] =>
    kind === 'data' || faulty.has(undefined) ? [] : [{ name, lines: cards.map((card) => card.text) }],
  );
  const findings = [
    ...checked.flatMap((file) => checker.checkFile(file)),
    ...(isSound ? checker.checkTogether(checked) : []),
  ];
  for (const finding of findings) report(finding, byName, reporter);
}

function report(finding: Finding, files: Map<string, OutputFile>, reporter: Reporter): void {
  const { line, column, length = 1, severity, code, related, hint } = finding;
  const file = files.get(finding.file);
  const card = file?.cards[line - 1] ?? file?.cards.at(-1);
  // The frame may be blamed for what a faulty step lacks.
  if (!file || (card?.step === undefined ? file.faulty.size > 0 : file.faulty.has(card.step))) return;
  const values = card ? valuesIn(card, column - 1, column - 1 + length) : [];
  // An operand that fills its card goes on in the next ones.
  for (
    let at = line - 1;
    card && column + length > card.text.length && /^.{71}|,$/.test(file.cards[at]?.text ?? '') && at < line + 8;
    at++
  ) {
    if (file.cards[at + 1]?.origin === card.origin) values.push(...valuesIn(file.cards[at + 1] as Card));
  }
  const places: Note[] = card
    ? placesOf(card, column - 1, values.length > 0 || !card.step ? values : valuesIn(card))
    : [{ message: '', origin: file.origin }];
  const step = file.draft?.steps.find((each) => each.step.step === (card?.step ?? each.step.step))?.step;
  if (step) places.push({ message: `This is step ${step.job}.${step.step}.`, origin: step.origin });
  const other = related && files.get(related.file)?.cards[related.line - 1];
  if (other) places.push({ message: related.message, origin: originOf(other, related.column - 1) });
  // The finding may quote part of a secret, which masking would not recognise.
  const isSecret = card && valuesIn(card).some(({ value }) => value.secret);
  const named = [...new Set(values.filter(({ value }) => value.name).map(({ value }) => nameOf(value)))];
  const message = isSecret ? 'A card that holds a secret breaks this rule.' : finding.message;
  const cause = named.length > 0 ? ` It comes from ${named.join(' and ')}.` : '';
  reporter.among(severity, { rule: code }, message + cause, places, isSecret ? undefined : hint);
}
