import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NOT_FOUND =
  'jclgen cannot find its catalogue, since its code is not running from its package. ' +
  'If you bundle your program, mark jclgen as external.';

/**
 * The folder that holds the shipped catalogue, whether this runs from source, the library or the command's bundle.
 * Another installed jclgen is not searched for: its catalogue may be of another release, and give other jobs.
 */
export function packageRoot(): string {
  // Bundling to CommonJS leaves import.meta empty.
  if (!import.meta.url) throw new Error(NOT_FOUND);
  let path = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(path, 'package.json'))) {
    if (path === dirname(path)) throw new Error(NOT_FOUND);
    path = dirname(path);
  }
  if (JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')).name !== 'jclgen') throw new Error(NOT_FOUND);
  return path;
}
