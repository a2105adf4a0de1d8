import { parseVersion } from '../../model/versions.js';

/** What the imported jobs are to be called. */
export interface ImportTarget {
  code: string;
  version: string;
  environment: string;
  parameters?: Readonly<Record<string, string>> | undefined;
}

/** These names become paths and keys, so they are checked before anything is made of them. */
export function targetFault({ code, version, environment, parameters = {} }: ImportTarget): string | undefined {
  if (!/^[A-Z][A-Z0-9]{0,7}$/i.test(code))
    return `${code} is no product code: up to 8 letters and digits, with a letter first.`;
  if (!parseVersion(version)) return `${version} is no version such as 1.0.0.`;
  if (!/^[A-Z0-9][\w-]{0,63}$/i.test(environment))
    return `${environment} is no name for an environment: letters, digits, - and _.`;
  for (const [name, value] of Object.entries(parameters)) {
    if (!/^[A-Z][\w-]{0,63}$/i.test(name))
      return `${name} is no name for a parameter: letters, digits, - and _, with a letter first.`;
    if (value.trim() === '' || /\p{Cc}/u.test(value)) return `The value of ${name} is blank, or is not on one line.`;
  }
  return undefined;
}
