import type { Reporter } from '../../model/diagnostics/reporter.js';
import { OS_NAMES } from '../../model/os.js';
import type {
  Check,
  ContributionDeclaration,
  DatasetDeclaration,
  Product,
  Requirement,
  Step,
} from '../../model/tables/product.js';
import { MODES, STRENGTHS } from '../../model/tables/product.js';
import {
  child,
  keyOrigin,
  namedEntries,
  nodeAt,
  textAt,
  textsOf,
  type YamlNode,
} from '../../model/tables/yaml-tree.js';
import { productId } from '../../model/versions.js';
import { bySystem, readDeclarations } from './declarations.js';
import { productSchema, type StepData } from './schemas/product.js';
import { validate } from './validate.js';

/** The id keeps the digits as typed, so `8.10` gives `DEM810`. */
export function idOf(tree: YamlNode, code: string): string {
  return textAt(tree, 'id')?.text.toUpperCase() ?? productId(code, textAt(tree, 'version')?.text ?? '');
}

export function readProduct(whole: YamlNode, reporter: Reporter): Product | undefined {
  const table = validate(productSchema, whole, reporter);
  if (!table?.data.code || !table.data.version) return undefined;
  const { data, tree } = table;
  const { code, version } = table.data;
  const requirements = (key: 'requires' | 'compatible'): Requirement[] =>
    Object.entries(data[key] ?? {}).map(([other, range]) => ({
      code: other,
      range,
      origin: keyOrigin(nodeAt(tree, key, other.toLowerCase())),
    }));
  const datasets = Object.entries(data.datasets ?? {}).map(([key, dataset]): DatasetDeclaration => {
    const node = nodeAt(tree, 'datasets', key.toLowerCase());
    const { kind, name, os = OS_NAMES, description = '' } = dataset;
    // An empty suffix takes an inherited one back.
    const suffix = Object.fromEntries(Object.entries(bySystem(child(node, 'suffix'))).filter(([, each]) => each?.text));
    if (name && dataset.suffix) {
      const message = `The suffix of ${key} has no effect, since name gives its whole name.`;
      const hint = 'To replace an inherited name, give a suffix for every system.';
      reporter.warning('unused-value', message, nodeAt(node, 'suffix'), { hint });
    }
    return { key, kind, name, suffix, sizeKb: dataset['size-kb'], os, description, origin: keyOrigin(node) };
  });
  const jobs = Object.entries(data.jobs ?? {}).map(
    ([name, job]) => [name, { ...job, origin: nodeAt(tree, 'jobs', name.toLowerCase()) }] as const,
  );
  const checks = (data.checks ?? []).flatMap(({ hint, os = OS_NAMES }, index): Check[] => {
    const node = nodeAt(tree, 'checks', index);
    const [when, error, warning] = ['when', 'error', 'warning'].map((key) => textAt(node, key));
    const message = error ?? warning;
    if (when && message && !(error && warning))
      return [{ when, severity: error ? 'error' : 'warning', message, hint, os }];
    reporter.error('missing-key', 'A check has either error or warning.', node);
    return [];
  });
  const contributions = (data.contributes ?? []).map((given, index): ContributionDeclaration => {
    const node = nodeAt(tree, 'contributes', index);
    return {
      to: given.to,
      modes: given.for ?? MODES,
      os: given.os ?? OS_NAMES,
      when: textAt(node, 'when'),
      modules: textsOf(child(node, 'modules')),
      libraries: textsOf(child(node, 'libraries')),
      settings: STRENGTHS.flatMap((strength) =>
        [...namedEntries(child(node, strength))].map(([module, values]) => ({ module, strength, values })),
      ),
      origin: node,
    };
  });
  return {
    code,
    version,
    id: idOf(tree, code),
    name: data.name ?? code,
    description: data.description ?? '',
    os: data.os ?? OS_NAMES,
    requires: requirements('requires'),
    compatible: requirements('compatible'),
    parameters: readDeclarations(data.parameters, tree, reporter),
    datasets: new Map(datasets.map((dataset) => [dataset.key, dataset])),
    searchChain: data['search-chain'] && textsOf(child(tree, 'search-chain')),
    steps: (data.steps ?? []).flatMap((step, index) => readStep(step, nodeAt(tree, 'steps', index), reporter) ?? []),
    jobs: new Map(jobs),
    checks,
    contributions,
    modules: new Map(
      Object.entries(data.modules ?? {}).map(([name, module]) => [
        name,
        { ...module, origin: nodeAt(tree, 'modules', name.toLowerCase()) },
      ]),
    ),
    origin: { source: tree.source, offset: tree.offset },
  };
}

function readStep(data: StepData, node: YamlNode, reporter: Reporter): Step | undefined {
  if ((data.function === undefined) === (data.manual === undefined)) {
    reporter.error('missing-key', 'A step has either function or manual.', node);
    return undefined;
  }
  return {
    job: data.job,
    step: data.step,
    function: data.function,
    manual: textAt(node, 'manual'),
    description: data.description?.replace(/\s+/g, ' ') ?? '',
    with: namedEntries(child(node, 'with')),
    when: textAt(node, 'when'),
    os: data.os ?? OS_NAMES,
    mode: data.mode ?? 'batch',
    maxRc: data['max-rc'],
    rerun: data.rerun,
    numbering: data.numbering,
    origin: node,
  };
}
