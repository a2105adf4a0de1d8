import type { Stretch } from '../../model/dialect.js';
import { groupBy } from '../../model/group-by.js';
import { type ImportedCard, type ImportedParameter, isSecretName } from './job.js';
import { byFrequency, nameFrom } from './names.js';
import { escapeRegExp, isFree, NAME_PART, type ParameterSearch, wholeWord } from './slots.js';

/** Three qualifiers or more, in upper case, so that no table's name or mail address is taken for one. */
const NAME_IN_DATA = /(?<![^\s(,='])[A-Z$#@][A-Z0-9$#@-]{0,7}(\.[A-Z$#@][A-Z0-9$#@-]{0,7}){2,}(?![^\s(),'])/g;

interface Occurrence extends Stretch {
  card: ImportedCard;
  value: string;
}

/** A value that the user has named. False if no job holds it. */
export function findNamedValue(name: string, value: string, search: ParameterSearch): boolean {
  const isDataSet = /^[A-Z$#@:].*\./.test(value) && !/[a-z&(]/.test(value) && !search.system.nameProblem(value);
  const parameter: ImportedParameter = {
    name,
    value,
    kind: 'named',
    type: isDataSet ? 'dsn' : 'text',
    description: 'Named at import',
    shared: search.defaults.has(name),
    secret: isSecretName(name),
  };
  search.addMatches(wholeWord(value), parameter);
  return search.found.has(parameter);
}

export function findJobCardValues(search: ParameterSearch): void {
  const found: (Occurrence & { operand: string; job: string })[] = [];
  for (const { name: job, cards, outline } of search.jobs) {
    for (const { parameter: operand, line, start, end } of outline.values) {
      const card = cards[line];
      if (!card || !isFree(card, { start, end })) continue;
      const value = card.text.slice(start, end);
      if (operand !== 'JOB-NAME') found.push({ card, start, end, value, operand, job });
      else if (value === job) search.addSlot(card, { start, end });
    }
  }
  for (const [operand, all] of groupBy(found, (each) => each.operand)) addOperand(operand, all, search);
}

/** The most frequent value of an operand gets the usual name. Any other is called after its job, or numbered. */
function addOperand(operand: string, all: (Occurrence & { job: string })[], search: ParameterSearch): void {
  const declared = search.defaults.get(operand);
  const keyword = operand.replace(/^JOB-/, '');
  let values = byFrequency(all.map(({ value }) => value));
  // Where the programmer's name differs from job to job, it is the job's title.
  if (operand === 'JOB-PROGRAMMER') values = values.filter(([, count]) => count * 2 > all.length);
  // So is a quoted accounting field that is one of many, each on one card.
  if (operand === 'JOB-ACCOUNT' && values.length > 3)
    values = values.filter(([value, count]) => count > 1 || !value.startsWith("'"));
  const usual = values.find(([value]) => value !== '')?.[0];
  let number = 1;
  for (const [value] of values) {
    const occurrences = all.filter((each) => each.value === value);
    const jobs = [...new Set(occurrences.map(({ job }) => job))];
    const onlyJob = jobs.length === 1 && nameFrom(jobs.join());
    let suffix = operand;
    if (value !== usual && values.length > 1) suffix = onlyJob ? `${onlyJob}-${keyword}` : `${operand}-${++number}`;
    const isAllowed = declared?.type === 'text' || declared?.choices?.includes(value) === true;
    const shared = value === usual && isAllowed && value.length <= (declared?.maxLength ?? Infinity);
    const name = shared ? operand : search.names.claim(`${search.code}-${suffix}`);
    const listed = jobs.length > 4 ? `${jobs.slice(0, 3).join(', ')} and ${jobs.length - 3} more` : jobs.join(', ');
    const meaning = declared?.description ?? `${keyword} on the job card`;
    const description = values.length > 1 && !shared ? `The ${keyword} of ${listed}` : meaning;
    const secret = isSecretName(operand);
    const parameter = { name, value, kind: 'card', type: 'text', description, shared, secret } as const;
    for (const each of occurrences) search.addSlot(each.card, each, parameter);
  }
}

/** Volumes or units, where an operand says that they are such. */
export function findDevices(kind: 'volume' | 'unit', search: ParameterSearch): void {
  const { code, names, system } = search;
  const found: Occurrence[] = [];
  const form = kind === 'volume' ? /^[A-Z0-9$#@-]{1,6}$/ : /^[\w$#@/-]{1,8}$/;
  for (const card of search.cards) {
    const { role, text, program } = card;
    // UNIT= means something else in a system generation or a program's source.
    const isOtherLanguage = role === 'data' && !text.startsWith('/') && !system.dialect.readsNames.test(program);
    if (role === 'comment' || isOtherLanguage) continue;
    for (const list of system.dialect[`${kind}s`].flatMap((pattern) => [...text.matchAll(pattern)])) {
      for (const { 0: value, index } of (list[1] ?? '').matchAll(/[^\s,()]+/g)) {
        const start = (list.indices?.[1]?.[0] ?? 0) + index;
        const occurrence = { card, value, start, end: start + value.length };
        if (form.test(value) && isFree(card, occurrence)) found.push(occurrence);
      }
    }
  }
  const byValue = groupBy(found, ({ value }) => value);
  for (const [value, occurrences] of byValue) {
    const name = names.claim(`${code}-${kind.toUpperCase()}${byValue.size > 1 ? `-${nameFrom(value) || 'X'}` : ''}`);
    const type = kind === 'volume' ? 'volser' : 'text';
    const parameter = { name, value, kind, type, description: `The ${kind} that was ${value}` } as const;
    for (const each of occurrences) search.addSlot(each.card, each, parameter);
  }
}

/** For each first qualifier that is used more than once: all the leading qualifiers that its names have in common. */
export function findQualifiers(search: ParameterSearch): void {
  const { jobs, code, names, system } = search;
  const { readsNames, quotesNames, systemQualifier } = system.dialect;
  const namesInData = ({ role, program, text }: ImportedCard): string[] => {
    if (role !== 'data' || !readsNames.test(program)) return [];
    const matches = [...text.matchAll(NAME_IN_DATA)];
    return matches.filter(({ index }) => text[index - 1] === "'" || !quotesNames?.test(program)).map(([name]) => name);
  };
  const prefixes = jobs
    .flatMap(({ outline, cards }) => [...outline.datasets, ...cards.flatMap(namesInData)])
    .map((name) => leadingQualifiers(name, search))
    .filter(([first]) => first && !systemQualifier.test(first));
  const groups = [...groupBy(prefixes, ([first]) => first).values()]
    .filter((group) => group.length > 1)
    .flatMap(splitOffOutliers)
    .sort((a, b) => b.length - a.length);
  for (const [index, group] of groups.entries()) {
    const common = commonStart(group);
    const value = common.join('.');
    const isMostFrequent = index === 0 && group.length > (groups[1]?.length ?? 0);
    const name = names.claim(isMostFrequent ? `${code}-HLQ` : `${code}-HLQ-${nameFrom(common[0] ?? '') || 'X'}`);
    const description = `The qualifiers that were ${value}`;
    search.addMatches(prefixPattern(value), { name, value, kind: 'qualifier', type: 'dsn', description });
  }
}

/** The qualifiers before the last, up to a symbol, an invalid qualifier, or a value that is a parameter already. */
function leadingQualifiers(name: string, { system, found }: ParameterSearch): string[] {
  const earlier = [...found].filter(({ kind }) => kind !== 'card');
  const firstParameter = Math.min(...earlier.map(({ value }) => name.search(wholeWord(value))).filter((at) => at >= 0));
  const leading = name.slice(0, firstParameter).split('.').slice(0, -1);
  const invalid = leading.findIndex(
    (qualifier, index) => /[a-z&]/.test(qualifier) || system.nameProblem(leading.slice(0, index + 1).join('.')),
  );
  const beforeLast = name.replace(/\(.*/, '').split('.').length - 1;
  return leading.slice(0, invalid < 0 ? beforeLast : invalid);
}

/** Matches qualifiers at the start of a name, or by themselves. */
function prefixPattern(value: string): RegExp {
  const prefix = escapeRegExp(value);
  const atStart = `(?<!${NAME_PART}|[&.]|${NAME_PART}-)`;
  const beforeQualifier = `(?=\\.[^\\s.a-z])(?!\\.${NAME_PART}*[a-z])`;
  const atEnd = `(?!${NAME_PART}|-${NAME_PART})`;
  // One qualifier by itself may be any word, so it needs a keyword such as HLQ= before it.
  const afterKeyword = value.includes('.') ? '' : `(?<=(?:HLQ|PREF|PRFX|QUAL|LEVEL|LVL)\\w*[=(]'?${prefix})`;
  return new RegExp(`${atStart}${prefix}(?:${beforeQualifier}|${afterKeyword}${atEnd})`, 'g');
}

function commonStart(prefixes: readonly string[][]): string[] {
  const [first = []] = prefixes;
  const differing = first.findIndex((part, at) => prefixes.some((other) => other[at] !== part));
  return differing < 0 ? first : first.slice(0, differing);
}

/** A few odd names must not shorten the prefix that nine in ten have, so they become a group of their own. */
function splitOffOutliers(group: string[][]): string[][][] {
  let majority = group;
  for (;;) {
    const depth = commonStart(majority).length;
    const [[next, count] = ['', 0]] = byFrequency(majority.flatMap((prefix) => prefix[depth] ?? []));
    if (count * 10 < group.length * 9) break;
    majority = majority.filter((prefix) => prefix[depth] === next);
  }
  const kept = new Set(majority);
  return majority === group ? [group] : [majority, group.filter((prefix) => !kept.has(prefix))];
}
