import { shown } from '../../shared/findings.js';
import { characterFault } from '../../shared/names.js';

/** Why the text is no alphanumeric name. Unlike on OS/390, most names may start with a digit. */
export function wordFault(name: string, most: number, foreign = /[^A-Z0-9$#@£§]/): string | undefined {
  if (name.includes('&')) return undefined;
  if (name === '') return 'is empty';
  if (name.length > most) return `has ${name.length} characters; the limit is ${most}`;
  const character = foreign.exec(name)?.[0];
  return character === undefined ? undefined : characterFault(character);
}

/** Names of jobs and phases may also hold a period, a slash and a hyphen, as in PL/I. */
export const FOREIGN_TO_PHASES = /[^A-Z0-9$#@£§./_-]/;

export function sublibraryFault(name: string): string | undefined {
  if (name.includes('&') || name === 'SDL' || name === '?') return undefined;
  const [library = '', sublibrary, extra] = name.split('.');
  if (sublibrary === undefined || extra !== undefined)
    return `A sublibrary is named library.sublibrary, not ${shown(name)}.`;
  return partFault('library name', library, 7) ?? partFault('sublibrary name', sublibrary, 8);
}

export function memberFault(name: string): string | undefined {
  if (name.includes('&')) return undefined;
  const [member = '', type, extra] = name.split('.');
  if (type === undefined || extra !== undefined) return `A member is named name.type, not ${shown(name)}.`;
  return partFault('member name', member, 8, FOREIGN_TO_PHASES) ?? partFault('member type', type, 8);
}

function partFault(what: string, name: string, most: number, foreign?: RegExp): string | undefined {
  const fault = wordFault(name, most, foreign);
  return fault && `The ${what} ${name === '' ? '' : `${shown(name)} `}${fault}.`;
}
