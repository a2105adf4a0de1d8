import { shown, tooLong } from '../../shared/findings.js';
import { characterProblem } from '../../shared/names.js';

const LONGEST_PATH = 54;
const LONGEST_NAME = 41;
const LONGEST_TEMPORARY = 31;
const LONGEST_ELEMENT = 64;

/** Why the text is no `:catid:$userid.name`. Commands fold lower case, so it passes. */
export function fileNameProblem(written: string): string | undefined {
  const path = written.toUpperCase();
  const problem = (reason: string): string => `The file name ${shown(written)} ${reason}.`;
  if (path.length > LONGEST_PATH) return problem(tooLong(path.length, LONGEST_PATH));
  // $NAME and $.NAME belong to the system's default user, and a name that starts with # or @ is temporary.
  const [, catalog, user, name = ''] = /^(?::([^:]*):)?(?:\$([^.]*)\.|[$#@]\.?)?(.*)$/s.exec(path) ?? [];
  if (catalog !== undefined && !/^[A-Z0-9]{1,4}$/.test(catalog))
    return problem('needs a catalog id of 1 to 4 letters and digits');
  if (user !== undefined && !/^[A-Z0-9$#@]{0,8}$/.test(user))
    return problem('needs a user id of up to 8 letters and digits');
  if (name.length > LONGEST_NAME)
    return problem(`has ${name.length} characters without catalog and user id; the limit is ${LONGEST_NAME}`);
  if (/^[#@]/.test(path) && path.length > LONGEST_TEMPORARY)
    return problem(`has ${path.length} characters; the limit for a temporary file is ${LONGEST_TEMPORARY}`);
  if (name.startsWith('$')) return problem('cannot start with $ behind its user id');
  const foreign = /[^A-Z0-9$#@£§.-]/.exec(name)?.[0];
  if (foreign !== undefined) return problem(characterProblem(foreign));
  if (/^$|^\.|\.\.|\.$/.test(name)) return problem('has an empty part');
  if (/(^|\.)-|-(\.|$)/.test(name)) return problem('has a part that starts or ends with a hyphen');
  return /[A-Z]/.test(name) || /^[#@]/.test(path) ? undefined : problem('needs a letter');
}

export function elementNameProblem(name: string): string | undefined {
  if (name.length <= LONGEST_ELEMENT) return undefined;
  return `The element name ${shown(name)} ${tooLong(name.length, LONGEST_ELEMENT)}.`;
}
