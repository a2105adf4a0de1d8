/** Why the text is no name of IBM's job languages: letters, digits and `$ # @`, with no digit first. */
export function nameFault(name: string, most = 8): string | undefined {
  if (name === '') return 'is empty';
  if (name.length > most) return `has ${name.length} characters; the limit is ${most}`;
  // National code pages show the bytes of $ and @ as £ and §.
  const foreign = /[^A-Z0-9$#@£§]/.exec(name)?.[0];
  if (foreign !== undefined) return characterFault(foreign);
  return name.charCodeAt(0) >= 48 && name.charCodeAt(0) <= 57 ? 'starts with a digit' : undefined;
}

export function characterFault(character: string): string {
  if (/[a-z]/.test(character)) return 'has lower-case letters';
  return character === ' ' ? 'cannot hold a blank' : `cannot hold the character ${character}`;
}
