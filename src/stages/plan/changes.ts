import type { StepRecord } from '../../model/ledger/format.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Mode, Step } from '../../model/tables/product.js';
import { toPlain } from '../../model/tables/yaml-tree.js';
import { text, type Value } from '../../model/value.js';
import { placeOf } from '../expand/step.js';
import { findDataset } from '../resolve/datasets.js';
import { interpolate } from '../resolve/evaluate.js';
import { isParameter, parameter } from '../resolve/parameters.js';
import type { Resolver, Scope } from '../resolve/scope.js';
import { describeClaim } from '../resolve/settings/claims.js';
import { modulesOf, settled } from '../resolve/settings/merge.js';
import { type ChosenStep, nameOfStep } from './choice.js';
import { probeOf, type Surveyed, stepsOf, surveyStep } from './survey.js';

/** Something that is no longer what it was when the steps of an installed product ran. */
export interface Change {
  /** A parameter, a data set such as `NAT316.LOAD`, a parameter module with its mode, `NATPARM batch`, or a step's `with`. */
  name: string;
  from: string;
  /** Null if it no longer has a value. */
  to: string | null;
  steps: Surveyed[];
}

/** What the ledger keeps of the values that a step drew on. Secrets are left out. */
export function recordedValues(values: Iterable<Value>, resolver: Resolver): Record<string, string> {
  const recorded: Record<string, string> = {};
  for (const value of values) {
    const { use } = value;
    // The dynamic form serves only the step that it is written into; the others leave something behind.
    if (use?.kind === 'settings' && use.form !== 'dynamic') {
      recorded[`${use.module} ${use.mode}`] = settingsText(use.module, use.mode, resolver) ?? '';
    } else if (value.kind !== 'text' || value.secret) continue;
    else if (use?.kind === 'parameter') recorded[use.name] = value.text;
    else if (use?.kind === 'dataset') recorded[use.dataset.name] = use.dataset.dsn.text;
  }
  return recorded;
}

/** The key under which the ledger keeps a step's own values, as its table writes them. */
const WITH = 'with';

export function recordedStep(step: Step, values: Value[], resolver: Resolver): Record<string, string> {
  const recorded = recordedValues(values, resolver);
  if (step.with.size > 0) recorded[WITH] = withText(step);
  return recorded;
}

function withText(step: Step): string {
  let written = '';
  for (const [name, node] of step.with)
    written += ` ${name}=${node.kind === 'text' ? node.text : JSON.stringify(toPlain(node)).replaceAll('"', '')}`;
  return written.slice(1);
}

/** The changes, less the steps that are being generated anyway. */
export function stillOpen(changes: Change[], chosen: readonly ChosenStep[]): Change[] {
  const planned = new Set(changes.length > 0 ? chosen.map(({ step }) => step) : []);
  const open = changes.map((change) => ({ ...change, steps: change.steps.filter(({ step }) => !planned.has(step)) }));
  return open.filter(({ steps }) => steps.length > 0);
}

function settingsText(name: string, mode: Mode, resolver: Resolver): string | undefined {
  const module = modulesOf(resolver).get(name);
  return module && settled(module, mode, resolver).map(describeClaim).sort().join(' ');
}

/** Null if it has none; undefined if it cannot be told outside the step's skeleton. */
function valueNow(name: string, scope: Scope): string | null | undefined {
  const { environment, workspace } = scope.setup;
  const [module = '', mode] = name.split(' ');
  if (mode) return settingsText(module, mode as Mode, scope.resolver) ?? null;
  if (name.includes('.')) return findDataset(text(name, environment.origin), scope)?.dsn.text;
  const global = name.startsWith('G-') ? workspace.siteFile.globals.get(name.slice(2)) : undefined;
  if (!global && !isParameter(name, scope)) return null;
  const value = global ? interpolate(global, scope) : parameter(name, environment.origin, scope);
  return value.failed || value.secret ? undefined : value.text;
}

/** Holds what the ledger has for each step against what the step would get now. */
export function findChanges(resolver: Resolver): Change[] {
  const { products, state } = resolver.setup;
  const changes = new Map<string, Change>();
  const compare = (product: SelectedProduct, step: Step, record: StepRecord): void => {
    const probe = probeOf(resolver);
    const scope = probe.scope(product, { ...placeOf({ step }, probe), anywhere: true });
    for (const [name, from] of Object.entries(record.values)) {
      const to = name === WITH ? withText(step) : valueNow(name, scope);
      if (to === undefined || to === from) continue;
      const surveyed = surveyStep(product, step, resolver);
      if (!record.ran && !surveyed.holds) continue;
      const key = JSON.stringify([name, from, to]);
      const change = changes.get(key) ?? { name, from, to, steps: [] };
      changes.set(key, change);
      change.steps.push(surveyed);
    }
  };
  for (const product of products.values()) {
    const records = product.installing ? undefined : state.steps.get(product.code);
    // The records are those of another version if the product has moved on by other means.
    if (!records || (state.products.get(product.code)?.version ?? product.version) !== product.version) continue;
    for (const step of stepsOf(product, resolver)) {
      const record = records.get(nameOfStep(step));
      if (record) compare(product, step, record);
    }
  }
  return [...changes.values()];
}
