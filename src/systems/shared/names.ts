import { distance } from 'fastest-levenshtein';
import { tooLong } from './findings.js';

/** National code pages show the bytes of $ and @ as £ and §. */
const NOT_IN_A_NAME = /[^A-Z0-9$#@£§]/;

/** Why the text is no word of letters, digits and `$ # @`, as the end of a sentence. */
export function wordProblem(word: string, most: number, forbidden = NOT_IN_A_NAME): string | undefined {
  if (word === '') return 'is empty';
  if (word.length > most) return tooLong(word.length, most);
  const character = forbidden.exec(word)?.[0];
  return character && characterProblem(character);
}

/** Why the text is no name of IBM's job languages: such a word of up to 8 characters, with no digit first. */
export function nameProblem(name: string): string | undefined {
  return wordProblem(name, 8) ?? (/^\d/.test(name) ? 'starts with a digit' : undefined);
}

export function characterProblem(character: string): string {
  if (/[a-z]/.test(character)) return 'has lower-case letters';
  return character === ' ' ? 'cannot hold a blank' : `cannot hold the character ${character}`;
}

export function lengthProblem(name: string, most: number): string | undefined {
  return name.length > most ? `has ${name.length} characters; the most is ${most}` : undefined;
}

/**
 * The candidate that differs from the word by one letter or by one swap.
 * Where a list of words cannot be complete, only such a near miss tells a typo from a word that the list lacks.
 */
export function correctTypo(word: string, candidates: Iterable<string>): string | undefined {
  return [...candidates].find((candidate) => isOneTypoApart(word, candidate));
}

function isOneTypoApart(one: string, other: string): boolean {
  if (one === other) return false;
  let at = 0;
  while (one[at] === other[at]) at++;
  const swapped = one.slice(0, at) + one.charAt(at + 1) + one.charAt(at) + one.slice(at + 2);
  return swapped === other || distance(one, other) === 1;
}

export function withoutExtension(file: string): string {
  return file.replace(/(?<=.)\.[^.]*$/, '');
}
