import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { attempt } from '../../stages/write/jobs.js';
import { jsonSchema, SCHEMA_NAMES, type SchemaName } from '../json-schema.js';

/** Texts by their path in the workspace, with `/`. */
export type Files = Map<string, string>;

const SCHEMA_FOLDER = '.jclgen/schemas';

/** The first line of a table, by which editors find its schema. The path is relative, so it holds on every machine. */
export function schemaLine(schema: SchemaName, table: string): string {
  return `# yaml-language-server: $schema=${'../'.repeat(table.split('/').length - 1) || './'}${SCHEMA_FOLDER}/${schema}.json`;
}

export function schemaFiles(): Files {
  return new Map(
    SCHEMA_NAMES.map((name) => [`${SCHEMA_FOLDER}/${name}.json`, `${JSON.stringify(jsonSchema(name), null, 2)}\n`]),
  );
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

export function missingOf(files: Files, folder: string): Files {
  return new Map([...files].filter(([name]) => !exists(join(folder, name))));
}

export function refuseExisting(files: Files, folder: string, hint: string, reporter: Reporter): void {
  for (const path of [...files.keys()].map((name) => join(folder, name)).filter(exists))
    reporter.error('already-exists', 'This file is there already, and nothing is overwritten.', fileOrigin(path), {
      hint,
    });
}

/** Writes all the files or none, and never over another. */
export function createFiles(files: Files, folder: string, reporter: Reporter): void {
  const made: string[] = [];
  for (const [name, text] of files) {
    const path = join(folder, name);
    const isWritten = attempt(path, reporter, () => {
      made.push(...[mkdirSync(dirname(path), { recursive: true }) ?? []].flat());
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
