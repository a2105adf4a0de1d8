import { isMemberName } from '../../../model/member-name.js';
import { parseSwitch } from '../../../model/switch.js';
import type { Keyword } from '../../../model/tables/keyword.js';
import { satisfies } from '../../../model/versions.js';

/** A keyword as one version has it. */
export function inVersion(keyword: Keyword, version: string): Keyword {
  let merged = keyword;
  for (const [range, over] of Object.entries(keyword.versions ?? {})) {
    if (!satisfies(version, range)) continue;
    const subparameters = over.subparameters
      ? { ...merged.subparameters, ...over.subparameters }
      : merged.subparameters;
    merged = { ...merged, ...over, subparameters };
  }
  return merged;
}

/** A single value as the module's source spells it, or what is wrong with it. */
export type Spelling = { text: string; fault?: undefined } | { fault: string };

export function spell(given: string, keyword: Keyword): Spelling {
  const { range, choices = [], 'max-length': maxLength = Infinity } = keyword;
  const type = keyword.type ?? (range ? 'integer' : choices.length > 0 ? 'choice' : 'text');
  const upper = given.trim().toUpperCase();
  const word = choices.find((choice) => choice.toUpperCase() === upper);
  const words = choices.length > 0 ? ` or ${choices.join(', ')}` : '';
  if (word !== undefined) return { text: word };
  if (upper === '' && type !== 'text' && given !== ' ') return { fault: 'is blank' };
  switch (type) {
    case 'switch':
    case 'flag': {
      const on = parseSwitch(given);
      return on === undefined ? { fault: `is not ON or OFF${words}` } : { text: on ? 'ON' : 'OFF' };
    }
    case 'integer':
      if (!/^[+-]?\d{1,15}$/.test(upper)) return { fault: `is no whole number${words}` };
      if (range && !range.some((each) => within(Number(upper), each))) {
        return { fault: `is outside the range ${range.join(', ')}${words}` };
      }
      return { text: String(Number(upper)) };
    case 'choice':
      return { fault: `is not one of ${choices.join(', ')}` };
    case 'name':
      if (!isMemberName(upper)) return { fault: `is no name of up to 8 characters${words}` };
      return upper.length > maxLength ? { fault: `has more than ${maxLength} characters` } : { text: upper };
    case 'character':
      if (/^(X'[0-9A-F]{2}'|'([^']|'')')$/i.test(given)) return { text: given };
      if (given.length !== 1) return { fault: `is not one character${words}` };
      return { text: /[A-Z0-9]/.test(given) ? given : quote(given) };
    default:
      return unquoted(given).length > maxLength
        ? { fault: `has more than ${maxLength} characters` }
        : { text: operand(given) };
  }
}

/** One of the `count` items of a list. */
export function spellItem(
  item: string,
  index: number,
  count: number,
  { items = [], rest }: Keyword,
  version: string,
): Spelling {
  // A position may be left empty, as in (,12).
  if (item === '' && index < items.length && count > 1) return { text: '' };
  const described = items[index] ? [items[index]] : (rest ?? (items.length === 0 ? [{}] : []));
  const attempts = described.map((each): Spelling => {
    const keyword = inVersion(each, version);
    if (keyword.type !== 'list') return spell(item, keyword);
    const inner = splitList(item)?.map((part, at, all) => spellItem(part, at, all.length, keyword, version));
    if (!inner || !item.startsWith('(')) return { fault: 'is no list' };
    return (
      inner.find(({ fault }) => fault) ?? {
        text: `(${inner.map((part) => ('text' in part ? part.text : '')).join(',')})`,
      }
    );
  });
  return attempts.find(({ fault }) => !fault) ?? attempts[0] ?? { fault: `is past its ${items.length} items` };
}

function within(number: number, range: string): boolean {
  const [, least = '', most = least] = /^(-?\d+)(?:-(-?\d+))?$/.exec(range) ?? [];
  return number >= Number(least) && number <= Number(most);
}

const QUOTED = /^[A-Z]?'([^']|'')*'$/;

function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function unquoted(text: string): string {
  return QUOTED.test(text) ? text.slice(text.indexOf("'") + 1, -1).replaceAll("''", "'") : text;
}

/** A blank or comma would end the operand, so such text goes in quotes unless it is one whole sublist. */
export function operand(text: string): string {
  if (QUOTED.test(text) || /^[^\s,'()=]+$/.test(text)) return text;
  const isSublist =
    text.startsWith('(') &&
    splitList(text)?.every((item) => item === '' || operand(item) === item || /^[\w-]+=\S+$/.test(item));
  return isSublist ? text : quote(text);
}

/** The items of `(A,B)` or `A,B`. Undefined if its quotes or parentheses do not pair. */
export function splitList(text: string): string[] | undefined {
  const wrapped = text.startsWith('(') && text.endsWith(')');
  const items = [''];
  let depth = 0;
  let quoted = false;
  for (const character of wrapped ? text.slice(1, -1) : text) {
    if (character === "'") quoted = !quoted;
    else if (!quoted && character === '(') depth++;
    else if (!quoted && character === ')' && --depth < 0) return undefined;
    if (character === ',' && !quoted && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return quoted || depth > 0 ? undefined : items;
}
