import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import { attempt } from '../../stages/write/jobs.js';
import { type Generation, generate } from '../generate/generate.js';
import { createFiles, type NewFiles } from './new-files.js';

const WORKSPACE_PARTS = /^(environments|products|skeletons|tapes|zaps|jclgen\.ya?ml|ledger\.jsonl)$/i;

/**
 * Generates an environment in a temporary copy of the workspace that has some more files.
 * The diagnostics name the files as they would lie in the workspace itself.
 */
export function generateInCopy(workspace: string, files: NewFiles, environment: string): Result<Generation> {
  const reporter = new Reporter();
  const copy = attempt(tmpdir(), reporter, () => mkdtempSync(join(tmpdir(), 'jclgen-trial-')));
  if (!copy) return reporter.result<Generation>(undefined);
  try {
    attempt(copy, reporter, () => {
      const names = existsSync(workspace) ? readdirSync(workspace) : [];
      for (const part of names.filter((name) => WORKSPACE_PARTS.test(name)))
        cpSync(join(workspace, part), join(copy, part), { recursive: true, dereference: true });
    });
    if (reporter.errors === 0) createFiles(files, copy, reporter);
    if (reporter.errors > 0) return reporter.result<Generation>(undefined);
    const result = generate({ workspace: copy, environment, variables: {} });
    const relocate = <T extends { file: string }>(place: T): T =>
      place.file.startsWith(copy + sep) ? { ...place, file: join(workspace, place.file.slice(copy.length)) } : place;
    const diagnostics = result.diagnostics.map((each) => ({
      ...relocate(each),
      ...(each.notes && { notes: each.notes.map(relocate) }),
    }));
    return { ...result, diagnostics };
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
