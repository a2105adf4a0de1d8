import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';

interface FileContent {
  name: string;
  content: Uint8Array | string;
}

const NEW = '.jclgen-new';
const OLD = '.jclgen-old';

/** Writes one file, so that a reader finds the old one whole or the new one whole. A device or pipe is written to. */
export function replaceFile(given: string, content: Uint8Array | string): void {
  const status = fs.statSync(given, { throwIfNoEntry: false });
  if (status && !status.isFile()) {
    fs.writeFileSync(given, content);
    return;
  }
  const path = status ? fs.realpathSync(given) : given;
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}${NEW}`);
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    const descriptor = fs.openSync(temporary, 'w', status?.mode);
    try {
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function beside(folder: string, suffix: string): string {
  return join(dirname(folder), `.${basename(folder)}${suffix}`);
}

function remove(...paths: string[]): void {
  for (const path of paths) if (fs.existsSync(path)) fs.rmSync(path, { recursive: true });
}

/** Puts back what a write that was killed had moved aside. */
export function recoverFolder(folder: string, manifest: string): void {
  if (fs.existsSync(beside(folder, OLD)) && !fs.existsSync(folder)) fs.renameSync(beside(folder, OLD), folder);
  const isComplete = fs.existsSync(join(folder, manifest)) && !fs.existsSync(join(folder, NEW, manifest));
  if (fs.existsSync(join(folder, OLD)) && !isComplete) rollBack(folder);
  remove(beside(folder, OLD), beside(folder, NEW), join(folder, OLD), join(folder, NEW));
}

/** Replaces the files `previous` of a folder by new ones, and leaves all others alone. The manifest is the last file. */
export function replaceFiles(folder: string, files: FileContent[], previous: string[]): void {
  const status = fs.lstatSync(folder, { throwIfNoEntry: false });
  const replaced = new Set([...files.map(({ name }) => name).reverse(), ...previous]);
  const holdsNothingElse =
    !status || (status.isDirectory() && fs.readdirSync(folder).every((name) => replaced.has(name)));
  const isWorkingFolder = `${process.cwd()}${sep}`.startsWith(`${folder}${sep}`);
  if (holdsNothingElse && !isWorkingFolder && swapFolder(folder, files, status?.mode)) return;
  replaceInPlace(folder, files, replaced);
}

function writeFolder(folder: string, files: FileContent[], mode?: number): void {
  fs.mkdirSync(folder, { recursive: true, mode });
  for (const { name, content } of files) fs.writeFileSync(join(folder, name), content);
}

/** The whole folder changes in one step. False if the folder cannot be moved, as a mount point cannot. */
function swapFolder(folder: string, files: FileContent[], mode: number | undefined): boolean {
  const [fresh, old] = [beside(folder, NEW), beside(folder, OLD)];
  try {
    writeFolder(fresh, files, mode);
    if (mode !== undefined) fs.renameSync(folder, old);
    fs.renameSync(fresh, folder);
    return true;
  } catch (error) {
    if (fs.existsSync(old)) fs.renameSync(old, folder);
    if (mode === undefined) throw error;
    return false;
  } finally {
    remove(fresh, old);
  }
}

/** The manifest goes first and comes back last, so that a folder which is half done is never taken for whole. */
function replaceInPlace(folder: string, files: FileContent[], replaced: Set<string>): void {
  const [fresh, old] = [join(folder, NEW), join(folder, OLD)];
  try {
    writeFolder(fresh, files);
    writeFolder(old, []);
    for (const name of replaced)
      if (fs.lstatSync(join(folder, name), { throwIfNoEntry: false }))
        fs.renameSync(join(folder, name), join(old, name));
    fs.writeFileSync(join(old, NEW), files.map(({ name }) => name).join('\n'));
    for (const { name } of files) fs.renameSync(join(fresh, name), join(folder, name));
  } catch (error) {
    if (fs.existsSync(old)) rollBack(folder);
    throw error;
  } finally {
    remove(fresh, old);
  }
}

/** The list of new files is written once all old ones are aside. Whatever has those names after that is new. */
function rollBack(folder: string): void {
  const [old, list] = [join(folder, OLD), join(folder, OLD, NEW)];
  for (const name of fs.existsSync(list) ? fs.readFileSync(list, 'utf8').split('\n') : [])
    fs.rmSync(join(folder, basename(name)), { force: true });
  fs.rmSync(list, { force: true });
  for (const name of fs.readdirSync(old)) fs.renameSync(join(old, name), join(folder, name));
}
