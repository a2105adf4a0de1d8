import { userInfo } from 'node:os';

/** The process's environment variables, for secrets and `#N-…#`. */
export type Variables = Readonly<Record<string, string | undefined>>;

/** The present in ISO form, or the moment that `SOURCE_DATE_EPOCH` names. Undefined if that is malformed. */
export function timeOf({ SOURCE_DATE_EPOCH: epoch }: Variables): string | undefined {
  if (epoch && !/^\d{1,11}$/.test(epoch)) return undefined;
  return `${new Date(epoch ? Number(epoch) * 1000 : Date.now()).toISOString().slice(0, 19)}Z`;
}

export function loginName({ USER, LOGNAME, USERNAME }: Variables): string {
  try {
    return USER ?? LOGNAME ?? USERNAME ?? userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return 'unknown';
  }
}
