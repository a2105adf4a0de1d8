import type { OsName } from '../../model/os.js';
import { SYSTEMS } from '../../systems/index.js';

/** It is read from the cards, since a site's job card may make the name in any way. */
export function hostNameOf(lines: readonly string[], os: OsName): string | undefined {
  const { readStatements, hostName } = SYSTEMS[os].syntax;
  return hostName(readStatements(lines)) || undefined;
}
