import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ValueCache } from '../../src/stages/resolve/scope.js';
import { yaml } from '../support/demo.js';
import { site } from '../support/site.js';
import { environmentOf, filesOf, workspaces } from './random-workspace.js';

const caching = vi.hoisted(() => ({ isOff: false }));

vi.mock('../../src/model/memoize.js', async (original) => {
  const { memoize } = await original();
  return {
    memoize(work) {
      const cached = memoize(work);
      return (...values) => (caching.isOff ? work : cached)(...values);
    },
  };
});

async function withoutCaching(work) {
  caching.isOff = true;
  ValueCache.prototype.get = () => undefined;
  try {
    return await work();
  } finally {
    caching.isOff = false;
    delete ValueCache.prototype.get;
  }
}

const numRuns = Number(process.env.PROPERTY_RUNS ?? 20);
const ALL = { HST: '1.0.0', AAA: '1.0.0', ZZZ: '1.0.0' };

/** Generates, and gives each step's cards by the member that it builds. Return codes depend on the rest of the job. */
async function build(workspace) {
  const { status, stderr } = await workspace.run('generate test');
  expect(status, stderr).toBe(0);
  const { jobs, effects } = JSON.parse(workspace.read('out/test/manifest.json'));
  const members = effects.builds.map(({ job, step, member }) => {
    const { file, steps } = jobs.find(({ name }) => name === job);
    const { firstLine, lastLine } = steps.find((each) => each.step === step);
    const cards = workspace
      .read(`out/test/${file}`)
      .split('\n')
      .slice(firstLine - 1, lastLine);
    return [member, cards.join('\n').replace(/COND=\(\d+/g, 'COND=(')];
  });
  return Object.fromEntries(members);
}

const buildAtOnce = (random, products, files = filesOf(random)) =>
  build(site({ ...files, ...environmentOf(random, products) }));

test('the jobs are the same with caching off, with the tables in another order, and with an unrelated product', async () => {
  const unrelated = yaml({
    code: 'BBB',
    version: '1.0.0',
    parameters: { HLQ: { default: 'OTHER' }, DSN: { default: '#WORK#' }, FLAG: { type: 'switch', default: 'Y' } },
    steps: [{ job: 'I050', step: 1, function: 'VALUES', with: { MEMBER: 'BBB', A: '#HST-OWN# #G-SITE#' } }],
  });
  const property = fc.asyncProperty(workspaces, async (random) => {
    const expected = await buildAtOnce(random, ALL);
    expect(await withoutCaching(() => buildAtOnce(random, ALL))).toEqual(expected);
    const reversed = Object.fromEntries(Object.entries(ALL).reverse());
    expect(
      await buildAtOnce(
        random,
        reversed,
        filesOf(random, (items) => items.toReversed()),
      ),
    ).toEqual(expected);
    const { BBB, ...others } = await buildAtOnce(
      random,
      { ...ALL, BBB: '1.0.0' },
      { ...filesOf(random), 'products/b.yaml': unrelated },
    );
    expect(others).toEqual(expected);
  });
  await fc.assert(property, { seed: 1201, numRuns, endOnFailure: true });
});

/** Installs and commits one set of products after another, and gives the members as they then are. */
async function buildInTurn(random, ...stages) {
  const workspace = site(filesOf(random));
  const members = {};
  for (const products of stages) {
    Object.assign(members, await build(workspace.write(environmentOf(random, products))));
    expect((await workspace.run('commit test')).status).toBe(0);
  }
  expect((await workspace.run('plan test')).stdout).toBe('test (os390): nothing to do\n');
  return members;
}

test('installing products one after another builds the same members as installing them at once', async () => {
  const property = fc.asyncProperty(workspaces, fc.constantFrom('AAA', 'ZZZ'), async (random, second) => {
    const inTurn = await buildInTurn(random, { HST: '1.0.0' }, { HST: '1.0.0', [second]: '1.0.0' }, ALL);
    expect(inTurn).toEqual(await buildAtOnce(random, ALL));
  });
  await fc.assert(property, { seed: 1202, numRuns, endOnFailure: true });
});

test('an upgrade builds the same members as installing the new version at once', async () => {
  const upgraded = { ...ALL, AAA: '2.0.0' };
  const property = fc.asyncProperty(workspaces, async (random) => {
    const members = Object.entries(await buildInTurn(random, ALL, upgraded));
    // What only the old version built stays in the library.
    const current = members.filter(([name]) => !/^(AAA1M|GAAA100)/.test(name));
    expect(Object.fromEntries(current)).toEqual(await buildAtOnce(random, upgraded));
  });
  await fc.assert(property, { seed: 1203, numRuns, endOnFailure: true });
});
