import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds the shipped catalogue, whether this runs from source, the library or the bundle. */
export function packageRoot(): string {
  let path = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(path, 'package.json')) && dirname(path) !== path) path = dirname(path);
  return path;
}
