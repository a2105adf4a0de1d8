import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { count } from '../../model/words.js';
import { type ImportedParameter, originIn } from './job.js';
import { findPlaceholders, type PlaceholderChoices } from './placeholders.js';
import { findDevices, findJobCardValues, findNamedValue, findQualifiers } from './site-values.js';
import { isFree, type ParameterSearch, wholeWord } from './slots.js';
import type { ImportTarget } from './target.js';

/** Finds what is site-specific in some jobs. Returns the values that the user has given for placeholders. */
export function findParameters(
  search: ParameterSearch,
  choices: ImportTarget & PlaceholderChoices,
  reporter: Reporter,
): Map<ImportedParameter, string> {
  const reportMissing = (what: string): void => {
    const hint = 'It must stand there as a whole word, in the same letter case, and outside any other parameter.';
    const origin = fileOrigin(search.jobs[0]?.original.source.path ?? '');
    reporter.error('bad-value', `${what} stands nowhere in these jobs.`, origin, { hint });
  };
  findPlaceholders(choices, search);
  const placeholders = [...search.found];
  const fills = new Map<ImportedParameter, string>();
  // The longer of two values must get its slots first: SYS2.ABC.LOAD before SYS2.ABC.
  for (const [name, value] of Object.entries(choices.parameters ?? {}).sort((a, b) => b[1].length - a[1].length)) {
    const placeholder = placeholders.find((each) => each.name === name);
    if (placeholder) fills.set(placeholder, value);
    else if (!findNamedValue(name, value, search)) reportMissing(`The value of ${name}`);
    search.names.add(name);
    search.defaults.delete(name);
  }
  for (const text of choices.placeholders ?? [])
    if (!placeholders.some(({ value }) => value === text)) reportMissing(text);
  findJobCardValues(search);
  findQualifiers(search);
  findDevices('volume', search);
  findDevices('unit', search);
  warnOfLiterals(search, reporter);
  return fills;
}

/** A value that changes in some places and not in others would make a wrong job that looks right. */
function warnOfLiterals({ found, cards, missed }: ParameterSearch, reporter: Reporter): void {
  for (const { parameter, card, start } of missed) {
    const message = `The value of ${parameter.name} stays text here, since this card would not bear another length.`;
    const hint = `If it must change with ${parameter.name}, let the card end before column 71, without tabs, and import again.`;
    reporter.warning('import-literal', message, originIn(card, start), { hint });
  }
  const warned = new Set(missed.map(({ card }) => card));
  const active = cards.filter((card) => ['statement', 'data'].includes(card.role) && !warned.has(card));
  for (const { name, value, kind, secret } of found) {
    if (secret || !['named', 'qualifier', 'volume'].includes(kind)) continue;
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
