import type { Dialect, Stretch } from '../../model/dialect.js';
import { groupBy } from '../../model/group-by.js';
import { RAW_CHARACTER } from '../../model/raw-character.js';
import { escaped, type Row, written, writtenCard } from './cards.js';
import type { Line } from './job.js';
import { Names, nameFrom } from './names.js';

/** The cards of a step, or of a job's frame. */
export interface Part {
  lines: readonly Line[];
  program: string;
}

export type Values = Record<string, string | string[]>;

/** One skeleton for some parts, and the values that each gives it. */
export interface Shared<T extends Part> {
  rows: Row[];
  users: { part: T; values: Values }[];
}

/** A `value` may differ between steps, and so may the length of a `gap`. The rest is what makes them alike. */
interface Token extends Stretch {
  kind: 'value' | 'gap' | 'fixed';
  text: string;
}

interface Reading<T> {
  part: T;
  /** The comments that lead up to the step. */
  banner: readonly Line[];
  body: { line: Line; tokens: Token[] }[];
}

/** With more differences than these, one skeleton is harder to read than several. */
const MOST_VALUES = 8;
/** Steps that are alike stand near each other, and trying every pair of thousands would take minutes. */
const MOST_TRIES = 20;
/** A longer step carries a text of its own, and shares a skeleton only with its equal. */
const MOST_CARDS = 300;
const TOKEN = /( +)|([\w$#@&*](?:[\w$#@&*.]|-(?=[\w$#@]))*)|./g;

/** Gives steps that differ only in values one skeleton. */
export function share<T extends Part>(parts: readonly T[], dialect: Dialect): Shared<T>[] {
  const shapeOf = ({ part, body }: Reading<T>): string =>
    JSON.stringify([
      part.program,
      body.map(({ tokens }) => tokens.map(({ kind, text }) => (kind === 'fixed' ? text : [kind]))),
    ]);
  const alike = groupBy(
    parts.map((part) => read(part, dialect)),
    shapeOf,
  );
  return [...alike.values()].flatMap((readings) => {
    const whole = unite(readings, dialect);
    if (whole) return [whole];
    const groups: Reading<T>[][] = [];
    for (const reading of readings) {
      const group = groups.slice(-MOST_TRIES).find((others) => unite([...others, reading], dialect));
      if (group) group.push(reading);
      else groups.push([reading]);
    }
    return groups.flatMap((group) => unite(group, dialect) ?? []);
  });
}

export function rowsOf(lines: readonly Line[], dialect: Dialect): Row[] {
  return lines.map((line, index) => ({ text: writtenCard(line, lines[index + 1], dialect), lines: [line] }));
}

function read<T extends Part>(part: T, dialect: Dialect): Reading<T> {
  const { comment } = dialect;
  const isRemark = ({ role, text }: Line): boolean =>
    comment !== undefined && role === 'comment' && text.startsWith(comment) && text.length <= 72;
  const first = Math.max(
    0,
    part.lines.findIndex((line) => !isRemark(line)),
  );
  const body = part.lines.slice(first).map((line, index, lines) => {
    const end = line.text.length;
    const token = (kind: Token['kind'], start: number, to: number): Token => ({
      kind,
      start,
      end: to,
      text: written(line, { start, end: to }),
    });
    if (comment && isRemark(line) && end > comment.length)
      return { line, tokens: [token('fixed', 0, comment.length), token('value', comment.length, end)] };
    // From column 71 on, and in a string that is continued, a value's length would matter.
    const isRigid =
      lines.length > MOST_CARDS ||
      end > 70 ||
      /^(other|comment)$/.test(line.role) ||
      RAW_CHARACTER.test(line.text) ||
      line.slots.some((slot) => slot.start === slot.end);
    if (isRigid)
      return { line, tokens: [{ ...token('fixed', 0, end), text: writtenCard(line, lines[index + 1], dialect) }] };
    const masked = line.slots.reduce(
      (text, { start, end: to }) => text.slice(0, start) + 'X'.repeat(to - start) + text.slice(to),
      line.text,
    );
    const tokens = [...masked.matchAll(TOKEN)].map(({ 0: found, 1: gap, 2: word, index: start }) => {
      const [before, after] = [masked.slice(0, start), masked.slice(start + found.length)];
      const kind = gap ? 'gap' : word && isValue(line, before, word, after) ? 'value' : 'fixed';
      return token(kind, start, start + found.length);
    });
    return { line, tokens };
  });
  return { part, banner: part.lines.slice(0, first), body };
}

/** Keywords, operations, DD names and the verbs of a program's input are none. */
function isValue({ role }: Line, before: string, word: string, after: string): boolean {
  if (after.startsWith('=') || before.endsWith('DLM=') || /^[*&]$/.test(word)) return false;
  if (role === 'data')
    return word.includes('.') || /[=(,']$/.test(before) || (before.trim() !== '' && !after.startsWith('('));
  if (before === '//') return /^ +EXEC /.test(after);
  return !/^(\/\/?\S* +|\/|\* \$\$ +| *)$/.test(before) || /^[,)]/.test(after);
}

/** Undefined if the parts differ too much, which one part alone never does. */
function unite<T extends Part>(readings: readonly Reading<T>[], dialect: Dialect): Shared<T> | undefined {
  const [first] = readings;
  if (!first) return undefined;
  const users = readings.map(({ part }) => ({ part, values: {} as Values }));
  const rows = uniteBanners(readings, users, dialect);
  const names = new Names(['COMMENTS', 'MEMBER', 'MODULES']);
  const known = new Map<string, string>();
  let [words, differing] = [0, 0];
  for (const [index, { line, tokens }] of first.body.entries()) {
    const cards = readings.flatMap(({ body }) => body[index] ?? []);
    const lines = cards.map((card) => card.line);
    const columns = tokens.map((_, at) => cards.flatMap((card) => card.tokens[at] ?? []));
    words += tokens.filter(({ kind }) => kind !== 'gap').length;
    if (columns.every((column) => column.every(({ text }) => text === column[0]?.text))) {
      rows.push({ text: writtenCard(line, first.body[index + 1]?.line, dialect), lines });
      continue;
    }
    let text = '';
    for (const [at, token] of tokens.entries()) {
      const column = columns[at] ?? [];
      const texts = column.map((each) => each.text);
      if (texts.every((each) => each === token.text)) text += token.text === '{' ? '#S-BRACE#' : token.text;
      else if (token.kind === 'gap') {
        // A parameter before a column that is held could not grow.
        const isAligned = column.every(({ end }) => end === token.end);
        if (!isAligned || lines.some(({ slots }) => slots.some(({ start }) => start < token.end))) return undefined;
        text += `#T-${token.end + 1}#`;
      } else {
        const { lead, cores, trail } = trimmed(texts, line.role === 'comment');
        const key = JSON.stringify(cores);
        const name = known.get(key) ?? names.claim(nameFor(line, token));
        known.set(key, name);
        for (const [user, { values }] of users.entries()) values[name] = cores[user] ?? '';
        text += `${lead}#${name}#${trail}`;
        differing++;
      }
    }
    rows.push({ text, lines });
  }
  return known.size > MOST_VALUES || differing * 3 > words + 3 ? undefined : { rows, users };
}

function uniteBanners<T extends Part>(
  readings: readonly Reading<T>[],
  users: Shared<T>['users'],
  dialect: Dialect,
): Row[] {
  const { comment = '' } = dialect;
  const banners = readings.map(({ banner }) =>
    banner.map((line) => written(line, { start: comment.length, end: line.text.length })),
  );
  if (new Set(banners.map((banner) => JSON.stringify(banner))).size === 1)
    return rowsOf(readings[0]?.banner ?? [], dialect);
  for (const [index, { values }] of users.entries()) if (banners[index]?.length) values.COMMENTS = banners[index];
  const texts = [
    '{{takes "COMMENTS" list=true default=""}}',
    '{{#each COMMENTS}}',
    `${escaped(comment)}{{this}}`,
    '{{/each}}',
  ];
  return texts.map((text) => ({ text, lines: [] }));
}

/** Qualifiers that all the names have, at their start or end, stay in the skeleton. */
function trimmed(texts: readonly string[], isProse: boolean): { lead: string; cores: string[]; trail: string } {
  const names = texts.map((text) => (isProse ? [text] : text.split('.')));
  const [lead, trail]: [string[], string[]] = [[], []];
  const isCommon = (at: number): boolean => names.every((name) => name.length > 1 && name.at(at) === names[0]?.at(at));
  while (isCommon(0)) lead.push(`${names.map((name) => name.shift())[0]}.`);
  while (isCommon(-1)) trail.unshift(`.${names.map((name) => name.pop())[0]}`);
  return { lead: lead.join(''), cores: names.map((name) => name.join('.')), trail: trail.join('') };
}

/** A value is called after the keyword that leads to it. */
function nameFor({ role, text }: Line, { start }: Token): string {
  if (role === 'comment') return 'COMMENT';
  const before = text.slice(0, start);
  if (before === '//') return 'STEPNAME';
  if (/[.>}@][\w$#@]*\($/.test(before)) return 'MEM';
  const [, word = 'VALUE'] =
    /(?<![\w.-])([A-Za-z]{2}[\w-]*)[=(' ]+$/.exec(before) ?? /.*(?<![\w.-])([A-Za-z]{2}[\w-]*)[=(]/.exec(before) ?? [];
  const keyword = nameFrom(word);
  const dd = /^DSN/.test(keyword) ? nameFrom(/^\/\/(\S+) +DD /.exec(text)?.[1] ?? '') : '';
  return dd ? `DSN-${dd}` : keyword === 'MEMBER' ? 'MEM' : keyword;
}
