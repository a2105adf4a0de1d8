import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { MANIFEST_FILE, type Manifest } from '../../model/manifest.js';
import { readSource } from '../../stages/load/read-source.js';
import type { Setup } from '../../stages/resolve/setup.js';
import { isIntact, jobFolder } from '../../stages/write/jobs.js';
import { unpaddedLines } from '../diff/lines.js';
import { readJobText, readOwnManifest } from '../on-disk.js';
import type { DiskFile } from './compare.js';

/** The jobs that were generated earlier. */
export interface JobFolder {
  path: string;
  manifest: Manifest | undefined;
  /** Undefined if there is no such file. One that cannot be read has no lines. */
  read(name: string): DiskFile | undefined;
}

/** The usual folder need not exist. One that was named must hold the environment's manifest. */
export function openJobFolder(
  from: string | undefined,
  { workspace, environment }: Setup,
  reporter: Reporter,
): JobFolder | undefined {
  const path = resolve(from ?? jobFolder(workspace.path, environment.name));
  const needsManifest = from !== undefined || existsSync(join(path, MANIFEST_FILE));
  const manifest = needsManifest ? readOwnManifest(path, environment.name, reporter) : undefined;
  if (needsManifest && !manifest) return undefined;

  const read = (name: string): DiskFile | undefined => {
    const file = join(path, name);
    if (!existsSync(file)) return undefined;
    const listed = manifest?.files.find((each) => each.name === name);
    // A message about a job would quote its line, and with it a secret that is no longer known.
    const quiet = new Reporter();
    const source = manifest && listed ? readJobText(path, name, manifest, quiet) : readSource(file, quiet);
    return {
      path: file,
      lines: unpaddedLines(source),
      intact: source !== undefined && isIntact(readFileSync(file), listed?.sha256),
      secretLines: listed?.secretLines ?? [],
    };
  };
  return { path, manifest, read };
}
