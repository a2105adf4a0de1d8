import { isDeepStrictEqual } from 'node:util';
import type { Reporter } from '../../../model/diagnostics/reporter.js';
import { groupBy } from '../../../model/group-by.js';
import { MODES, type Mode } from '../../../model/tables/product.js';
import { child, isBlank, itemsOf, namedEntries, toPlain, type YamlNode } from '../../../model/tables/yaml-tree.js';
import { isQuotedEmpty, overlay } from '../../load/overlay.js';
import type { Resolver } from '../resolver.js';
import { rootOf, type SelectedModule } from './keywords.js';
import { keywordType } from './operand.js';
import { keysIn, pathText, type SettingKey } from './read.js';

interface FileKey extends SettingKey {
  /** 0 for the environment's own file, 1 for the one that it extends, and so on. */
  depth: number;
  section: Mode | 'general';
}

/** What an environment and those that it extends set in one mode. Values that are overridden are never evaluated. */
export function environmentKeys(module: SelectedModule, mode: Mode, { setup, reporter }: Resolver): SettingKey[] {
  const files = setup.environment.layers.map(({ settings }, depth) =>
    keysInFile(settings.get(module.name), depth, module),
  );
  const merge = (section: FileKey['section']): FileKey[] =>
    files.map((keys) => keys.filter((key) => key.section === section)).reduceRight(inherit, []);
  const ofMode = merge(mode);
  const general = merge('general');

  // A mode's value wins over a general one, whichever file has it. Additive lists are joined, unless one is empty.
  const isJoined = ({ found, node }: FileKey): boolean => found.keyword?.additive === true && itemsOf(node).length > 0;
  const modeValues = ofMode.filter((key) => !key.isHeading && !isJoined(key));
  const excludes = (one: FileKey, other: FileKey): boolean =>
    !isJoined(one) && !other.isHeading && replaces(one, other);
  for (const key of general) {
    const winner = ofMode.find((other) => other.depth > key.depth && (excludes(key, other) || excludes(other, key)));
    if (winner) warnOfIgnoredValue(key, winner, module, reporter);
  }
  const inForce = [...general.filter((key) => !modeValues.some((other) => replaces(other, key))), ...ofMode];
  const all = files.flat();
  return inForce.filter((key) => !onlyRemoves(key, all));
}

function keysInFile(settings: YamlNode | undefined, depth: number, module: SelectedModule): FileKey[] {
  const general = namedEntries(settings);
  const sections: [FileKey['section'], Map<string, YamlNode>][] = [['general', general]];
  for (const mode of MODES) {
    const [name, node] = [mode.toUpperCase(), child(settings, mode)];
    const isEmptySection = node && isBlank(node) && !module.keywords?.[name];
    if (node?.kind !== 'map' && !isEmptySection) continue;
    general.delete(name);
    sections.push([mode, namedEntries(node)]);
  }
  return sections.flatMap(([section, entries]) =>
    keysIn(entries, rootOf(module), module).map((key) => ({ ...key, depth, section })),
  );
}

/** Lays an heir's keys over the inherited ones, as `overlay` does with tables, but by their paths. */
function inherit(inherited: FileKey[], own: FileKey[]): FileKey[] {
  // A key with nothing after it adds nothing to an inherited map.
  const isBareHeading = (key: FileKey): boolean =>
    key.node.kind === 'text' && key.node.omitted === true && inherited.some((other) => isBelow(other, key));
  const given = own.filter((key) => !isBareHeading(key));
  const values = given.filter((key) => !key.isHeading);
  const kept = inherited.filter((key) => !values.some((value) => isBelow(key, value)));
  const byPath = groupBy(kept, pathText);
  for (const [path, spellings] of groupBy(given, pathText)) {
    const under = byPath.get(path)?.[0]?.node;
    const merged = spellings.map((key) => ({ ...key, node: overlay(under, key.node) }));
    byPath.set(path, merged);
  }
  return [...byPath.values()].flat();
}

function isBelow({ found: { path } }: FileKey, { found: above }: FileKey): boolean {
  return path.length > above.path.length && above.path.every((part, index) => part === path[index]);
}

/** A value stands in for another of the same setting, and `""` also for all that is below it. */
function replaces(key: FileKey, other: FileKey): boolean {
  return !key.isHeading && (pathText(key) === pathText(other) || (isQuotedEmpty(key.node) && isBelow(other, key)));
}

/** An empty value takes away what another file or section sets. For a text it is a value like any other. */
function onlyRemoves(key: FileKey, all: FileKey[]): boolean {
  if (itemsOf(key.node).length > 0) return false;
  const { keyword = {}, unavailable, error } = key.found;
  const isText = keywordType(keyword) === 'text' && !keyword.subparameters && !keyword.entries;
  if (isText && !unavailable && !error) return false;
  const elsewhere = all.filter(({ depth, section }) => depth !== key.depth || section !== key.section);
  return elsewhere.some((other) => pathText(other) === pathText(key) || isBelow(other, key));
}

function warnOfIgnoredValue(ignored: FileKey, winner: FileKey, module: SelectedModule, reporter: Reporter): void {
  if (isDeepStrictEqual(toPlain(ignored.node), toPlain(winner.node))) return;
  const mode = winner.section;
  const message = `${module.name} ${pathText(ignored)} is ignored in ${mode} mode, where an inherited value for that mode wins.`;
  const notes = [{ message: 'This is the inherited value.', origin: winner.node }];
  const hint = `Under ${mode}: in this file, give the value that is meant.`;
  reporter.warning('ambiguous-name', message, ignored.node, { notes, hint });
}
