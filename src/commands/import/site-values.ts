import type { Stretch } from '../../model/dialect.js';
import type { System } from '../../model/system.js';
import type { Declaration } from '../../model/tables/parameter.js';
import { type ImportedParameter, isSecretName, type Job, type Line } from './job.js';
import { byFrequency, type Names, nameFrom } from './names.js';
import { literally, NAME_PART, type Slotter, wholeWord } from './slots.js';

/** What the finders of site-specific values share. */
export interface Search {
  slotter: Slotter;
  code: string;
  names: Names;
  system: System;
  /** The parameters that the system's own skeletons share. */
  defaults: ReadonlyMap<string, Declaration>;
}

/** Three qualifiers or more, in upper case, so that no table's name or mail address is taken for one. */
const NAME_IN_DATA = /(?<![^\s(,='])[A-Z$#@][A-Z0-9$#@-]{0,7}(\.[A-Z$#@][A-Z0-9$#@-]{0,7}){2,}(?![^\s(),'])/g;

interface Place extends Stretch {
  line: Line;
  next: Line | undefined;
  job: Job;
  value: string;
}

function placeAt(places: Place[], parameter: ImportedParameter, { slotter }: Search): ImportedParameter[] {
  return places.filter((place) => slotter.place(place.line, place.next, place, parameter)).length > 0
    ? [parameter]
    : [];
}

/** A value that the user has named. Undefined if no job holds it. */
export function namedValue(
  name: string,
  value: string,
  { slotter, system, defaults }: Search,
): ImportedParameter | undefined {
  const isName = /^[A-Z$#@:].*\.[^a-z]*$/.test(value) && !/[a-z&(]/.test(value) && !system.nameFault(value);
  const parameter: ImportedParameter = {
    name,
    value,
    kind: 'named',
    type: isName ? 'dsn' : 'text',
    description: 'Named at import',
    shared: defaults.has(name),
    secret: isSecretName(name),
  };
  return slotter.placeAll(wholeWord(value), parameter) > 0 ? parameter : undefined;
}

/** The most frequent value of each operand gets the usual name. Any other is called after its job, or numbered. */
export function jobCardValues(search: Search): ImportedParameter[] {
  const { slotter, code, names, defaults } = search;
  const byOperand = new Map<string, Place[]>();
  for (const job of slotter.jobs) {
    for (const { parameter, line: index, start, end } of job.outline.values) {
      const [line, next] = job.lines.slice(index, index + 2);
      if (!line || !slotter.isFree(line, { start, end })) continue;
      const place = { line, next, job, start, end, value: line.text.slice(start, end) };
      if (parameter !== 'JOB-NAME') byOperand.set(parameter, [...(byOperand.get(parameter) ?? []), place]);
      else if (place.value === job.name) slotter.place(line, next, place, undefined);
    }
  }
  return [...byOperand].flatMap(([operand, places]) => {
    const declared = defaults.get(operand);
    const what = declared?.description ?? `${operand.replace(/^JOB-/, '')} on the job card`;
    let values = byFrequency(places.map(({ value }) => value));
    // Where the programmer's name differs from job to job, it is the job's title.
    if (operand === 'JOB-PROGRAMMER') values = values.filter(([, count]) => count * 2 > places.length);
    // So is a quoted accounting field that is one of many, each on one card.
    if (operand === 'JOB-ACCOUNT' && values.length > 3)
      values = values.filter(([value, count]) => count > 1 || !value.startsWith("'"));
    const usual = values.find(([value]) => value !== '')?.[0];
    let others = 1;
    return values.flatMap(([value]) => {
      const own = places.filter((place) => place.value === value);
      const shared = declared !== undefined && value === usual && fits(value, declared);
      const jobs = [...new Set(own.map(({ job }) => job.name))];
      const where = jobs.length > 4 ? `${jobs.slice(0, 3).join(', ')} and ${jobs.length - 3} more` : jobs.join(', ');
      const isUsual = value === usual || values.length === 1;
      const [only = ''] = jobs.length === 1 ? jobs.map(nameFrom) : [];
      const ownName = isUsual ? operand : only ? `${only}-${operand.replace(/^JOB-/, '')}` : `${operand}-${++others}`;
      const parameter: ImportedParameter = {
        name: shared ? operand : names.claim(`${code}-${ownName}`),
        value,
        kind: 'card',
        type: 'text',
        description: values.length > 1 && !shared ? `The ${operand.replace(/^JOB-/, '')} of ${where}` : what,
        shared,
        secret: isSecretName(operand),
      };
      return placeAt(own, parameter, search);
    });
  });
}

function fits(value: string, { type, maxLength = Infinity, choices }: Declaration): boolean {
  return value.length <= maxLength && (type === 'text' || choices?.includes(value) === true);
}

/** Volumes and units, where an operand says that they are such. */
export function devices(kind: 'volume' | 'unit', search: Search): ImportedParameter[] {
  const { slotter, code, names } = search;
  const places = new Map<string, Place[]>();
  const form = kind === 'volume' ? /^[A-Z0-9$#@-]{1,6}$/ : /^[\w$#@/-]{1,8}$/;
  for (const [line, next, job] of slotter.lines()) {
    // UNIT= means something else in a system generation or a program's source.
    const isForeign =
      line.role === 'data' && !line.text.startsWith('/') && !slotter.dialect.readsNames.test(line.program);
    if (line.role === 'comment' || isForeign) continue;
    for (const match of slotter.dialect[`${kind}s`].flatMap((pattern) => [...line.text.matchAll(pattern)])) {
      for (const { 0: value, index } of (match[1] ?? '').matchAll(/[^\s,()]+/g)) {
        const start = (match.indices?.[1]?.[0] ?? 0) + index;
        const place = { line, next, job, value, start, end: start + value.length };
        if (!form.test(value) || !slotter.isFree(line, place)) continue;
        if (!places.has(value)) places.set(value, []);
        places.get(value)?.push(place);
      }
    }
  }
  return [...places].flatMap(([value, own]) => {
    const name = names.claim(
      [code, kind.toUpperCase(), ...(places.size > 1 ? [nameFrom(value) || 'X'] : [])].join('-'),
    );
    const description = `The ${kind} that was ${value}`;
    return placeAt(own, { name, value, kind, type: kind === 'volume' ? 'volser' : 'text', description }, search);
  });
}

/** For each first qualifier that is used more than once: all the leading qualifiers that its names have in common. */
export function qualifiers(
  { slotter, code, names, system }: Search,
  taken: readonly ImportedParameter[],
): ImportedParameter[] {
  const { dialect, jobs } = slotter;
  const inData = ({ role, program, text }: Line): string[] =>
    role === 'data' && dialect.readsNames.test(program)
      ? [...text.matchAll(NAME_IN_DATA)]
          .filter(({ index }) => text[index - 1] === "'" || !dialect.quotesNames?.test(program))
          .map(([name]) => name)
      : [];
  const groups = new Map<string, string[][]>();
  for (const name of jobs.flatMap(({ outline, lines }) => [...outline.datasets, ...lines.flatMap(inData)])) {
    const parts = name.replace(/\(.*/, '').split('.');
    // What follows a symbol or a value that is a parameter already cannot be part of the prefix.
    const known = Math.min(...taken.map(({ value }) => name.search(wholeWord(value))).filter((at) => at >= 0));
    const lead = name.slice(0, known).split('.').slice(0, -1);
    const odd = lead.findIndex(
      (_, index) => /[a-z&]/.test(lead[index] ?? '') || system.nameFault(lead.slice(0, index + 1).join('.')),
    );
    const prefix = lead.slice(0, odd < 0 ? parts.length - 1 : odd);
    const [first] = prefix;
    if (!first || dialect.systemQualifier.test(first)) continue;
    if (!groups.has(first)) groups.set(first, []);
    groups.get(first)?.push(prefix);
  }
  const repeated = [...groups.values()]
    .filter((group) => group.length > 1)
    .flatMap(withoutStrays)
    .sort((a, b) => b.length - a.length);
  return repeated.flatMap((group, index) => {
    const common = commonStart(group);
    const [first = '', value] = [common[0], common.join('.')];
    const isMain = index === 0 && group.length > (repeated[1]?.length ?? 0);
    const name = names.claim(isMain ? `${code}-HLQ` : `${code}-HLQ-${nameFrom(first) || 'X'}`);
    const parameter: ImportedParameter = {
      name,
      value,
      kind: 'qualifier',
      type: 'dsn',
      description: `The qualifiers that were ${value}`,
    };
    const alone = common.length > 1 ? '' : `(?<=(?:HLQ|PREF|PRFX|QUAL|LEVEL|LVL)\\w*[=(]'?${literally(value)})`;
    const pattern = `(?<!${NAME_PART}|[&.]|${NAME_PART}-)${literally(value)}(?:(?=\\.[^\\s.a-z])(?!\\.${NAME_PART}*[a-z])|${alone}(?!${NAME_PART}|-${NAME_PART}))`;
    return slotter.placeAll(new RegExp(pattern, 'g'), parameter) > 0 ? [parameter] : [];
  });
}

function commonStart(prefixes: readonly string[][]): string[] {
  const [first = []] = prefixes;
  const differing = first.findIndex((part, at) => prefixes.some((other) => other[at] !== part));
  return differing < 0 ? first : first.slice(0, differing);
}

/** A few odd names must not shorten the prefix that nine in ten have, so they get one of their own. */
function withoutStrays(group: string[][]): string[][][] {
  let most = group;
  for (;;) {
    const depth = commonStart(most).length;
    const [[next, count] = ['', 0]] = byFrequency(most.flatMap((prefix) => prefix[depth] ?? []));
    if (count * 10 < group.length * 9) break;
    most = most.filter((prefix) => prefix[depth] === next);
  }
  const kept = new Set(most);
  return most === group ? [group] : [most, group.filter((prefix) => !kept.has(prefix))];
}
