/** The name of a member, job or step: the rule is the same on all three systems. */
export function isMemberName(text: string): boolean {
  return /^[A-Z$#@][A-Z0-9$#@]{0,7}$/.test(text);
}
