import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { attempt } from '../../stages/write/jobs.js';
import { jsonSchema, SCHEMA_NAMES, type SchemaName } from '../json-schema.js';

/** Texts by their path in the workspace, with `/`. */
export type NewFiles = Map<string, string>;

const SCHEMA_FOLDER = '.jclgen/schemas';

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
      const descriptor = openSync(path, 'wx');
      made.push(path);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
      return true;
    });
    if (isWritten) continue;
    for (const each of made.reverse()) rmSync(each, { recursive: true, force: true });
    return;
  }
}
