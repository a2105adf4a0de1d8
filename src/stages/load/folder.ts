import { readdirSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import glob from 'fast-glob';
import { withoutNumbers } from '../../language/columns.js';
import type { CodePage } from '../../model/code-pages.js';
import { fileOrigin, SHIPPED_PREFIX, type Source } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { LIMITS } from '../../model/limits.js';
import type { YamlNode } from '../../model/tables/yaml-tree.js';
import { readSource, reasonOf } from './read-source.js';
import { parseYaml } from './yaml/parse.js';

/** The workspace, or the catalogue that ships in the package. */
export interface Folder {
  path: string;
  shipped: boolean;
  ebcdic?: CodePage | undefined;
}

/** A file that has been found but not read. */
export interface FileEntry {
  folder: Folder;
  /** From the folder, with `/`. */
  name: string;
  /** Without folders and extension. */
  stem: string;
}

export const YAML_FILES = '*.{yaml,yml}';

/** Finds files under one of the folder's parts (`''` for its top), in any letter case and in a fixed order. */
export function findFiles(folder: Folder, part: string, pattern: string, reporter: Reporter): FileEntry[] {
  try {
    const parts = part === '' ? [''] : readdirSync(folder.path).filter((name) => name.toLowerCase() === part);
    return parts.flatMap((found) =>
      glob
        .sync(pattern, { cwd: join(folder.path, found), caseSensitiveMatch: false, onlyFiles: false, deep: 16 })
        .sort()
        .map((name) => ({
          folder,
          name: found ? `${found}/${name}` : name,
          stem: name.replace(/^.*\/|\.[^.]*$/g, ''),
        })),
    );
  } catch (error) {
    const origin = fileOrigin(join(folder.path, part));
    reporter.error('file-unreadable', `The folder cannot be read: ${reasonOf(error)}.`, origin);
    return [];
  }
}

export function pathOf(file: FileEntry): string {
  return join(file.folder.path, file.name);
}

export function readEntry(file: FileEntry, reporter: Reporter, maxBytes?: number): Source | undefined {
  const { shipped, ebcdic } = file.folder;
  const path = pathOf(file);
  if (!shipped && leadsOutside(file)) {
    reporter.error('outside-workspace', 'This is a link to a file outside the workspace.', fileOrigin(path), {
      hint: 'Copy the file into the workspace.',
    });
    return undefined;
  }
  return readSource(path, reporter, { name: shipped ? SHIPPED_PREFIX + file.name : file.name, ebcdic, maxBytes });
}

export function readYaml(file: FileEntry, reporter: Reporter): YamlNode | undefined {
  const read = readEntry(file, reporter, LIMITS.yamlBytes);
  const source = read && { path: read.path, name: read.name, text: withoutNumbers(read.text) };
  return source && parseYaml(source, reporter);
}

function leadsOutside(file: FileEntry): boolean {
  try {
    return relative(realpathSync.native(file.folder.path), realpathSync.native(pathOf(file))).startsWith(`..${sep}`);
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

/** Files by name. A later folder's file replaces an earlier one's; two in one folder are an error. */
export function byName(
  files: FileEntry[],
  keyOf: (file: FileEntry) => string,
  reporter: Reporter,
): Map<string, FileEntry> {
  const found = new Map<string, FileEntry>();
  for (const file of files) {
    const other = found.get(keyOf(file));
    if (other?.folder === file.folder) {
      reporter.error('duplicate-definition', `This file and ${other.name} have one name.`, fileOrigin(pathOf(file)), {
        hint: 'Letter case and extension do not tell files apart. Remove or rename one.',
      });
    }
    found.set(keyOf(file), file);
  }
  return found;
}
