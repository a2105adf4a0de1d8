import { describe, expect, test } from 'vitest';
import { guest, hostSite } from '../support/host.js';

const declaring = (code, SIZE) => ({ ...guest(code), parameters: { SIZE } });
const products = { HST: '1.0.0', AAA: '1.0.0', BBB: '1.0.0' };

async function differences(workspace, one, other) {
  const withPrefix = (each) => ({ ...each, parameters: { 'ENV-PREFIX': 'A', ...each.parameters } });
  workspace.want(withPrefix(one)).want(withPrefix(other), 'prod');
  const found = (await workspace.must('diff test prod --json')).json().differences;
  return found.map(({ name, one, other }) => [name, one, other]);
}

describe('a name that two products declare', () => {
  const twoSizes = () => hostSite([declaring('AAA', { default: 1 }), declaring('BBB', { default: '#V-HST-FILE#' })]);

  test.each([
    [{}, []],
    [{ SIZE: 1 }, [['SIZE', 'AAA 1, BBB 8', '1']]],
    [
      { 'HST-FILE': 9 },
      [
        ['HST-FILE', '8', '9'],
        ['SIZE', 'AAA 1, BBB 8', 'AAA 1, BBB 9'],
      ],
    ],
  ])('is compared for each of them, with %j', async (parameters, expected) => {
    expect(await differences(twoSizes(), { products }, { products, parameters })).toEqual(expected);
  });

  test('has a row for each value', async () => {
    const { parameters } = (await twoSizes().want({ products }).must('report parameters test --json')).json();
    expect(parameters.filter(({ name }) => name === 'SIZE')).toMatchObject([
      { product: 'AAA100', value: '1' },
      { product: 'BBB100', value: '8' },
    ]);
  });

  test('may be two secrets, of which one is not set', async () => {
    const workspace = hostSite(['AAA', 'BBB'].map((code) => declaring(code, { secret: true, env: `${code}_KEY` })));
    workspace.want({ products, parameters: { 'JOB-PROGRAMMER': 'SESAME' } });
    const report = await workspace.run('report parameters test --json', { env: { BBB_KEY: 'SESAME' } });
    expect(report.json().parameters.filter(({ name }) => name === 'SIZE')).toMatchObject([
      { variable: 'AAA_KEY', source: 'unset' },
      { variable: 'BBB_KEY', source: 'variable' },
    ]);
    expect(report.stdout).not.toContain('SESAME');
  });
});

describe("diff compares a data set's name on disk", () => {
  test.each([
    [{ 'HST100.LOAD': 'sys2.load' }, []],
    [{ 'HST100.LOAD': 'SYS3.LOAD' }, [['HST.LOAD', 'SYS2.LOAD', 'SYS3.LOAD']]],
    [{ 'HST.LOAD': '#V-LIB-GROUP#.LOAD' }, []],
    [{}, [['HST.LOAD', 'SYS2.LOAD', 'SYS2.HST100.LOAD']]],
  ])('with %j', async (datasets, expected) => {
    const parameters = { 'LIB-GROUP': 'SYS2' };
    const one = { parameters, datasets: { 'HST.LOAD': 'SYS2.LOAD' } };
    expect(await differences(hostSite(), one, { parameters, datasets })).toEqual(expected);
  });
});

describe('explain says of an installed step', () => {
  test.each([
    ['I060.0020', { 'HST-ENTRY': 'OTHER' }, 'The step is due (changed: HST-ENTRY), and waits for --changed.'],
    ['I050.0010', { 'HST-FILE': 9 }, 'The step is due (changed: HST-FILE), and can destroy data: only --reinstall HST'],
    ['I060.0020', { 'HST-FILE': 9 }, 'the step has run. --reinstall HST plans its steps again.'],
  ])('whether it is due: %s with %j', async (step, parameters, expected) => {
    const workspace = hostSite();
    await workspace.must('generate test', 'commit test');
    const { steps } = (await workspace.want({ parameters }).must(`explain test ${step} --json`)).json();
    expect(steps).toMatchObject([{ planned: false, explanation: expect.stringContaining(expected) }]);
  });

  test('that another product makes it due', async () => {
    const workspace = hostSite([guest('GST', { require: { HSTPARM: { TRACE: 'ON' } } })]);
    await workspace.must('generate test', 'commit test');
    workspace.want({ products: { HST: '1.0.0', GST: '1.0.0' } });
    const { steps } = (await workspace.must('explain test I060.0010 --json')).json();
    expect(steps).toMatchObject([{ reason: 'affected', explanation: expect.stringContaining("the step's cards") }]);
  });
});
