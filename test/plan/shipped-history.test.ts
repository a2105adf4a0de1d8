import { describe, expect, test } from 'vitest';
import { yaml } from '../support/demo.js';
import { productSite } from '../support/products.js';

const NOTHING = { steps: [], manual: [], changes: [] };
const products = { ADA: '7.1.2', NAT: '3.1.6', PRD: '4.2.1' };

async function committed(environment, tables = {}, files = {}) {
  const workspace = productSite(tables, { products, ...environment }, files);
  await workspace.install();
  return workspace;
}

const listedSteps = ({ changes }) => [...new Set(changes.flatMap((change) => change.match(/\w+\.\d{4}\*?/g) ?? []))];

describe('the committed loads are not due', () => {
  test.each(['os390', 'vse', 'bs2000'])('when Adabas is upgraded on %s', async (os) => {
    const workspace = await committed({ os }, { 'ADA 7.1.3': { extends: 'ADA712' } });
    const plan = await workspace.want({ os, products: { ...products, ADA: '7.1.3' } }).plan();
    expect(plan.steps).toContain('I040.0010');
    expect(plan.manual.filter((description) => description.startsWith('Update'))).toEqual([]);
    expect(listedSteps(plan).filter((step) => /^I(050|061|500)/.test(step))).toEqual([]);
  });

  test.each([
    ['a setting changes that their sessions undo', { settings: { NATPARM: { NC: 'ON' } } }],
    ['Natural Security has come by other means', { installed: { NSC: '3.1.6' } }],
  ])('when %s', async (_, change) => {
    const workspace = await committed({});
    const listed = listedSteps(await workspace.want({ products, ...change }).plan());
    expect(listed).toContain('I060.0010');
    expect(listed.filter((step) => /^I(050|061|500)/.test(step))).toEqual([]);
  });
});

describe('a new level of Predict in a table that extends the shipped one', () => {
  const tables = { 'PRD 4.2.2': { extends: 'PRD421' } };
  const upgrade = { products: { ...products, PRD: '4.2.2' } };

  test('warns of a load that would run again', async () => {
    const parameters = { 'PRD-COORDINATOR': 'Y' };
    const workspace = await committed({ parameters }, tables);
    const { stderr } = await workspace.want({ ...upgrade, parameters }).generate();
    expect(stderr).toContain('destroys-data: The upgrade from 4.2.1 to 4.2.2 runs I050.0601 again');
  });

  test('does not ask for settings that are in effect', async () => {
    const { manual } = await (await committed({}, tables)).want(upgrade).plan();
    expect(manual.filter((description) => description.startsWith('Change the parameters'))).toEqual([]);
  });
});

test('a tape that has been copied need not be mounted again', async () => {
  const tape = { volser: 'T12345', datasets: [{ name: 'NAT316.INPL', file: 2 }] };
  const workspace = await committed({}, {}, { 'tapes/one.yaml': yaml(tape) });
  workspace.write({ 'tapes/one.yaml': yaml({ ...tape, volser: 'T54321' }) });
  expect(await workspace.plan()).toEqual(NOTHING);
});

test('a bound holds for the first item of a list, as DATSIZE is in Natural 3.1', async () => {
  const PAY = { contributes: [{ to: 'NAT', require: { NATPARM: { DATSIZE: '>=999' } } }] };
  const workspace = productSite({ PAY }, { products: { ADA: '7.1.2', NAT: '3.1.6', PAY: '1.0.0' } });
  expect((await workspace.generate()).jobs).toMatch(/DATSIZE=999\b/);
});

test('moving Natural from installed: to products: is reported once the ledger has links of it', async () => {
  const workspace = await committed({ installed: { ADA: '7.1.2', NAT: '3.1.6' }, products: { NTC: '3.1.6' } });
  workspace.want({ installed: { ADA: '7.1.2' }, products: { NAT: '4.1.2', NTC: '4.1.2' } });
  expect((await workspace.generate()).stderr).toContain('destroys-data: These jobs install NAT412 for the first time');
});

test.each([
  ['ADA', true],
  ['NAT', false],
])('a library for %s, which is installed at the same time, is manual work: %s', async (to, isManual) => {
  const PAY = { contributes: [{ to, libraries: ['LOAD'] }] };
  const { manual } = await productSite({ PAY }, { products: { ...products, PAY: '1.0.0' } }).plan();
  expect(manual.some((description) => description.startsWith('Extend the search chain'))).toBe(isManual);
});
