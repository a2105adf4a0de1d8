import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import { groupBy } from '../../model/group-by.js';
import { datasetKey, type GroupState, groupState } from '../../model/ledger/state.js';
import type { Dataset, TapeFile } from '../../model/selection.js';
import { type DatasetDeclaration, type DatasetKind, isLibrary, type Product } from '../../model/tables/product.js';
import type { Tape } from '../../model/tables/tape.js';
import { amend, derived, failure, isTrue, type Text, text } from '../../model/value.js';
import { interpolate } from './evaluate.js';
import { isParameter, parameter } from './parameters.js';
import type { Resolver, Scope } from './scope.js';
import { hasSkeleton } from './skeletons.js';
import { sourcesOf } from './types.js';

interface Owner {
  code: string;
  id: string;
  model: Product | undefined;
}

const KINDS: [RegExp, DatasetKind][] = [
  [/^(LOAD|LIBR|MOD|L\d{3})$/, 'load'],
  [/^(OBJS?|OBJECT)$/, 'object'],
  [/^(SRCE?|SOURCE|JOBS|MACS?|S\d{3})$/, 'source'],
  [/^(INPL|I\d{3})$/, 'inpl'],
];

export function libraryGroup(resolver: Resolver): GroupState {
  return resolver.once(libraryGroup, () => {
    const { workspace, environment } = resolver.setup;
    return groupState(workspace.ledger, publicParameter('LIB-GROUP', resolver.scope()).text, environment.os);
  });
}

/** The names of the environment's work libraries, by parameter. */
export function workLibraries(resolver: Resolver): Record<string, string> {
  return resolver.once(workLibraries, () => {
    const names = Object.values(resolver.setup.system.workLibraries);
    return Object.fromEntries(names.map((name) => [name, publicParameter(name, resolver.scope()).text]));
  });
}

/** A parameter that names a library. The ledger keeps it, so it can be no secret. */
export function publicParameter(name: string, scope: Scope): Text {
  return refuseSecret(parameter(name, scope.setup.environment.origin, scope), scope);
}

export function refuseSecret(value: Text, scope: Scope): Text {
  if (!value.secret || value.failed) return value;
  return scope.fail(
    'bad-value',
    'A secret cannot be part of a name that the manifest and the ledger keep.',
    value.origin,
  );
}

/** Whether the system copies this kind to disk. On VSE, steps read sequential files straight from tape. */
export function copySkeleton(kind: DatasetKind, resolver: Resolver): string | undefined {
  const name = isLibrary(kind) ? 'TAPE-LIBRARY' : 'TAPE-FILE';
  return hasSkeleton(name, resolver) ? name : undefined;
}

/** `#D-DSN-DISK(…)#` and its like. */
export function datasetFact(fact: string, reference: Text, scope: Scope): Text {
  const dataset = findDataset(reference, scope);
  if (!dataset) return scope.read(failure(reference.origin));
  const dsn = scope.read(dataset.dsn);
  if (fact === 'DSN-DISK') return dsn;
  const name = `D-${fact}(${dataset.name})`;
  const ofSystem = scope.setup.system.datasetFacts?.[fact];
  if (ofSystem) return text(ofSystem(dataset.delivered), dataset.dsn.origin, name);
  if (fact === 'KIND') return text(dataset.kind.toUpperCase(), dataset.dsn.origin, name);
  const [listing, second] = dataset.listings;
  if (fact === 'SIZE') return text(dataset.sizeKb, listing?.entry.origin ?? dataset.dsn.origin, name);
  if (!listing) {
    return scope.fail(
      'unknown-dataset',
      `No tape lists ${dataset.delivered}.`,
      reference.origin,
      'Describe its tape under tapes/.',
    );
  }
  const { tape, entry } = listing;
  if (second) {
    const message = `${dataset.delivered} is on ${tape.volser} and on ${second.tape.volser}.`;
    const notes = [{ message: 'This is the other.', origin: entry.origin }];
    return scope.fail(
      'bad-tape',
      message,
      second.entry.origin,
      'Take it out of the tape that is not to be read.',
      notes,
    );
  }
  return text(fact === 'VOLSER' ? tape.volser : fact === 'FILE' ? entry.file : entry.tapeName, entry.origin, name);
}

/** Takes `NAT316.LOAD`, `NAT.LOAD` for this environment's version, or `LOAD` for the product's own. */
export function findDataset(reference: Text, scope: Scope): Dataset | undefined {
  const { resolver, product } = scope;
  let name = reference.text.trim().toUpperCase();
  if (!name.includes('.') && product) {
    name = `${product.id}.${name}`;
    if (product === scope.place.product) scope.local = true;
  }
  const key = `dataset ${name}`;
  if (resolver.pending.has(key)) {
    scope.fail('cycle', `The name of ${name} on disk refers to itself.`, reference.origin);
    return undefined;
  }
  resolver.pending.set(key, name);
  const found = resolver.once(key, () => identify(name, resolver));
  resolver.pending.delete(key);
  if (!('fault' in found)) {
    if (found.guessed) {
      const message = `No table or tape describes ${name}, so it is taken to be on disk as ${found.dsn.text}.`;
      resolver.reporter.warning('unknown-dataset', message, reference.origin);
    }
    return found;
  }
  scope.fail('unknown-dataset', found.fault, reference.parts?.[0]?.origin ?? reference.origin, found.hint);
  return undefined;
}

type Identified = (Dataset & { guessed?: boolean | undefined }) | { fault: string; hint?: string | undefined };

function identify(name: string, resolver: Resolver): Identified {
  const { products, productsById, workspace, environment, system } = resolver.setup;
  const [, prefix = '', key = ''] = /^([A-Z0-9$#@-]+)\.([A-Z0-9$#@.-]+)$/.exec(name) ?? [];
  if (!key) return { fault: `${name || 'A blank'} is no data set such as DEM.LOAD.` };
  const entry = workspace.catalogue.byId.get(prefix);
  const owner = products.get(prefix) ?? productsById.get(prefix) ?? (entry && { ...entry, model: entry.table() });
  const whole = `${owner?.id ?? prefix}.${key}`;
  for (const each of owner ? [owner] : products.values()) {
    const declarations = [...(each.model?.datasets.values() ?? [])].filter(({ os }) => os.includes(system.os));
    const declaration =
      (owner && declarations.find((it) => it.key === key)) ??
      declarations.find((it) => deliveredName(each.id, it, resolver) === whole);
    if (declaration)
      return resolver.once(`declared ${each.id}.${declaration.key}`, () =>
        describe(each, declaration.key, declaration, resolver),
      );
  }
  const listed = listingsOf(resolver).has(whole) || environment.datasets.has(name) || environment.datasets.has(whole);
  if (owner?.model && owner.model.datasets.size > 0 && !listed) {
    const keys = [...owner.model.datasets.values()].filter(({ os }) => os.includes(system.os)).map((it) => it.key);
    const hint = didYouMean(key, keys, `Declare it under datasets: in its table.`);
    return { fault: `${owner.id} has no data set ${key} on ${system.os}.`, hint };
  }
  if (!owner && !listed && (workspace.catalogue.byCode.has(prefix) || !/\d$/.test(prefix))) {
    return {
      fault: `${name} needs the product ${prefix}, which is neither wanted nor installed.`,
      hint: didYouMean(prefix, products.keys()),
    };
  }
  const stranger = owner ?? { code: prefix.replace(/\d+$/, ''), id: prefix, model: undefined };
  const guessed = !listed && (!owner || (owner.model && !KINDS.some(([pattern]) => pattern.test(key))));
  return { ...describe(stranger, key, undefined, resolver), guessed };
}

function deliveredName(id: string, declaration: DatasetDeclaration, { setup }: Resolver): string {
  return declaration.name ?? `${id}.${declaration.suffix[setup.system.os]?.text.toUpperCase() ?? declaration.key}`;
}

export function tapesOf({ setup }: Resolver): Tape[] {
  return setup.workspace.tapes.filter(({ os }) => os.includes(setup.system.os));
}

function listingsOf(resolver: Resolver): Map<string, TapeFile[]> {
  return resolver.once(listingsOf, () => {
    const listings = tapesOf(resolver).flatMap((tape) => tape.datasets.map((entry) => ({ tape, entry })));
    return groupBy(listings, ({ entry }) => entry.name);
  });
}

function describe(
  { code, id }: Owner,
  key: string,
  declaration: DatasetDeclaration | undefined,
  resolver: Resolver,
): Dataset {
  const { environment, products, system } = resolver.setup;
  const name = `${id}.${key}`;
  const delivered = declaration ? deliveredName(id, declaration, resolver) : name;
  const listings = listingsOf(resolver).get(delivered) ?? listingsOf(resolver).get(name) ?? [];
  const entry = listings[0]?.entry;
  const kind = declaration?.kind ?? entry?.kind ?? KINDS.find(([pattern]) => pattern.test(key))?.[1] ?? 'data';
  const present = products.get(code)?.id === id ? products.get(code) : undefined;
  const spellings = [name, delivered, ...(present ? [`${code}.${key}`, delivered.replace(id, code)] : [])];
  const chosen = spellings.map((each) => environment.datasets.get(each)).find(Boolean) ?? entry?.diskName;
  const scope = resolver.scope(present);
  const group = chosen ? undefined : publicParameter('LIB-GROUP', scope);
  const origin: Origin = declaration?.origin ?? entry?.origin ?? environment.origin;
  const given = chosen
    ? refuseSecret(interpolate(chosen, scope), scope)
    : derived(system.diskName(group?.text ?? '', delivered, isLibrary(kind)), origin, scope.reads);
  const dsn = amend(given, { text: given.text.toUpperCase(), name, failed: given.failed || scope.failed });
  const fault = dsn.failed ? undefined : system.nameFault(dsn.text, isLibrary(kind));
  if (fault) {
    const places = [...(chosen ? [] : sourcesOf(dsn)), { message: `${name} is named here.`, origin: dsn.origin }];
    resolver.reporter.among('error', 'bad-value', `${name} on disk: ${dsn.text} ${fault}.`, places);
    dsn.failed = true;
  }
  const fromDisk = isParameter('INSTALL-FROM-TAPE', scope) && !isTrue(parameter('INSTALL-FROM-TAPE', origin, scope));
  const copied = libraryGroup(resolver).datasets.has(datasetKey(delivered, dsn.text));
  const cameWithProduct = present?.before === present?.version && present?.declared && copySkeleton(kind, resolver);
  const onDisk = listings.length === 0 || fromDisk || copied || Boolean(cameWithProduct);
  const sizeKb = entry?.sizeKb ?? declaration?.sizeKb ?? 0;
  const dataset = { name, delivered, code, id, kind, sizeKb, dsn, listings, onDisk };
  dsn.use = { kind: 'dataset', dataset };
  return dataset;
}
