import { lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import { MANIFEST_FILE, type Manifest, sha256, withId } from '../../model/manifest.js';
import { reasonOf } from '../load/read-source.js';
import { recoverFolder, replaceFile, replaceFiles } from './atomic.js';
import { lockFolder } from './lock.js';
import { readFileList, readManifest } from './manifest.js';

const INPUT = /^((products|environments|skeletons|tapes|zaps)\/|(jclgen\.ya?ml|ledger\.jsonl)$)/i;

/** A manifest and its files. */
export interface Jobs {
  manifest: Manifest;
  files: { name: string; content: Uint8Array }[];
}

export interface WriteOptions {
  /** Overwrite or remove files even if someone has edited them. */
  force?: boolean | undefined;
}

export interface Written {
  folder: string;
  /** As it was written: that of a restart may have become whole. */
  manifest: Manifest;
  /** The files that are no longer planned. */
  removed: string[];
}

/** Where an environment's jobs go unless another folder is named. */
export function jobFolder(workspace: string, environment: string): string {
  return resolve(workspace, 'out', environment);
}

/** Writes jobs and their manifest into a folder, in place of those that were generated there before. */
export function writeJobs(jobs: Jobs, given: string, { force }: WriteOptions = {}): Result<Written> {
  const folder = resolve(given);
  const reporter = new Reporter();
  const write = (): Written | undefined => {
    recoverFolder(folder, MANIFEST_FILE);
    const previous = readFileList(folder);
    const names = new Set(jobs.files.map(({ name }) => name));
    const removed = (previous ?? []).map(({ name }) => name).filter((name) => !names.has(name));
    refuseLosses(jobs, previous, folder, force === true, reporter);
    if (reporter.errors > 0) return undefined;
    const manifest = jobs.manifest.restart
      ? afterRestart(jobs.manifest, readManifest(folder, new Reporter()))
      : jobs.manifest;
    replaceFiles(folder, [...jobs.files, { name: MANIFEST_FILE, content: manifestText(manifest) }], removed);
    return { folder, manifest, removed };
  };
  const writeLocked = (): Written | undefined => {
    const unlock = lockFolder(folder);
    try {
      return write();
    } finally {
      unlock();
    }
  };
  return reporter.result(attempt(folder, reporter, writeLocked));
}

/** Writes a deck or a report, but never over one of the workspace's own files, or over generated jobs. */
export function writeFile(path: string, content: Uint8Array | string, workspace: string): Result<string> {
  const reporter = new Reporter();
  const isInput = INPUT.test(relative(workspace, path).replaceAll(sep, '/'));
  const listed = readFileList(dirname(path))
    ?.map(({ name }) => name)
    .concat(MANIFEST_FILE);
  if (isInput || listed?.includes(basename(path))) {
    const message = `This is the place of ${isInput ? 'a table, a skeleton or the ledger' : 'a generated file'}.`;
    return reporter.result<string>(
      reporter.error('edited-output', message, fileOrigin(path), { hint: 'Name another file.' }),
    );
  }
  const work = (): string => {
    replaceFile(path, content);
    return path;
  };
  return reporter.result(attempt(path, reporter, work));
}

/** Turns what the file system refuses into a diagnostic. */
export function attempt<T>(path: string, reporter: Reporter, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    return reporter.error(
      'write-failed',
      `This cannot be written: ${reasonOf(error)}. Nothing has changed.`,
      fileOrigin(path),
    );
  }
}

/** One line for each step and record: readable, and quick for ten thousand steps. */
function manifestText(manifest: Manifest): string {
  const text = (value: unknown, depth: number): string => {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const isList = Array.isArray(value);
    const isOneLine = isList ? typeof value[0] !== 'object' : depth > 1 && !('steps' in value);
    const entries = isOneLine ? [] : Object.entries(value);
    if (entries.length === 0) return JSON.stringify(value);
    const indent = '  '.repeat(depth + 1);
    const lines = entries.map(
      ([key, inner]) => `${indent}${isList ? '' : `${JSON.stringify(key)}: `}${text(inner, depth + 1)}`,
    );
    return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent.slice(2)}${isList ? ']' : '}'}`;
  };
  return `${text(manifest, 0)}\n`;
}

/** Whether a file is what its manifest says. A checkout may have changed its line ends. */
export function isIntact(content: Buffer, expected: string | undefined): boolean {
  return (
    sha256(content) === expected ||
    sha256(Buffer.from(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')) === expected
  );
}

function refuseLosses(
  { files, manifest }: Jobs,
  previous: Manifest['files'] | undefined,
  folder: string,
  force: boolean,
  reporter: Reporter,
): void {
  const hashes = new Map(previous?.map((file) => [file.name, file.sha256]));
  const fresh = new Map(manifest.files.map((file) => [file.name, file.sha256]));
  const refuse = (name: string, message: string, hint = 'Keep a copy if you need it, then add --force.'): void =>
    reporter.error('edited-output', message, fileOrigin(join(folder, name)), { hint });
  for (const name of new Set([...hashes.keys(), ...files.map((file) => file.name), MANIFEST_FILE])) {
    const status = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (status?.isDirectory()) refuse(name, 'A folder stands where a file must go.', 'Move it away.');
    if (!status || status.isDirectory() || force) continue;
    if (name === MANIFEST_FILE) {
      if (!previous) refuse(name, 'This is no manifest that jclgen wrote, and it would be overwritten.');
      continue;
    }
    const content = status.isFile() ? readFileSync(join(folder, name)) : undefined;
    if (content && (isIntact(content, hashes.get(name)) || isIntact(content, fresh.get(name)))) continue;
    const fate = fresh.has(name) ? 'overwritten' : 'removed';
    if (hashes.has(name))
      refuse(
        name,
        `Someone has edited this job, and it would be ${fate}.`,
        `Keep the edits with jclgen save, or move them into a skeleton. Then add --force.`,
      );
    else refuse(name, 'jclgen did not write this file, and it would be overwritten.');
  }
}

/**
 * A restart finishes what the jobs in the folder began. If those were whole and made for the same installation, the two
 * together can be committed: the earlier steps as they were then, and the rest as they are now.
 */
function afterRestart(manifest: Manifest, previous: Manifest | undefined): Manifest {
  if (!previous || previous.partial) return manifest;
  const intent = ({ environment, basis, effects }: Manifest): string =>
    JSON.stringify([
      environment,
      basis,
      effects.group,
      effects.products,
      effects.zaps,
      effects.steps.map(({ code, job, step, ran }) => `${code} ${job}.${step} ${ran}`),
    ]);
  if (intent(manifest) !== intent(previous)) return manifest;
  const again = new Set(manifest.jobs.flatMap((job) => job.steps.map(({ step }) => `${job.name}.${step}`)));
  const mix = <T extends { job: string; step: string }>(then: T[], now: T[]): T[] => [
    ...then.filter(({ job, step }) => !again.has(`${job}.${step}`)),
    ...now.filter(({ job, step }) => again.has(`${job}.${step}`)),
  ];
  const { steps, builds } = previous.effects;
  const mixed = new Map(
    mix(steps, manifest.effects.steps).map((record) => [`${record.code} ${record.job}.${record.step}`, record]),
  );
  const inOrder = steps.map((record) => mixed.get(`${record.code} ${record.job}.${record.step}`) ?? record);
  return withId({
    ...manifest,
    partial: false,
    effects: { ...manifest.effects, steps: inOrder, builds: mix(builds, manifest.effects.builds) },
  });
}
