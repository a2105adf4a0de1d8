import type { Placeholder } from '../../language/syntax.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { SelectedProduct } from '../../model/selection.js';
import { amend, derived, failure, type Text, text, type Value } from '../../model/value.js';
import { datasetFact } from './datasets.js';
import { concatenate, interpolate, type Turn } from './evaluate.js';
import { lookUp, parameter, parameterOrList } from './parameters.js';
import type { Scope } from './scope.js';
import { loginName, timeOf } from './variables.js';

const OF_PRODUCT: Record<string, (product: SelectedProduct) => string> = {
  PRODUCT: ({ id }) => id,
  VERSION: ({ version }) => version,
  VRS: ({ version }) => version.replaceAll('.', ''),
  VR: ({ version }) => version.split('.').slice(0, 2).join(''),
};
const OF_PLACE = [
  'JOB',
  'STEP',
  'FUNCTION',
  'MODE',
  'MEMBER',
  'DESCRIPTION',
  'MAX-RC',
  'PRIOR-RC',
  'JOB-RC',
  'KEEPS-RUNNING',
];
const NAMES = {
  P: ['ENV', 'ENVTAG', 'JOBNAME', ...OF_PLACE, ...Object.keys(OF_PRODUCT)],
  N: ['DATE', 'TIME', 'USER'],
  S: ['HASH', 'BRACE'],
  D: ['DSN-DISK', 'DSN-TAPE', 'VOLSER', 'FILE', 'SIZE', 'KIND'],
};

export function placeholderValue(placeholder: Placeholder, scope: Scope, turn: Turn | undefined): Value {
  const { family, name } = placeholder;
  if (family === '') return lookUp(name, placeholder, scope);
  if (family === 'V') return parameterOrList(name, placeholder, scope);
  if (family === 'G') return global(placeholder, scope);
  if (family === 'I' || family === 'T') {
    return scope.fail(
      'bad-placeholder',
      `#${family}-${name}# works in a skeleton's lines, not in a value.`,
      placeholder,
    );
  }
  if (!NAMES[family].includes(name) && !(family === 'D' && scope.setup.system.datasetFacts?.[name])) {
    const known = NAMES[family].map((each) => `#${family}-${each}#`);
    const hint = didYouMean(`#${family}-${name}#`, known, `For a parameter of that name, write #V-${family}-${name}#.`);
    return scope.fail('bad-placeholder', `There is no placeholder #${family}-${name}#.`, placeholder, hint);
  }
  const argument = placeholder.argument && concatenate(placeholder.argument, placeholder, scope, turn);
  if (argument?.failed) return scope.read(argument);
  if (family === 'S') return text(name === 'HASH' ? '#' : '{', placeholder, `S-${name}`);
  if (family === 'N') return now(placeholder, scope);
  if (family === 'P') return planFact(placeholder, argument, scope);
  if (argument) return datasetFact(name, argument, scope);
  return scope.fail('bad-placeholder', `Name the data set: #D-${name}(DEM.LOAD)#.`, placeholder);
}

function global(placeholder: Placeholder, scope: Scope): Value {
  const { name } = placeholder;
  const { globals } = scope.setup.workspace.siteFile;
  const node = globals.get(name);
  if (node)
    return scope.remember(`global ${name}`, `G-${name}`, placeholder, scope.place.product, (inner) => ({
      ...interpolate(node, inner),
      use: { kind: 'parameter', name: `G-${name}`, parameter: undefined },
    }));
  const hint = didYouMean(name, globals.keys(), 'Set it under globals: in jclgen.yaml.');
  return scope.fail('missing-value', `The global ${name} has no value.`, placeholder, hint);
}

function planFact(placeholder: Placeholder, argument: Text | undefined, scope: Scope): Text {
  const { name } = placeholder;
  const { setup, place } = scope;
  const label = `P-${name}`;
  const ofProduct = OF_PRODUCT[name];
  if (argument && !ofProduct) return scope.fail('bad-placeholder', `#${label}# takes no argument.`, placeholder);
  if (name === 'ENV') return text(setup.environment.name, placeholder, label);
  if (name === 'ENVTAG') {
    const letters = setup.environment.name.replace(/[^A-Za-z0-9]/g, '').toUpperCase();
    return text((/^[A-Z]/.test(letters) ? letters : `E${letters}`).slice(0, 8), placeholder, label);
  }
  if (!argument && scope.product === place.product) scope.local = true;
  const product = argument ? setup.products.get(argument.text.trim().toUpperCase()) : scope.product;
  if (ofProduct && product) {
    return scope.read(
      amend(text(ofProduct(product), placeholder, label), { use: { kind: 'product', code: product.code } }),
    );
  }
  if (argument) return scope.fail('unknown-product', `${argument.text} is neither wanted nor installed.`, placeholder);
  scope.local = true;
  const fact = place.facts?.[name === 'JOBNAME' ? 'JOB' : name];
  if (fact === undefined) {
    if (place.anywhere) return scope.read(failure(placeholder));
    return scope.fail('bad-placeholder', `#${label}# has no value here, outside a step or job.`, placeholder);
  }
  if (name === 'JOBNAME') return jobName(String(fact), placeholder, scope);
  if (name !== 'DESCRIPTION') return text(fact, placeholder, label);
  return amend(text(setup.system.commentText(String(fact)), place.origin ?? placeholder, label), { prose: true });
}

/** A job that has a long name of its own keeps it, since nothing is ever cut. */
export function jobName(job: string, at: Text['origin'], scope: Scope): Text {
  const prefix = parameter('JOB-PREFIX', at, scope);
  const whole = prefix.text + job;
  return derived(job.length > 4 && whole.length > 8 ? job : whole, at, [prefix], 'P-JOBNAME');
}

function now(placeholder: Placeholder, scope: Scope): Text {
  const { name } = placeholder;
  const { variables } = scope.setup;
  if (name === 'USER') return text(loginName(variables), placeholder, 'N-USER');
  const time = scope.resolver.once('time', () => timeOf(variables));
  if (time) return text(name === 'DATE' ? time.slice(0, 10) : time.slice(11, 19), placeholder, `N-${name}`);
  return scope.fail('bad-value', 'SOURCE_DATE_EPOCH is not a number of seconds.', placeholder);
}
