import { join, resolve } from 'node:path';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { fileOrigin, type Source } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { Ledger } from '../../model/ledger/state.js';
import { findOs, OS_NAMES, type OsName } from '../../model/os.js';
import type { Systems } from '../../model/system.js';
import type { Declaration } from '../../model/tables/parameter.js';
import type { Tape } from '../../model/tables/tape.js';
import { merge } from '../../model/tables/yaml-tree.js';
import type { Zap } from '../../model/tables/zap.js';
import { type Catalogue, readCatalogue } from './catalogue.js';
import { readDeclarations } from './declarations.js';
import { type Environment, readEnvironment } from './environment.js';
import { byName, type FileEntry, type Folder, findFiles, pathOf, readEntry, readYaml, YAML_FILES } from './folder.js';
import { readLedger } from './ledger.js';
import { packageRoot } from './package-root.js';
import { defaultsSchema } from './schemas/product.js';
import { readSiteFile, type SiteFile } from './site-file.js';
import { readTape } from './tape.js';
import { validate } from './validate.js';
import { readZapTable } from './zap.js';

/** The folder under `skeletons/` whose files hold on all systems. */
const COMMON = 'common';

export interface SkeletonFiles {
  shipped?: FileEntry;
  own?: FileEntry;
}

/**
 * A workspace, laid over the shipped catalogue. Each part is read when it is first asked for, and its faults go
 * to the reporter then. The stages after load touch files only through this.
 */
export class Workspace {
  readonly path: string;
  readonly siteFile: SiteFile;
  readonly #folders: Folder[];
  readonly #parts = new Map<string, unknown>();

  constructor(
    path: string,
    readonly systems: Systems,
    readonly reporter: Reporter,
  ) {
    this.path = resolve(path);
    this.siteFile = readSiteFile(this.path, reporter);
    const shipped = { path: packageRoot(), shipped: true };
    const own = { path: this.path, shipped: false, ebcdic: this.siteFile.ebcdic };
    this.#folders = shipped.path === own.path ? [shipped] : [shipped, own];
  }

  get catalogue(): Catalogue {
    return this.#once('products', () => readCatalogue(this.#find('products', `**/${YAML_FILES}`), this.reporter));
  }

  get ledger(): Ledger {
    return this.#once('ledger', () => readLedger(this.path, this.reporter));
  }

  get tapes(): Tape[] {
    return this.#once('tapes', () =>
      this.#findOwn('tapes', YAML_FILES).flatMap((file) => readTape(file, this.reporter) ?? []),
    );
  }

  /** The corrections by id. */
  get zaps(): Map<string, Zap> {
    return this.#once('zaps', () => {
      const zaps = new Map<string, Zap>();
      for (const zap of this.#findOwn('zaps', '*.{yaml,yml,zap}').flatMap((file) => this.#readZap(file) ?? [])) {
        const other = zaps.get(zap.id);
        if (other) {
          const notes = [{ message: 'This is the other.', origin: other.origin }];
          this.reporter.error('duplicate-definition', `${zap.id} is defined twice.`, zap.origin, { notes });
        }
        zaps.set(zap.id, zap);
      }
      return zaps;
    });
  }

  /** The files of each environment by its name in lower case: the workspace's first, then the shipped one. */
  get environmentFiles(): Map<string, FileEntry[]> {
    return this.#once('environments', () => {
      const files = this.#find('environments', YAML_FILES);
      const keyOf = (file: FileEntry): string => file.stem.toLowerCase();
      const keys = [...byName(files, keyOf, this.reporter).keys()].sort();
      return new Map(keys.map((key) => [key, files.filter((file) => keyOf(file) === key).reverse()]));
    });
  }

  /** Pass a reporter of your own to look at an environment whose faults are not this run's concern. */
  environment(name: string, reporter: Reporter = this.reporter): Environment | undefined {
    const file = this.environmentFiles.get(name.toLowerCase())?.[0];
    if (file) return readEnvironment(file, this.environmentFiles, reporter);
    const names = [...this.environmentFiles.keys()];
    reporter.error(
      'unknown-environment',
      `There is no environment ${name}.`,
      fileOrigin(join(this.path, 'environments')),
      {
        hint: didYouMean(name, names, `The environments are ${names.join(', ')}.`),
      },
    );
    return undefined;
  }

  /** The parameters that a system's skeletons share. */
  defaults(os: OsName): Map<string, Declaration> {
    return this.#once(`defaults ${os}`, () => {
      const files = this.#systemFiles(os).filter((file) => /\/defaults\.ya?ml$/i.test(file.name));
      const trees = files.flatMap((file) => readYaml(file, this.reporter) ?? []);
      const table = trees.length > 0 ? validate(defaultsSchema, trees.reduce(merge), this.reporter) : undefined;
      return table ? readDeclarations(table.data.parameters, table.tree, this.reporter) : new Map();
    });
  }

  /** A system's skeletons by name. */
  skeletonFiles(os: OsName): Map<string, SkeletonFiles> {
    return this.#once(`skeletons ${os}`, () => {
      const files = this.#systemFiles(os).filter((file) => /\.jcl$/i.test(file.name));
      const keyOf = (file: FileEntry): string => file.stem.toUpperCase();
      byName(files, (file) => `${systemOf(file)}/${keyOf(file)}`, this.reporter);
      const found = new Map<string, SkeletonFiles>();
      for (const file of files) {
        found.set(keyOf(file), { ...found.get(keyOf(file)), [file.folder.shipped ? 'shipped' : 'own']: file });
      }
      return found;
    });
  }

  /** The skeleton in force: the workspace's, else the shipped one. */
  skeleton(os: OsName, name: string): Source | undefined {
    const files = this.skeletonFiles(os).get(name);
    const file = files?.own ?? files?.shipped;
    return file && this.#once(`skeleton ${os} ${name}`, () => readEntry(file, this.reporter));
  }

  /** The skeletons and defaults that hold on a system. Of two files with one name, the later is in force. */
  #systemFiles(os: OsName): FileEntry[] {
    const files = this.#once('skeletons', () => {
      const all = this.#find('skeletons', '**/{*.jcl,defaults.yaml,defaults.yml}');
      for (const file of all.filter((each) => !systemOf(each))) {
        const hint = `Move it into one of ${[...OS_NAMES, COMMON].map((name) => `skeletons/${name}`).join(', ')}.`;
        const message = "This file is not in a system's folder, so no job would use it.";
        this.reporter.error('misplaced-file', message, fileOrigin(pathOf(file)), { hint });
      }
      return all;
    });
    return this.#folders.flatMap((folder) =>
      [COMMON, os].flatMap((system) => files.filter((file) => file.folder === folder && systemOf(file) === system)),
    );
  }

  #readZap(file: FileEntry): Zap | undefined {
    if (!/\.zap$/i.test(file.name)) return readZapTable(file, this.reporter);
    const source = readEntry(file, this.reporter);
    const readCards = Object.values(this.systems).find(({ zaps }) => zaps.readCards)?.zaps.readCards;
    return source && readCards?.(source, file.stem.toUpperCase(), this.reporter);
  }

  #find(part: string, pattern: string): FileEntry[] {
    return this.#folders.flatMap((folder) => findFiles(folder, part, pattern, this.reporter));
  }

  /** The catalogue ships no tapes or corrections. */
  #findOwn(part: string, pattern: string): FileEntry[] {
    return this.#folders.slice(-1).flatMap((folder) => findFiles(folder, part, pattern, this.reporter));
  }

  #once<T>(key: string, read: () => T): T {
    if (!this.#parts.has(key)) this.#parts.set(key, read());
    return this.#parts.get(key) as T;
  }
}

function systemOf(file: FileEntry): OsName | typeof COMMON | undefined {
  const folder = file.name.split('/')[1] ?? '';
  return folder.toLowerCase() === COMMON ? COMMON : findOs(folder);
}
