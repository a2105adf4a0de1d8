import { tooLong } from '../../shared/findings.js';
import { characterProblem } from '../../shared/names.js';

const LONGEST_PATH = 54;
const LONGEST_NAME = 41;
const LONGEST_TEMPORARY = 31;

/** Why the text is no `:catid:$userid.name`, as the end of a sentence. Commands fold lower case, so it passes. */
export function fileNameProblem(written: string): string | undefined {
  const path = written.toUpperCase();
  if (path.length > LONGEST_PATH) return tooLong(path.length, LONGEST_PATH);
  // $NAME and $.NAME belong to the system's default user, and a name that starts with # or @ is temporary.
  const [, catalog, user, name = ''] = /^(?::([^:]*):)?(?:\$([^.]*)\.|[$#@]\.?)?(.*)$/s.exec(path) ?? [];
  if (catalog !== undefined && !/^[A-Z0-9]{1,4}$/.test(catalog))
    return 'needs a catalog id of 1 to 4 letters and digits';
  if (user !== undefined && !/^[A-Z0-9$#@]{0,8}$/.test(user)) return 'needs a user id of up to 8 letters and digits';
  if (name.length > LONGEST_NAME)
    return `has ${name.length} characters without catalog and user id; the limit is ${LONGEST_NAME}`;
  if (/^[#@]/.test(path) && path.length > LONGEST_TEMPORARY)
    return `has ${path.length} characters; the limit for a temporary file is ${LONGEST_TEMPORARY}`;
  if (name.startsWith('$')) return 'cannot start with $ behind its user id';
  const foreign = /[^A-Z0-9$#@£§.-]/.exec(name)?.[0];
  if (foreign !== undefined) return characterProblem(foreign);
  if (/^$|^\.|\.\.|\.$/.test(name)) return 'has an empty part';
  if (/(^|\.)-|-(\.|$)/.test(name)) return 'has a part that starts or ends with a hyphen';
  return /[A-Z]/.test(name) || /^[#@]/.test(path) ? undefined : 'needs a letter';
}
