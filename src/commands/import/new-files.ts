import { cpSync, existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import { attempt } from '../../stages/write/jobs.js';
import { type Generation, generate } from '../generate/generate.js';
import { jsonSchema, SCHEMA_NAMES, type SchemaName } from '../json-schema.js';

/** Texts by their path in the workspace, with `/`. */
export type NewFiles = Map<string, string>;

const SCHEMA_FOLDER = '.jclgen/schemas';
const WORKSPACE_PARTS = /^(environments|products|skeletons|tapes|zaps|jclgen\.ya?ml|ledger\.jsonl)$/i;

/** The first line of a table, by which editors find its schema. The path is relative, so it works on every machine. */
export function schemaLine(schema: SchemaName, table: string): string {
  const toWorkspace = '../'.repeat(table.split('/').length - 1) || './';
  return `# yaml-language-server: $schema=${toWorkspace}${SCHEMA_FOLDER}/${schema}.json`;
}

/** The schemas for editors that a workspace does not have yet. */
export function missingSchemas(workspace: string): NewFiles {
  const files: NewFiles = new Map();
  for (const schema of SCHEMA_NAMES) {
    const name = `${SCHEMA_FOLDER}/${schema}.json`;
    if (!exists(join(workspace, name))) files.set(name, `${JSON.stringify(jsonSchema(schema), null, 2)}\n`);
  }
  return files;
}

/** A link that leads nowhere counts too. */
export function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

export function refuseExisting(files: NewFiles, folder: string, hint: string, reporter: Reporter): void {
  const message = 'This file is there already, and nothing is overwritten.';
  for (const path of [...files.keys()].map((name) => join(folder, name)))
    if (exists(path)) reporter.error('already-exists', message, fileOrigin(path), { hint });
}

/** Writes all the files or none, and never over another. */
export function createFiles(files: NewFiles, folder: string, reporter: Reporter): void {
  const made: string[] = [];
  for (const [name, text] of files) {
    const path = join(folder, name);
    const isWritten = attempt(path, reporter, () => {
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      if (newFolder) made.push(newFolder);
      // It is created first, so that a file which is half written is removed too.
      writeFileSync(path, '', { flag: 'wx' });
      made.push(path);
      writeFileSync(path, text);
      return true;
    });
    if (isWritten) continue;
    for (const each of made.reverse()) rmSync(each, { recursive: true, force: true });
    return;
  }
}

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
    for (const place of result.diagnostics.flatMap((each) => [each, ...(each.notes ?? [])]))
      if (place.file.startsWith(copy + sep)) place.file = join(workspace, place.file.slice(copy.length));
    return result;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
