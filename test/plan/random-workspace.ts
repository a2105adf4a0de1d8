import fc from 'fast-check';
import { lines, yaml } from '../support/demo.js';

/** Random workspaces: a host with links and a parameter module, and guests that share its names and a base. */
export const CODES = ['HST', 'AAA', 'ZZZ'];

const oneOf = (...choices) => fc.constantFrom(...choices);
const word = oneOf('ONE', 'TWO', 'SIX');
const anyCode = oneOf(...CODES);
const condition = fc.oneof(
  oneOf(undefined, undefined, 'FLAG', '(eq HLQ "ONE")', '(has "AAA" "2.x")'),
  anyCode.map((code) => `(has "${code}")`),
);
const text = oneOf(
  '#HLQ#',
  '#V-DSN#',
  '#DSN#',
  '#WORK#',
  '#V-WORK#',
  '#FLAG#',
  '#P-PRODUCT#',
  '#HST-OWN#',
  '#G-SITE#',
  'PLAIN',
);

const parameters = fc.record({
  HLQ: word.map((value) => ({ default: value })),
  DSN: oneOf('#HLQ#.A', '#V-HLQ#.#P-VRS#', '#V-WORK#.B', '#P-PRODUCT#').map((value) => ({ default: value })),
  FLAG: fc.oneof(
    oneOf({ type: 'switch' }, { type: 'switch', default: 'Y' }),
    anyCode.map((code) => ({ 'default-when': `(has "${code}")` })),
  ),
});

const contribution = fc.record(
  {
    to: oneOf('HST'),
    when: condition,
    modules: fc.subarray(['EXIT#P-VRS#', '#HLQ#', 'WORK(G#P-PRODUCT#)']),
    libraries: oneOf([], ['LOAD']),
    require: oneOf({ PARM: { STATIC: ['#P-PRODUCT#'] } }, { PARM: { SERVER: 'ON' } }, { PARM: { LIMIT: '>=#P-VRS#' } }),
  },
  { requiredKeys: ['to'] },
);

/** A step that builds a member from text. Steps that only add to an installation have no condition that can end. */
const builder = fc.record({
  A: text,
  HLQ: fc.option(word, { nil: undefined }),
  skeleton: oneOf('VALUES', 'FACTS'),
  when: fc.option(anyCode, { nil: undefined }),
});

const product = fc.record({
  parameters,
  extendsBase: fc.boolean(),
  contributes: fc.array(contribution, { maxLength: 2 }),
  builders: fc.array(builder, { maxLength: 2 }),
});

export const workspaces = fc.record({
  HST: product,
  AAA: product,
  AAA2: product,
  ZZZ: product,
  base: fc.record({ contributes: fc.array(contribution, { maxLength: 1 }) }),
  WORK: oneOf('#HLQ#.W', '#V-HLQ#.W', '#P-PRODUCT#.W'),
  SITE: oneOf('#V-HLQ#', 'SITE'),
  settings: oneOf({}, { PARM: { STATIC: ['SITE'] } }, { PARM: { LIMIT: 500 } }),
});

const build = (...cards) =>
  lines(
    '{{step rerun="auto"}}',
    '//S#P-STEP# EXEC PGM=BUILD',
    '//SYSIN DD *',
    ' NAME #MEMBER# #A# #HLQ#',
    ...cards,
    '/*',
  );

const SKELETONS = {
  'skeletons/os390/VALUES.jcl': build(' #V-DSN#', ' #WORK#', ' #DSN# #FLAG#'),
  'skeletons/os390/FACTS.jcl': build(
    ' {{has "ZZZ"}} {{#if (setting "PARM" "SERVER")}}ON{{/if}}',
    '{{#each (search-chain "HST")}}',
    ' {{this}}',
    '{{/each}}',
  ),
};

function tableOf(code, version, { parameters, extendsBase, contributes, builders }) {
  const number = (CODES.indexOf(code) + 1) * 100;
  const steps = builders.map(({ A, HLQ, skeleton, when }, index) => ({
    job: 'I050',
    step: number + index + 1,
    function: skeleton,
    when: when && `(has "${when}")`,
    with: { MEMBER: `${code}${version[0]}M${index}`, A, HLQ },
  }));
  steps.push({ job: 'I050', step: number, function: 'VALUES', with: { MEMBER: 'G#P-PRODUCT#', A: 'G' } });
  const datasets = { LOAD: { kind: 'load' }, SRCE: { kind: 'source' } };
  return { code, version, extends: extendsBase ? 'common' : undefined, parameters, datasets, contributes, steps };
}

function hostOf(random) {
  const table = tableOf('HST', '1.0.0', random);
  const keywords = { STATIC: { type: 'list', additive: true }, SERVER: { type: 'switch' }, LIMIT: { type: 'integer' } };
  const link = (step, MEMBER, MODULES) => ({ job: 'I060', step, function: 'LINK', with: { MEMBER, MODULES } });
  return {
    ...table,
    parameters: { ...table.parameters, 'HST-OWN': { default: '#HLQ#.#V-WORK#' } },
    modules: { PARM: { macro: 'PRM', keywords } },
    steps: [
      ...table.steps,
      { job: 'I060', step: 10, function: 'PARM-MODULE', with: { MEMBER: 'PARM', MODULE: 'PARM' } },
      link(20, 'NUCLEUS', ['MAIN', 'WORK(PARM)', '(contributed)']),
      link(30, 'FRONT', ['WORK(NUCLEUS)']),
    ],
  };
}

/** `arrange` may reorder each list or map whose order has no meaning: files, steps, parameters. */
export function filesOf(random, arrange = (items) => items) {
  const tables = [
    { base: 'common', ...random.base },
    hostOf(random.HST),
    tableOf('AAA', '1.0.0', random.AAA),
    tableOf('AAA', '2.0.0', random.AAA2),
    tableOf('ZZZ', '1.0.0', random.ZZZ),
  ];
  const files = arrange(tables).map(({ steps = [], parameters = {}, ...table }, index) => [
    `products/${index}.yaml`,
    yaml({ ...table, steps: arrange(steps), parameters: Object.fromEntries(arrange(Object.entries(parameters))) }),
  ]);
  return { ...SKELETONS, ...Object.fromEntries(files), 'jclgen.yaml': yaml({ globals: { SITE: random.SITE } }) };
}

export function environmentOf({ WORK, settings }, products) {
  return { 'environments/test.yaml': yaml({ os: 'os390', products, parameters: { WORK }, settings }) };
}
