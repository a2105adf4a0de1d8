import { groupBy } from '../../model/group-by.js';
import { nameOfStep, recordedParameter } from '../../model/ledger/state.js';
import type { Dataset } from '../../model/selection.js';
import type { Value } from '../../model/value.js';
import { productId } from '../../model/versions.js';
import type { ExpandedStep } from '../expand/step.js';
import { isConstant } from '../plan/recorded-values.js';
import type { Resolver } from '../resolve/resolver.js';

/** Warns where the steps of a new version look for something under another name or number than the old one gave it. */
export function checkUpgrades(steps: ExpandedStep[], used: Iterable<Value>, resolver: Resolver): void {
  const stepsByCode = groupBy(steps, ({ product }) => product?.code);
  for (const value of used) {
    if (value.use?.kind === 'dataset') warnOfEarlierName(value.use.dataset, resolver);
    if (value.use?.kind === 'parameter') {
      warnOfEarlierValue(value, stepsByCode.get(value.use.parameter?.product?.code) ?? [], resolver);
    }
  }
}

/** `PAY.LOAD` under `datasets:` names the library of today's version only, so that of the one before is lost from sight. */
function warnOfEarlierName({ name, delivered, code, id, dsn, onDisk }: Dataset, { setup, reporter }: Resolver): void {
  const { environment, state, products, productsById } = setup;
  if (!onDisk || productsById.has(id) || environment.datasets.has(name) || environment.datasets.has(delivered)) return;
  const recorded = state.commits.flatMap(({ effects }) => effects.datasets).findLast((each) => each.name === delivered);
  const wasInPlace = productId(code, products.get(code)?.before ?? '') === id;
  const earlier = recorded?.dsn ?? (wasInPlace ? environment.datasets.get(name.replace(id, code))?.text : undefined);
  if (!earlier || earlier === dsn.text) return;
  const message = `${name} is taken to be ${dsn.text}, but it may still be ${earlier}.`;
  const hint = `Give its name on disk as ${name} under datasets:.`;
  reporter.warning('ambiguous-name', message, environment.origin, { hint });
}

/** What a step of the old version made stays where it is, unless the new version runs that step again. */
function warnOfEarlierValue(value: Value, planned: ExpandedStep[], { setup, reporter }: Resolver): void {
  const { declaration, product } = (value.use?.kind === 'parameter' && value.use.parameter) || {};
  if (!declaration || !product?.before || product.before === product.version || !isConstant(value)) return;
  const { name } = declaration;
  const earlier = recordedParameter(setup.state, product.code, name);
  if (earlier === undefined || earlier === value.text) return;
  const runAgain = new Set(planned.map(({ step }) => nameOfStep(step)));
  const left = [...(setup.state.steps.get(product.code)?.values() ?? [])].find(
    (record) =>
      record.ran &&
      !runAgain.has(nameOfStep(record)) &&
      (record.values[name] ?? record.values[`${product.code}:${name}`]) === earlier,
  );
  if (!left) return;
  const message = `${name} is ${value.text} for ${product.id}, but ${nameOfStep(left)} ran with ${earlier} and does not run again.`;
  const hint = `Set ${name} to ${earlier} in the environment, unless the change is meant.`;
  reporter.warning('ambiguous-name', message, value.origin, { hint });
}
