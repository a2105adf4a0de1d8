import { describe, expect, test } from 'vitest';
import { lines, yaml } from '../support/demo.js';
import { link, productSite, say, withData } from '../support/products.js';

const codesOf = ({ faults }) => faults.map((fault) => fault.split(' ').slice(1).join(' '));

/** A product with a parameter module, whose one step writes the module's source. */
const withModule = (step = {}) => ({
  modules: { PARM: { macro: 'PRM', keywords: { TITLE: {}, SIZE: { type: 'integer' } } } },
  steps: [{ job: 'I060', step: 10, function: 'SOURCE', ...step }],
});
const SOURCE = {
  'skeletons/os390/SOURCE.jcl': withData('{{#each (settings "PARM" "source")}}', '{{this}}', '{{/each}}'),
};

test('jobs with other names run behind preparation and installation', async () => {
  const steps = ['ALTER', 'I010', 'P010'].map((job) => say(10, job, { job }));
  expect((await productSite({ AAA: { steps } }).plan()).steps).toEqual(['P010.0010', 'I010.0010', 'ALTER.0010']);
});

describe('corrections', () => {
  const zap = (...cards) => ({ 'zaps/FIX1.zap': lines(...cards) });
  const PATCH = [' NAME MAIN MAIN', ' VER 0010 4780', ' REP 0010 4770'];
  const linking = (step, MEMBER, module) => ({
    datasets: { LOAD: { kind: 'load' } },
    steps: [link(step, MEMBER, [module])],
  });
  async function stepsOfZap(workspace) {
    await workspace.install();
    await workspace.must('zap test FIX1');
    const { jobs } = JSON.parse(workspace.read('out/test/manifest.json'));
    return jobs.flatMap(({ name, steps }) => steps.map(({ step }) => `${name}.${step}`));
  }

  test('one that names no product is for the only one, even if no link has its member', async () => {
    const workspace = productSite({ AAA: linking(10, 'ONE', 'OTHER') }, {}, zap(...PATCH));
    expect(await stepsOfZap(workspace)).toEqual(['Z010.0010']);
  });

  test('among two products, it is for the one whose link has its member', async () => {
    const workspace = productSite(
      { AAA: linking(10, 'ONE', 'OTHER'), BBB: linking(20, 'TWO', 'MAIN') },
      {},
      zap(...PATCH),
    );
    expect(await stepsOfZap(workspace)).toEqual(['Z010.0010', 'I060.0020']);
  });

  test('a member that is only verified calls for no relink', async () => {
    const table = { steps: [link(10, 'ONE', ['OTHER']), link(20, 'TWO', ['MAIN'])] };
    const workspace = productSite({ AAA: table }, {}, zap(' NAME OTHER OTHER', ' VER 0000 47F0', ...PATCH));
    expect(await stepsOfZap(workspace)).toEqual(['Z010.0010', 'I060.0020']);
  });
});

describe('steps of an installed product', () => {
  test('a link that is due brings in a later job that builds the same member, whatever its step number', async () => {
    const early = link(30, 'MAIN', ['FIRST'], { job: 'I050' });
    const steps = [early, link(20, 'MAIN', ['A', '(contributed)']), link(10, 'MAIN', ['B'], { job: 'I070' })];
    const workspace = productSite({ AAA: { steps }, 'BBB 1.0.0': { contributes: [{ to: 'AAA', modules: ['EXIT'] }] } });
    await workspace.install();
    workspace.want({ products: { AAA: '1.0.0', BBB: '1.0.0' } });
    expect((await workspace.plan()).steps).toEqual(['I060.0020', 'I070.0010']);
  });

  test('reinstalling a product generates the steps that take its settings, though the ledger has neither', async () => {
    const tables = { AAA: withModule(), BBB: { contributes: [{ to: 'AAA', require: { PARM: { SIZE: 5 } } }] } };
    const workspace = productSite(tables, { installed: { AAA: '1.0.0', BBB: '1.0.0' } }, SOURCE);
    expect((await workspace.plan()).steps).toEqual([]);
    expect((await workspace.plan('--reinstall BBB')).steps).toEqual(['I060.0010']);
  });

  test('a step that ran only for an earlier version is new when another product calls for it', async () => {
    const workspace = productSite({
      AAA: { steps: [say(10, 'OLD')] },
      'AAA 2.0.0': { steps: [say(10, 'NEW', { when: '(has "BBB")' }), say(20, 'ALWAYS')] },
      'BBB 1.0.0': {},
    });
    await workspace.install();
    workspace.want({ products: { AAA: '2.0.0' } });
    await workspace.install();
    workspace.want({ products: { AAA: '2.0.0', BBB: '1.0.0' } });
    expect((await workspace.plan()).steps).toEqual(['I010.0010']);
  });

  test("a parameter module's source counts as a change even where the step is never run again", async () => {
    const workspace = productSite({ AAA: withModule({ rerun: 'never' }) }, { settings: { PARM: { SIZE: 1 } } }, SOURCE);
    await workspace.install();
    workspace.want({ settings: { PARM: { SIZE: 2 } } });
    expect((await workspace.plan()).changes).toEqual([expect.stringMatching(/SIZE=2: I060\.0010\*$/)]);
  });

  test('the manifest has a parameter that a step uses only through a setting', async () => {
    const environment = { parameters: { BUFFER: 7 }, settings: { PARM: { SIZE: '#BUFFER#' } } };
    const workspace = productSite({ AAA: withModule() }, environment, SOURCE);
    await workspace.generate();
    expect(JSON.parse(workspace.read('out/test/manifest.json')).effects.steps[0].values).toMatchObject({ BUFFER: '7' });
  });

  test('one that is due and uses a prerequisite that is not listed is refused for that', async () => {
    const steps = [say(10, '#P-VRS(BASE)#', { when: '(has "BBB")' })];
    const tables = { 'AAA 1.0.0': { requires: { BASE: '1.x' }, steps }, BBB: {} };
    const workspace = productSite(tables, { installed: { AAA: '1.0.0' } });
    expect(codesOf(await workspace.run('plan test'))).toEqual(['error prerequisite']);
  });

  test('a default that asks about a tape keeps its value when the data set was only used on disk', async () => {
    const table = {
      parameters: { 'FROM-TAPE': { type: 'switch', 'default-when': '(on-tape "LOAD")' } },
      steps: [say(10, '#FROM-TAPE# #D-DSN-DISK(LOAD)#')],
    };
    const workspace = productSite({ AAA: table });
    await workspace.install();
    expect((await workspace.generate('--reinstall AAA')).data).toEqual(['N SAGLIB.AAA100.LOAD']);
    workspace.table('AAA', { ...table, steps: [say(10, 'NOW #FROM-TAPE#')] });
    expect((await workspace.generate('--changed')).data).toEqual(['NOW N']);
  });
});

describe('names and values', () => {
  test('a search chain takes a placeholder beside the data sets of its table', async () => {
    const table = {
      datasets: { LOAD: { kind: 'load' } },
      parameters: { EXITS: { type: 'dsn', default: 'SITE.EXITS' } },
      'search-chain': ['#EXITS#', 'LOAD'],
      steps: [{ job: 'I010', step: 10, function: 'CHAIN' }],
    };
    const files = { 'skeletons/os390/CHAIN.jcl': withData('{{join (search-chain) " "}}') };
    expect((await productSite({ AAA: table }, {}, files).generate()).data).toEqual(['SITE.EXITS SAGLIB.AAA100.LOAD']);
  });

  test("a product's code may hold a digit, and is then no id with a version", async () => {
    const workspace = productSite({ AAA: { steps: [say(10, '#D-DSN-DISK(D2X.LOAD)#')] } });
    expect(codesOf(await workspace.run('plan test'))).toEqual(['error unknown-dataset']);
  });

  test.each([
    ['(A,B)', '(A,B)'],
    ['(A,,B)', '(A,,B)'],
    ['(A B,C)', "'(A B,C)'"],
  ])('the text setting %s is written as %s', async (TITLE, written) => {
    const { data } = await productSite({ AAA: withModule() }, { settings: { PARM: { TITLE } } }, SOURCE).generate();
    expect(data.map((card) => card.trim().replace(/ +/, ' '))).toEqual([`PRM TITLE=${written}`]);
  });

  test('a base is extended by its name, not by the id that it passes on', async () => {
    const files = { 'products/base.yaml': yaml({ base: 'common', id: 'AAA1' }) };
    const workspace = productSite({ AAA: { extends: 'AAA1', steps: [say(10, 'A')] } }, {}, files);
    expect(codesOf(await workspace.run('plan test'))).toEqual(['error unknown-product']);
  });
});
