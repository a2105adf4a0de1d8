import type { Origin } from '../../model/diagnostics/origin.js';
import { isMemberName } from '../../model/member-name.js';
import type { OsName } from '../../model/os.js';
import type { SelectedProduct } from '../../model/selection.js';
import { itemsOf, type TextNode, type YamlNode } from '../../model/tables/yaml-tree.js';
import { amend, derived, failure, list, type Text, text, type Value } from '../../model/value.js';
import { offersTo } from './contributions.js';
import { findDataset, publicParameter, refuseSecret } from './datasets.js';
import { interpolate } from './evaluate.js';
import { Scope } from './scope.js';

/** `link` is for a step with MEMBER and MODULES whose skeleton does not say what they are. */
export type Role = 'module' | 'source' | 'link';

export const CONTRIBUTED = /^\(contributed(?: +(\w+))?\)$/i;
const ENTRY = /^(?:([^()]+)\(([^()]+)\)|([^()]+))$/;

/** The members that the entries of a link name. Undefined if a `link` turns out to be something else. */
export function readMembers(node: YamlNode, role: Role, scope: Scope): Text[] | undefined {
  const entries = itemsOf(node);
  const isEntry = (entry: YamlNode): boolean =>
    entry.kind === 'text' &&
    (entry.text.includes('(') ||
      (isMemberName(entry.text) && !!ownLibrary(role, scope.product, scope.setup.system.os)));
  if (role === 'link' && (node.kind !== 'list' || !entries.every(isEntry))) return undefined;
  const members = entries.flatMap((entry) => {
    if (entry.kind !== 'text')
      return [scope.fail('bad-value', 'A module is a name, or a library with names: LOAD(A B).', entry)];
    const place = CONTRIBUTED.exec(entry.text);
    return place
      ? contributed(place[1]?.toUpperCase() ?? scope.product?.code ?? '', entry, scope)
      : readEntry(entry, role, scope);
  });
  const seen = new Set<string>();
  const numbers = new Map<string, Text>();
  return members.filter((member) => {
    const library = member.fields?.get('LIBRARY');
    if (library?.kind !== 'text') return true;
    const number = numbers.get(library.text) ?? text(numbers.size + 1, member.origin, 'NUMBER');
    numbers.set(library.text, number);
    (member.fields as Map<string, Value>).set('NUMBER', number);
    // Two products may both need a module in the link.
    const key = `${library.text}(${member.text})`;
    return role === 'link' || (!seen.has(key) && seen.add(key));
  });
}

function contributed(code: string, at: Origin, scope: Scope): Text[] {
  return offersTo(code, 'modules', at, scope).flatMap((offer) => {
    const theirs = new Scope(scope.resolver, offer.product, scope.place);
    const members = offer.contribution.modules.flatMap((entry) => readEntry(entry, 'module', theirs));
    return members.map((member) => scope.read(member));
  });
}

/** The key of the product's first library that can hold such a member. */
export function ownLibrary(role: Role, product: SelectedProduct | undefined, os: OsName): string | undefined {
  // Where no table says otherwise, the libraries have their usual names.
  if (product && !product.model?.datasets.size) return role === 'source' ? 'SRCE' : 'LOAD';
  for (const wanted of role === 'source' ? ['source'] : ['load', 'object']) {
    for (const dataset of product?.model?.datasets.values() ?? []) {
      if (dataset.kind === wanted && dataset.os.includes(os)) return dataset.key;
    }
  }
  return undefined;
}

export function readEntry(entry: TextNode, role: Role, scope: Scope): Text[] {
  const value = refuseSecret(interpolate(entry, scope), scope);
  if (value.failed) return [scope.read(value)];
  if (value.text.trim() === '') return [];
  const [, where, listed, bare] = ENTRY.exec(value.text.trim().toUpperCase()) ?? [];
  const names = (listed ?? bare ?? '').trim().split(/[\s,]+/);
  const odd = names.find((name) => !isMemberName(name));
  if (odd !== undefined) {
    const hint = 'Write a name of up to 8 characters, or a library with names: NAT.LOAD(A B).';
    return [scope.fail('bad-value', `${odd || value.text} is no member name.`, entry, hint)];
  }
  const key = where ?? ownLibrary(role, scope.product, scope.setup.system.os);
  if (key === undefined) {
    const message = `${scope.product?.id} declares no ${role === 'source' ? 'source' : 'load or object'} library to hold ${names[0]}.`;
    return [scope.fail('unknown-dataset', message, entry, 'Declare one under datasets:, or name it: WORK(NAME).')];
  }
  const library = libraryNamed(
    amend(value, { text: key }),
    where !== undefined && entry.text.startsWith('#'),
    role,
    scope,
  );
  if (library.failed) return [library];
  const parts = [...(value.parts ?? []), library];
  return names.map((member) =>
    amend(derived(member, entry, parts, role === 'source' ? 'the source member' : 'the module'), {
      fields: new Map<string, Value>().set('LIBRARY', library),
      use: { kind: 'member', library: library.text, member },
    }),
  );
}

/** A data set, `WORK`, or a name on disk that a placeholder gave. */
export function libraryNamed(name: Text, isDiskName: boolean, role: Role, scope: Scope): Text {
  const { system } = scope.setup;
  if (name.failed) return scope.read(name);
  if (isDiskName) {
    const fault = system.nameFault(name.text.toUpperCase(), true);
    if (fault) return scope.fail('bad-value', `${name.text} ${fault}.`, name.parts?.[0]?.origin ?? name.origin);
    return amend(name, { text: name.text.toUpperCase(), name: name.parts?.[0]?.name });
  }
  if (name.text.toUpperCase() === 'WORK')
    return publicParameter(system.workLibraries[role === 'source' ? 'source' : 'load'], scope);
  const dataset = findDataset(text(name.text, name.origin), scope);
  return scope.read(dataset?.dsn ?? failure(name.origin));
}

/** Each library once, with its number. */
export function numbered(libraries: Text[], at: Origin): Value {
  const distinct = new Map<string, Text>();
  for (const library of libraries) if (!distinct.has(library.text)) distinct.set(library.text, library);
  const withNumber = (library: Text, index: number): Text =>
    amend(library, { fields: new Map([['NUMBER', text(index + 1, at, 'NUMBER')]]) });
  return list([...distinct.values()].map(withNumber), at);
}

export function librariesOf(members: Value[], at: Origin, scope: Scope): Value {
  const libraries = members.map((member) => (member.kind === 'list' ? undefined : member.fields?.get('LIBRARY')));
  if (libraries.every((library) => library?.kind === 'text')) return numbered(libraries, at);
  return scope.fail(
    'bad-expression',
    'libraries takes a list of modules.',
    at,
    'Declare it: {{takes "MODULES" type="module" list=true}}',
  );
}
