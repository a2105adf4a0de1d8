import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { LibraryMember, ZapRecord } from '../../model/ledger/format.js';
import { digest } from '../../model/ledger/state.js';
import type { Dataset, SelectedProduct } from '../../model/selection.js';
import type { TextNode } from '../../model/tables/yaml-tree.js';
import type { InplUpdate, Patch, Replacement, Zap } from '../../model/tables/zap.js';
import { list, record, type Text, text, type Value, yesNo } from '../../model/value.js';
import { findDataset } from '../resolve/datasets.js';
import { interpolate } from '../resolve/evaluate.js';
import { ownLibrary } from '../resolve/members.js';
import type { Resolver } from '../resolve/scope.js';
import { typed } from '../resolve/types.js';
import { type ChosenStep, engineStep } from './choice.js';
import { survey } from './survey.js';
import { appliedZaps, orderZaps, type ZapRequest } from './zap-order.js';

/** Libraries are corrected before anything is linked from them; INPL needs what has been linked. */
export const LIBRARY_JOB = 'Z010';
export const INPL_JOB = 'Z020';
/** The hex digits on one card, which all three utilities take. */
const DIGITS = 32;

/** The steps of some corrections, and what the ledger is to keep of them. */
export function zapSteps(request: ZapRequest, resolver: Resolver): { choices: ChosenStep[]; records: ZapRecord[] } {
  const choices: ChosenStep[] = [];
  const records: ZapRecord[] = [];
  const standing = new Map<string, ZapRecord>(appliedZaps(resolver));
  for (const zap of orderZaps(request, resolver)) {
    const product = productOf(zap, resolver);
    const made = product && new Correction(zap, product, request.undo === true, resolver, choices).plan();
    if (!made) continue;
    checkAgainst(standing, made, zap, resolver);
    if (request.undo) standing.delete(made.id);
    else standing.set(made.id, made);
    records.push(made);
  }
  return { choices, records };
}

function linksOf(resolver: Resolver): (LibraryMember & { product: SelectedProduct })[] {
  return survey(resolver).flatMap(({ product, step, expanded }) =>
    step.with.has('MODULES') ? (expanded?.build?.inputs.map((input) => ({ ...input, product })) ?? []) : [],
  );
}

/** A `.zap` file need not name its product, if only one can be meant. */
function productOf(zap: Zap, resolver: Resolver): SelectedProduct | undefined {
  const { productsById, environment } = resolver.setup;
  if (zap.product) {
    const hint = didYouMean(zap.product, productsById.keys(), 'If its installation has run, commit that first.');
    const message = `${zap.id} is for ${zap.product}, which is not installed in ${environment.name}.`;
    return productsById.get(zap.product) ?? resolver.reporter.error('zap-refused', message, zap.origin, { hint });
  }
  const members = zap.changes.flatMap((change) => (change.kind === 'inpl' ? [] : [change.member]));
  const libraries = new Set(
    linksOf(resolver)
      .filter(({ member }) => members.includes(member))
      .map(({ library }) => library),
  );
  const owns = (product: SelectedProduct): boolean =>
    [...(product.model?.datasets.values() ?? [])].some(
      ({ key, origin, os }) =>
        os.includes(environment.os) &&
        libraries.has(findDataset(text(key, origin), resolver.scope(product))?.dsn.text ?? ''),
    );
  const [only, second] = productsById.size === 1 ? productsById.values() : [...productsById.values()].filter(owns);
  if (only && !second) return only;
  return resolver.reporter.error('bad-zap', `${zap.id} does not say which product it is for.`, zap.origin, {
    hint: 'Add a comment card: * PRODUCT DEM123',
  });
}

/** An undo puts back what was there, so it must be the same correction, and nothing may lie on top of it. */
function checkAgainst(standing: Map<string, ZapRecord>, made: ZapRecord, zap: Zap, { reporter }: Resolver): void {
  const all = [...standing.values()];
  const touches = (other: ZapRecord): boolean =>
    other.members.some((a) => made.members.some((b) => a.library === b.library && a.member === b.member));
  const replaces = zap.changes.some(({ kind }) => kind === 'load' || kind === 'source');
  const own = standing.get(made.id);
  if (made.action === 'apply') {
    for (const other of replaces ? all.filter((each) => touches(each) && !made.requires.includes(each.id)) : []) {
      const hint = `If the new member holds it, list ${other.id} under requires:.`;
      reporter.warning('zap-refused', `${made.id} replaces a member that ${other.id} has changed.`, zap.origin, {
        hint,
      });
    }
  } else if (own && own.digest !== made.digest) {
    const message = `${made.id}, or its library's name, has changed since it was applied, so this would not undo it.`;
    reporter.error('zap-refused', message, zap.origin, { hint: 'Restore the file from git.' });
  } else if (own && replaces) {
    for (const later of all.slice(all.indexOf(own) + 1).filter(touches)) {
      reporter.error('zap-refused', `Putting the old member back would lose ${later.id}.`, zap.origin, {
        hint: 'Undo both.',
      });
    }
  }
}

class Correction {
  readonly #members: LibraryMember[] = [];
  readonly #content: unknown[] = [];

  constructor(
    readonly zap: Zap,
    readonly product: SelectedProduct,
    readonly undo: boolean,
    readonly resolver: Resolver,
    readonly choices: ChosenStep[],
  ) {}

  plan(): ZapRecord | undefined {
    const { id, changes, requires, origin } = this.zap;
    const updates = changes.filter((change) => change.kind === 'inpl');
    if (changes.length === 0) return this.#refuse('It changes nothing.', origin);
    if (updates.length > 0 && updates.length < changes.length) {
      return this.#refuse(
        'An INPL update changes one environment and the other changes a whole group. Make two corrections of it.',
        origin,
      );
    }
    this.#patches(changes.filter((change) => change.kind === 'patch'));
    for (const change of changes) if (change.kind === 'load' || change.kind === 'source') this.#replacement(change);
    for (const update of this.undo ? updates.toReversed() : updates) this.#update(update);
    const [action, scope] = [this.undo ? 'undo' : 'apply', updates.length > 0 ? 'environment' : 'group'] as const;
    return {
      id,
      product: this.product.id,
      action,
      scope,
      requires,
      members: this.#members,
      digest: digest(this.#content),
    };
  }

  #refuse(message: string, origin: Zap['origin']): undefined {
    return this.resolver.reporter.error('bad-zap', `${this.zap.id}: ${message}`, origin);
  }

  #step(job: string, skeleton: string, values: Record<string, Value>, reads: Value[]): void {
    const { id, description, origin } = this.zap;
    const number = (this.choices.filter(({ step }) => step.job === job).length + 1) * 10;
    const step = engineStep(
      job,
      number,
      skeleton,
      `${this.undo ? 'Undo' : 'Apply'} ${id}${description && `: ${description.replace(/\s+/g, ' ')}`}`,
      origin,
    );
    const given = new Map(Object.entries({ ...values, ZAP: text(id, origin, 'ZAP'), UNDO: yesNo(this.undo, origin) }));
    this.choices.push({ step, product: this.product, id: this.product.id, reason: 'zap', reads, given });
  }

  #library({ kind, dataset: key, member, origin }: Patch | Replacement): { library: Text; kind: string } | undefined {
    const { resolver, product } = this;
    const { system } = resolver.setup;
    const scope = resolver.scope(product);
    const find = (name: string): Dataset | undefined => findDataset(text(name, origin), scope);
    const isLinked = (dataset: Dataset | undefined): boolean =>
      linksOf(resolver).some((link) => link.member === member && link.library === dataset?.dsn.text);
    const usual =
      ownLibrary(kind === 'source' ? 'source' : 'module', product, system.os) ?? (kind === 'source' ? 'SRCE' : 'LOAD');
    const others = [...(product.model?.datasets.values() ?? [])].filter(
      (each) => each.os.includes(system.os) && (each.kind === 'load' || each.kind === 'object'),
    );
    const linked = kind === 'source' ? undefined : others.map((each) => find(each.key)).find(isLinked);
    const dataset = key ? find(key) : (linked ?? find(usual));
    if (!dataset) return undefined;
    if (!dataset.onDisk) return this.#refuse(`${dataset.delivered} is still on its tape.`, origin);
    const actual = (kind !== 'source' && isLinked(dataset) && system.zaps.linked) || dataset.kind;
    const fitting = kind === 'patch' ? system.zaps.kinds : kind === 'load' ? ['load', 'object'] : ['source'];
    if (!fitting.includes(actual))
      return this.#refuse(
        `${dataset.name} is of the kind ${actual}, and on ${system.title} this change needs ${fitting.join(' or ')}.`,
        origin,
      );
    return { library: dataset.dsn, kind: actual.toUpperCase() };
  }

  #changed({ text: library }: Text, member: string): void {
    if (!this.#members.some((each) => each.library === library && each.member === member))
      this.#members.push({ library, member });
  }

  #patches(patches: Patch[]): void {
    const sections = new Map<string, Patch[]>();
    for (const patch of patches) {
      const key = `${patch.dataset} ${patch.member} ${patch.csect}`;
      const earlier = sections.get(key) ?? [];
      const overlaps = (other: Patch): boolean =>
        other.offset < patch.offset + patch.verify.length / 2 && patch.offset < other.offset + other.verify.length / 2;
      if (earlier.some(overlaps)) this.#refuse('These bytes overlap those of an earlier change.', patch.origin);
      sections.set(key, [...earlier, patch]);
    }
    const targets = [...sections.values()].flatMap((section) => this.#target(section) ?? []);
    if (patches.length > 0 && patches.every(({ verify, replace }) => verify === replace))
      this.#refuse('It replaces no byte.', this.zap.origin);
    const libraries = targets.flatMap((target) => target.fields?.get('LIBRARY') ?? []);
    if (targets.length > 0) this.#step(LIBRARY_JOB, 'ZAP', { TARGETS: list(targets, this.zap.origin) }, libraries);
  }

  #target(section: Patch[]): Text | undefined {
    const [first] = section;
    const found = first && this.#library(first);
    if (!found) return undefined;
    const { member, csect, origin } = first;
    const changes = section.flatMap((patch) => {
      this.#content.push([found.library.text, member, csect, patch.offset, patch.verify, patch.replace]);
      const [from, to] = this.undo ? [patch.replace, patch.verify] : [patch.verify, patch.replace];
      return Array.from({ length: Math.ceil(from.length / DIGITS) }, (_, index) => {
        const [VERIFY, REPLACE] = [from, to].map((bytes) => bytes.slice(index * DIGITS, (index + 1) * DIGITS)) as [
          string,
          string,
        ];
        const hex = (patch.offset + (index * DIGITS) / 2).toString(16).toUpperCase();
        const OFFSET = hex.padStart(Math.max(4, hex.length + (hex.length % 2)), '0');
        return record(OFFSET, patch.origin, { OFFSET, VERIFY, REPLACE, CHANGED: VERIFY !== REPLACE });
      });
    });
    const CHANGED = section.some(({ verify, replace }) => verify !== replace);
    if (CHANGED) this.#changed(found.library, member);
    return record(member, origin, {
      MODULE: member,
      CSECT: csect,
      LIBRARY: found.library,
      KIND: found.kind,
      CHANGED,
      CHANGES: list(changes, origin),
    });
  }

  #name(node: TextNode, name: string): Text {
    const scope = this.resolver.scope(this.product);
    return { ...typed(interpolate(node, scope), { type: 'dsn', name, origin: node }, scope), name };
  }

  #replacement(change: Replacement): void {
    const found = this.#library(change);
    if (!found) return;
    const { member, origin } = change;
    const FROM = this.#name(change.from, 'from');
    if (FROM.text === found.library.text) this.#refuse(`from is the library itself, ${FROM.text}.`, change.from);
    this.#content.push([found.library.text, member, change.kind]);
    this.#changed(found.library, member);
    const values = {
      KIND: text(found.kind, origin, 'KIND'),
      NAME: text(member, origin, 'NAME'),
      LIBRARY: found.library,
      FROM,
    };
    this.#step(LIBRARY_JOB, 'ZAP-MEMBER', values, [found.library, FROM]);
  }

  #update({ file, undo, origin }: InplUpdate): void {
    const node = this.undo ? undo : file;
    this.#content.push(file.text);
    if (!node)
      this.#refuse(
        'An INPL update can only be undone by loading the old objects. Name their file with undo-inpl.',
        origin,
      );
    const FILE = node && this.#name(node, 'inpl');
    if (FILE) this.#step(INPL_JOB, 'ZAP-INPL', { FILE }, [FILE]);
  }
}
