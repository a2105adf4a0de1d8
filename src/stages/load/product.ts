import type { Origin } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { OS_NAMES, type OsName } from '../../model/os.js';
import {
  child,
  keyOrigin,
  namedEntries,
  nodeAt,
  type TextNode,
  textAt,
  textsOf,
  type YamlNode,
} from '../../model/tables/yaml-tree.js';
import { productId } from '../../model/versions.js';
import { type BySystem, bySystem, type Declaration, readDeclarations } from './declarations.js';
import type { Keyword } from './schemas/parameter-module.js';
import { type JobData, productSchema, type RERUNS, type StepData } from './schemas/product.js';
import { validate } from './validate.js';

export type Mode = 'batch' | 'online';
export type Rerun = (typeof RERUNS)[number];
export type DatasetKind = 'source' | 'object' | 'load' | 'inpl' | 'data';

export function isLibrary(kind: DatasetKind): boolean {
  return kind !== 'inpl' && kind !== 'data';
}

export const MODES: readonly Mode[] = ['batch', 'online'];

export interface Requirement {
  code: string;
  range: string;
  origin: Origin;
}

export interface DatasetDeclaration {
  key: string;
  kind: DatasetKind;
  name: string | undefined;
  suffix: BySystem;
  sizeKb: number | undefined;
  os: readonly OsName[];
  description: string;
  origin: Origin;
}

export interface Step {
  job: string;
  step: string;
  /** The skeleton; undefined for a manual step. */
  function: string | undefined;
  manual: TextNode | undefined;
  description: string;
  with: Map<string, YamlNode>;
  when: TextNode | undefined;
  os: readonly OsName[];
  mode: Mode;
  maxRc: number | undefined;
  rerun: Rerun | undefined;
  numbering: StepData['numbering'];
  origin: YamlNode;
}

export interface JobDeclaration extends JobData {
  origin: YamlNode;
}

export interface Check {
  when: TextNode;
  severity: 'error' | 'warning';
  message: TextNode;
  hint: string | undefined;
  os: readonly OsName[];
}

export const STRENGTHS = ['require', 'recommend', 'default'] as const;

export interface Contribution {
  to: string;
  modes: readonly Mode[];
  os: readonly OsName[];
  when: TextNode | undefined;
  modules: TextNode[];
  libraries: TextNode[];
  settings: { module: string; strength: (typeof STRENGTHS)[number]; values: YamlNode }[];
  origin: Origin;
}

export interface ParameterModule {
  macro?: string | undefined;
  keywords?: Record<string, Keyword> | undefined;
  description?: string | undefined;
  origin: YamlNode;
}

/** A product installation table. */
export interface Product {
  code: string;
  version: string;
  id: string;
  name: string;
  description: string;
  os: readonly OsName[];
  requires: Requirement[];
  compatible: Requirement[];
  parameters: Map<string, Declaration>;
  datasets: Map<string, DatasetDeclaration>;
  searchChain: TextNode[] | undefined;
  steps: Step[];
  jobs: Map<string, JobDeclaration>;
  checks: Check[];
  contributions: Contribution[];
  modules: Map<string, ParameterModule>;
  origin: Origin;
}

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
    const suffix = bySystem(child(node, 'suffix'));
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
  const contributions = (data.contributes ?? []).map((given, index): Contribution => {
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
