import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { System } from '../../model/system.js';
import type { Declaration } from '../../model/tables/parameter.js';
import { SYSTEMS } from '../../systems/index.js';
import { type ImportedParameter, type Job, originIn } from './job.js';
import { Names } from './names.js';
import { findPlaceholders, type PlaceholderChoices } from './placeholders.js';
import { devices, jobCardValues, namedValue, qualifiers } from './site-values.js';
import { Slotter, wholeWord } from './slots.js';

export interface ParameterChoices extends PlaceholderChoices {
  code: string;
  /** Values in the jobs that are to be parameters, by name. Under a placeholder's name, the value that fills it. */
  parameters?: Readonly<Record<string, string>> | undefined;
}

export interface Parameters {
  all: ImportedParameter[];
  /** The values that the user has given for placeholders. */
  fills: Map<ImportedParameter, string>;
}

/** Finds what is site-specific in some jobs, and marks its places on their lines. */
export function findParameters(
  jobs: readonly Job[],
  choices: ParameterChoices,
  { system, defaults }: { system: System; defaults: ReadonlyMap<string, Declaration> },
  reporter: Reporter,
): Parameters {
  const slotter = new Slotter(jobs, SYSTEMS[system.os].dialect);
  for (const [line] of slotter.lines()) line.slots = [];
  const names = new Names(defaults.keys());
  const placeholders = findPlaceholders(slotter, choices, choices.code, names);
  const fills = new Map<ImportedParameter, string>();
  const named: ImportedParameter[] = [];
  const open = new Map(defaults);
  const search = { slotter, code: choices.code, names, system, defaults };
  const absent = (what: string): void =>
    reporter.error(
      'bad-value',
      `${what} stands nowhere in these jobs.`,
      fileOrigin(jobs[0]?.original.source.path ?? ''),
      {
        hint: 'It must stand there as a whole word, in the same letter case, and outside any other parameter.',
      },
    );
  // The longer of two values must get its places first: SYS2.ABC.LOAD before SYS2.ABC.
  for (const [name, value] of Object.entries(choices.parameters ?? {}).sort((a, b) => b[1].length - a[1].length)) {
    const placeholder = placeholders.find((each) => each.name === name);
    const parameter = placeholder ?? namedValue(name, value, search);
    if (placeholder) fills.set(placeholder, value);
    else if (parameter) named.push(parameter);
    else absent(`The value of ${name}`);
    if (!names.has(name)) names.claim(name);
    open.delete(name);
  }
  for (const text of choices.placeholders ?? []) if (!placeholders.some(({ value }) => value === text)) absent(text);
  const all = [
    ...placeholders,
    ...named,
    ...jobCardValues({ ...search, defaults: open }),
    ...qualifiers(search, [...placeholders, ...named]),
    ...devices('volume', search),
    ...devices('unit', search),
  ];
  warnOfLeftovers(all, slotter, reporter);
  return { all, fills };
}

/** A value that changes in some places and not in others would make a wrong job that looks right. */
function warnOfLeftovers(parameters: readonly ImportedParameter[], slotter: Slotter, reporter: Reporter): void {
  const hint = ({ name }: ImportedParameter): string =>
    `If it must change with ${name}, write #V-${name}# there in the skeleton.`;
  for (const { parameter, line, start } of slotter.missed) {
    const message = `The value of ${parameter.name} stays text here, since this card would not bear another length.`;
    reporter.warning('import-literal', message, originIn(line, start), {
      hint: `If it must change with ${parameter.name}, let the card end before column 71, without tabs, and import again.`,
    });
  }
  const missed = new Set(slotter.missed.map(({ line }) => line));
  const active = [...slotter.lines()]
    .map(([line]) => line)
    .filter((line) => /^(statement|data)$/.test(line.role) && !missed.has(line));
  for (const parameter of parameters.filter(({ kind, secret }) => /^(named|qualifier|volume)$/.test(kind) && !secret)) {
    const pattern = wholeWord(parameter.value, 'gi');
    const places = active
      .filter(({ text }) => text.search(pattern) >= 0)
      .flatMap((line) =>
        [...line.text.matchAll(pattern)]
          .filter(({ index: start }) => slotter.isFree(line, { start, end: start + parameter.value.length }))
          // A comment does no harm, and neither a statement's own name nor an inner qualifier is that value.
          .filter(
            ({ index }) =>
              index < line.remark && line.text[index - 1] !== '.' && !(index === 2 && line.role === 'statement'),
          )
          .map(({ index }) => originIn(line, index)),
      );
    const [first, ...others] = places;
    if (!first) continue;
    const more = others.length > 0 ? `, and in ${others.length} more ${others.length > 1 ? 'places' : 'place'}` : '';
    const message = `${parameter.value} became ${parameter.name}, but stays text here${more}: it may mean something else.`;
    const notes = others.slice(0, 5).map((origin) => ({ message: 'It stays text here too.', origin }));
    reporter.warning('import-literal', message, first, { hint: hint(parameter), notes });
  }
}
