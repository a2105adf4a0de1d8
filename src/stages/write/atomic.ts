import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';

export interface FileContent {
  name: string;
  content: Uint8Array | string;
}

const NEW = '.jclgen-new';
const OLD = '.jclgen-old';

/** Writes one file, so that a reader finds the old one whole or the new one whole. A device or pipe is written to. */
export function replaceFile(given: string, content: Uint8Array | string): void {
  const status = statSync(given, { throwIfNoEntry: false });
  if (status && !status.isFile()) {
    writeFileSync(given, content);
    return;
  }
  const path = status ? realpathSync(given) : given;
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}${NEW}`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    const descriptor = openSync(temporary, 'w', status?.mode);
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function beside(folder: string, suffix: string): string {
  return join(dirname(folder), `.${basename(folder)}${suffix}`);
}

/** Puts back what a write that was killed had moved aside. */
export function recoverFolder(folder: string, last: string): void {
  if (existsSync(beside(folder, OLD)) && !existsSync(folder)) renameSync(beside(folder, OLD), folder);
  if (existsSync(join(folder, OLD)) && (!existsSync(join(folder, last)) || existsSync(join(folder, NEW, last))))
    rollBack(folder);
  if (!existsSync(folder) || statSync(folder).isDirectory()) {
    for (const suffix of [OLD, NEW])
      for (const path of [beside(folder, suffix), join(folder, suffix)]) rmSync(path, { recursive: true, force: true });
  }
}

/**
 * Replaces the files `previous` of a folder by new ones, and leaves all others alone. The last of the new files is
 * the one that vouches for the rest.
 */
export function replaceFiles(folder: string, files: FileContent[], previous: string[]): void {
  const status = lstatSync(folder, { throwIfNoEntry: false });
  const doomed = new Set([...files.map(({ name }) => name).reverse(), ...previous]);
  const isOurs = !status || (status.isDirectory() && readdirSync(folder).every((name) => doomed.has(name)));
  const isInUse = `${process.cwd()}${sep}`.startsWith(`${folder}${sep}`);
  if (!(isOurs && !isInUse && swapFolder(folder, files, status?.mode))) replaceInPlace(folder, files, doomed);
}

function stage(folder: string, files: FileContent[], mode?: number): void {
  mkdirSync(folder, { recursive: true, mode });
  for (const { name, content } of files) writeFileSync(join(folder, name), content);
}

/** The whole folder changes in one step. False if the folder cannot be moved, as a mount point cannot. */
function swapFolder(folder: string, files: FileContent[], mode: number | undefined): boolean {
  const [fresh, old] = [beside(folder, NEW), beside(folder, OLD)];
  try {
    stage(fresh, files, mode);
    if (mode !== undefined) renameSync(folder, old);
    renameSync(fresh, folder);
    return true;
  } catch (error) {
    if (existsSync(old)) renameSync(old, folder);
    if (mode === undefined) throw error;
    return false;
  } finally {
    for (const path of [fresh, old]) if (existsSync(path)) rmSync(path, { recursive: true });
  }
}

/** The vouching file goes first and comes back last, so that a folder which is half done is never taken for whole. */
function replaceInPlace(folder: string, files: FileContent[], doomed: Set<string>): void {
  const [fresh, old] = [join(folder, NEW), join(folder, OLD)];
  try {
    stage(fresh, files);
    stage(old, []);
    for (const name of doomed)
      if (lstatSync(join(folder, name), { throwIfNoEntry: false })) renameSync(join(folder, name), join(old, name));
    writeFileSync(join(old, NEW), files.map(({ name }) => name).join('\n'));
    for (const { name } of files) renameSync(join(fresh, name), join(folder, name));
  } catch (error) {
    if (existsSync(old)) rollBack(folder);
    throw error;
  } finally {
    for (const path of [fresh, old]) if (existsSync(path)) rmSync(path, { recursive: true });
  }
}

/** The list of new files is written once all old ones are aside. Whatever has those names after that is new. */
function rollBack(folder: string): void {
  const [old, list] = [join(folder, OLD), join(folder, OLD, NEW)];
  for (const name of existsSync(list) ? readFileSync(list, 'utf8').split('\n') : [])
    rmSync(join(folder, basename(name)), { force: true });
  rmSync(list, { force: true });
  for (const name of readdirSync(old)) renameSync(join(old, name), join(folder, name));
}
