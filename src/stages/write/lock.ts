import { accessSync, constants, lstatSync, mkdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type * as Lockfile from 'proper-lockfile';

/** A lock that a killed process left behind is taken over after this long. */
export const STALE_MS = 10_000;

const LOCK = '.jclgen-lock';
const PAUSE_MS = 25;
const TRIES = (2 * STALE_MS) / PAUSE_MS;

/** Does `work` while no other process writes jobs into the folder. Two at once would mix their files. */
export function withFolderLocked<T>(folder: string, work: () => T): T {
  const release = acquire(lockPathOf(folder));
  try {
    return work();
  } finally {
    release();
  }
}

/** Beside the folder, since that may be replaced whole. Where nothing can be written beside it, it stays in place. */
function lockPathOf(given: string): string {
  mkdirSync(dirname(given), { recursive: true });
  const folder = lstatSync(given, { throwIfNoEntry: false })?.isSymbolicLink() ? realpathSync(given) : given;
  try {
    accessSync(dirname(folder), constants.W_OK);
    return join(dirname(folder), `.${basename(folder)}${LOCK}`);
  } catch {
    mkdirSync(folder, { recursive: true });
    return join(folder, LOCK);
  }
}

function acquire(path: string): () => void {
  // Not before it is needed: it catches Ctrl-C, which could then no longer break off a long generation.
  const { lockSync }: typeof Lockfile = createRequire(import.meta.url)('proper-lockfile');
  for (let tries = 1; ; tries++) {
    try {
      return lockSync(path, { lockfilePath: path, realpath: false, stale: STALE_MS });
    } catch (error) {
      if (tries === TRIES || (error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
