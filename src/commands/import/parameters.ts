import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { System } from '../../model/system.js';
import { count } from '../../model/words.js';
import { type ImportedJob, type ImportedParameter, originIn } from './job.js';
import { UniqueNames } from './names.js';
import { findPlaceholders, type PlaceholderChoices } from './placeholders.js';
import { findDevices, findJobCardValues, findNamedValue, findQualifiers, type ParameterSearch } from './site-values.js';
import { isFree, SlotMaker, wholeWord } from './slots.js';
import type { ImportTarget } from './target.js';

/**
 * Finds what is site-specific in some jobs, and gives it slots on their cards.
 * `fills` are the values that the user has given for placeholders.
 */
export function findParameters(
  jobs: readonly ImportedJob[],
  choices: ImportTarget & PlaceholderChoices,
  system: System,
  defaults: ParameterSearch['defaults'],
  reporter: Reporter,
): { parameters: ImportedParameter[]; fills: Map<ImportedParameter, string> } {
  const slots = new SlotMaker(jobs, system.dialect);
  const names = new UniqueNames(defaults.keys());
  const search = { slots, code: choices.code, names, system, defaults: new Map(defaults) };
  const reportMissing = (what: string): void => {
    const hint = 'It must stand there as a whole word, in the same letter case, and outside any other parameter.';
    const origin = fileOrigin(jobs[0]?.original.source.path ?? '');
    reporter.error('bad-value', `${what} stands nowhere in these jobs.`, origin, { hint });
  };
  const placeholders = findPlaceholders(choices, search);
  const parameters = [...placeholders];
  const fills = new Map<ImportedParameter, string>();
  // The longer of two values must get its slots first: SYS2.ABC.LOAD before SYS2.ABC.
  for (const [name, value] of Object.entries(choices.parameters ?? {}).sort((a, b) => b[1].length - a[1].length)) {
    const placeholder = placeholders.find((each) => each.name === name);
    const parameter = placeholder ?? findNamedValue(name, value, search);
    if (placeholder) fills.set(placeholder, value);
    else if (parameter) parameters.push(parameter);
    else reportMissing(`The value of ${name}`);
    names.add(name);
    search.defaults.delete(name);
  }
  for (const text of choices.placeholders ?? [])
    if (!placeholders.some(({ value }) => value === text)) reportMissing(text);
  parameters.push(
    ...findJobCardValues(search),
    ...findQualifiers(search, parameters),
    ...findDevices('volume', search),
    ...findDevices('unit', search),
  );
  warnOfLiterals(parameters, slots, reporter);
  return { parameters, fills };
}

/** A value that changes in some places and not in others would make a wrong job that looks right. */
function warnOfLiterals(
  parameters: readonly ImportedParameter[],
  { cards, missed }: SlotMaker,
  reporter: Reporter,
): void {
  for (const { parameter, card, start } of missed) {
    const message = `The value of ${parameter.name} stays text here, since this card would not bear another length.`;
    const hint = `If it must change with ${parameter.name}, let the card end before column 71, without tabs, and import again.`;
    reporter.warning('import-literal', message, originIn(card, start), { hint });
  }
  const warned = new Set(missed.map(({ card }) => card));
  const active = cards.filter((card) => /^(statement|data)$/.test(card.role) && !warned.has(card));
  for (const { name, value, kind, secret } of parameters) {
    if (secret || !/^(named|qualifier|volume)$/.test(kind)) continue;
    const pattern = wholeWord(value, 'gi');
    const [first, ...others] = active.flatMap((card) =>
      [...card.text.matchAll(pattern)].flatMap(({ index: start }) => {
        const isComment = start >= (card.operandsEnd ?? Infinity);
        const isOtherName = card.text[start - 1] === '.' || (start === 2 && card.role === 'statement');
        const hasSlot = !isFree(card, { start, end: start + value.length });
        return isComment || isOtherName || hasSlot ? [] : [originIn(card, start)];
      }),
    );
    if (!first) continue;
    const more = others.length > 0 ? `, and in ${count(others.length, 'more place')}` : '';
    const message = `${value} became ${name}, but stays text here${more}: it may mean something else.`;
    const hint = `If it must change with ${name}, write #V-${name}# there in the skeleton.`;
    const notes = others.slice(0, 5).map((origin) => ({ message: 'It stays text here too.', origin }));
    reporter.warning('import-literal', message, first, { hint, notes });
  }
}
