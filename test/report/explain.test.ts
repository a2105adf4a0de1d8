import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counterpartOf } from '../../src/commands/explain/compare.js';
import { site } from '../support/site.js';
import { codesOf, demoSite, installed, lineOf, PRODUCT, runAll } from './support.js';

const JOB = 'out/test/I050.jcl';
const explain = async (workspace, what) => (await workspace.run(`explain test ${what} --json`)).json();
const generated = (command = 'generate test', more = {}) => runAll(demoSite(more), [command]);

describe('a line', () => {
  test('is traced to its step, its skeleton, the blocks around it and its values', async () => {
    const workspace = await generated();
    expect(await explain(workspace, `I050:${lineOf(workspace, JOB, 'FILE30')}`)).toMatchObject({
      file: 'I050.jcl',
      text: ' SAY FILE30',
      disk: 'same',
      steps: [
        {
          step: '0010',
          product: 'DEM123',
          definedAt: { file: 'products/dem.yaml', line: 12 },
          condition: { text: 'DEM-FIRST', holds: true },
        },
      ],
      skeleton: { file: 'skeletons/os390/WORDS.jcl', line: 3, text: ' SAY {{this}}' },
      trail: [
        { kind: 'include', text: 'WORDS', file: 'skeletons/os390/SAY.jcl', line: 3 },
        { kind: 'condition', text: 'DEM-EXTRA', outcome: false, values: [{ name: 'DEM-EXTRA', value: 'N' }] },
        { kind: 'loop', text: 'WORDS', outcome: 2 },
      ],
      values: [
        {
          value: 'FILE30',
          column: 6,
          length: 6,
          parts: [
            { name: 'DEM-NAME', parts: [{ name: 'DEM-FNR', setAt: { file: 'environments/test.yaml', line: 4 } }] },
          ],
        },
      ],
    });
  });

  test('is shown to a person with its values marked', async () => {
    const { stdout, stderr } = await (await generated()).run('explain test I050:5');
    expect(stderr).toBe('');
    expect(stdout).toContain('   SAY FILE30\n       ^~~~~~\n');
    expect(stdout).toMatch(/DEM-FNR = 30 {2}environments\/test.yaml:4\n +overrides 20 at environments\/base.yaml:3\n/);
  });

  test.each(['I050', 'i050.JCL', 'SMAI050', JOB])('is found under %s', async (name) => {
    expect(await explain(await generated(), `${name}:1`)).toMatchObject({ text: '//SMAI050 JOB 1,CLASS=A', steps: [] });
  });

  test("is found under the name that the site's job card makes", async () => {
    const workspace = await generated('generate test', { 'skeletons/os390/JOB-CARD.jcl': '//#P-JOB#X JOB 1\n' });
    expect((await explain(workspace, 'I060X:1')).file).toBe('I060.jcl');
  });

  test.each([
    ['demo-vse', 'SMAI060', 'I060.jcl'],
    ['demo-bs2000', 'SMAI060', 'E.I060'],
    ['demo-bs2000', 'P.LINK', 'P.LINK'],
  ])('of %s is found under %s', async (environment, name, file) => {
    const workspace = await runAll(site(), [`generate ${environment}`]);
    const lines = workspace.read(`out/${environment}/${file}`).trimEnd().split('\n');
    const result = (await workspace.run(`explain ${environment} ${name}:${lines.length} --json`)).json();
    expect(result).toMatchObject({ file, text: lines.at(-1), disk: 'same' });
    expect(result.steps.some((step) => step.function === 'LINK')).toBe(name === 'P.LINK');
  });

  test('is counted after a statement has been continued', async () => {
    const workspace = await generated('generate test', {
      'skeletons/os390/SAY.jcl': `//S#P-STEP# EXEC PGM=SAY,REGION=4096K,TIME=1440,PARM='{{join WORDS}}#V-LONG#'\n//LAST DD DUMMY\n`,
      'environments/base.yaml': `os: os390\nparameters: { LONG: ${'X'.repeat(30)} }`,
    });
    expect(await explain(workspace, 'I050:3')).toMatchObject({
      text: expect.stringMatching(/^\/\/ +PARM=/),
      skeleton: { line: 1 },
    });
    expect(await explain(workspace, 'I050:4')).toMatchObject({ text: '//LAST DD DUMMY', skeleton: { line: 2 } });
  });

  test('says so if no job is on disk', async () => {
    expect((await demoSite().run('explain test I050:5')).stdout).toContain('No such job is on disk.');
  });

  test.each([
    ['I050:0', 1, 'unknown-line'],
    ['I050:99', 1, 'unknown-line'],
    ['I051:1', 1, 'unknown-job'],
    ['I050:1 --from nowhere', 1, 'bad-manifest'],
    ['I050.0099', 1, 'unknown-job'],
    ['I050', 2, undefined],
  ])('%s is refused', async (what, status, code) => {
    const result = await (await generated()).run(`explain test ${what}`);
    expect(result).toMatchObject({ status, stdout: '' });
    expect(codesOf(result)).toEqual(code ? [`error ${code}`] : []);
  });

  test('is not counted in a job with errors, but is in the others', async () => {
    const workspace = demoSite({ 'skeletons/os390/WORDS.jcl': '{{#each NOTHING}}\n{{WORDS}}\n{{/each}}\n' });
    expect(codesOf(await workspace.run('explain test I050:4'))).toContain('error unknown-line');
    expect(await explain(workspace, 'I060:1')).toMatchObject({ complete: false, file: 'I060.jcl' });
  });
});

describe('a job on disk that a plain generate would not give', () => {
  async function expectEveryLine(workspace, file, generatedWith, flags = '') {
    const lines = workspace.read(`out/test/${file}`).trimEnd().split('\n');
    for (const line of new Set([1, 2, 4, lines.length])) {
      const result = await workspace.run(`explain test ${file}:${line} --json${flags}`);
      expect(result.stderr).toBe('');
      expect(result.json()).toMatchObject({ text: lines[line - 1], disk: 'same', generatedWith });
    }
  }

  test('is explained as it was restarted', async () => {
    const workspace = await runAll(demoSite(), ['generate test', 'generate test --restart I050.0030']);
    await expectEveryLine(workspace, 'I050.jcl', ['--restart I050.0030']);
    await expectEveryLine(workspace, 'I050.jcl', ['--restart I050.30'], ' --restart I050.30');
    await runAll(workspace, ['generate test --restart I050.0030 --job I050']);
    await expectEveryLine(workspace, 'I050.jcl', ['--restart I050.0030', '--job I050']);
  });

  test('is explained after its commit, and as a reinstallation', async () => {
    const workspace = await installed(demoSite());
    await expectEveryLine(workspace, 'I050.jcl', ['before the commit']);
    await runAll(workspace, ['generate test --reinstall DEM']);
    await expectEveryLine(workspace, 'I050.jcl', ['--reinstall DEM']);
  });

  test('is explained as a correction, and as its undoing', async () => {
    const workspace = await runAll(await installed(demoSite()), ['zap test DE1']);
    await expectEveryLine(workspace, 'Z010.jcl', ['zap DE1']);
    expect((await explain(workspace, 'Z010.0010')).steps).toMatchObject([{ planned: true, reason: 'zap' }]);
    await runAll(workspace, ['commit test', 'zap test DE1 --undo']);
    await expectEveryLine(workspace, 'Z010.jcl', ['zap DE1 --undo']);
    await expectEveryLine(workspace, 'Z010.jcl', ['zap DE1 --undo'], ' --zap DE1 --undo');
  });

  test('is explained as a generation of what has changed', async () => {
    const workspace = (await installed(demoSite())).write({
      'environments/test.yaml': 'extends: base\nproducts: { DEM: 1.2.3 }',
    });
    await expectEveryLine(await runAll(workspace, ['generate test --changed']), 'I050.jcl', ['--changed']);
  });

  test('is explained as a tape copy', async () => {
    const workspace = demoSite({
      'tapes/t.yaml': 'volser: T12345\ndatasets: [{ name: DEM123.LOAD, file: 1, size-kb: 9 }]',
    });
    workspace.write({ 'environments/test.yaml': 'extends: base' });
    await expectEveryLine(await runAll(workspace, ['tape copy test T12345']), 'T345.jcl', ['tape copy DEM123.LOAD']);
  });

  test('is read in EBCDIC, and from another folder', async () => {
    const workspace = await generated('generate test --encoding IBM-1047 --out elsewhere');
    expect(await explain(workspace, 'I050:5 --from elsewhere')).toMatchObject({ text: ' SAY FILE30', disk: 'same' });
  });

  test('has its lines followed through an edit, with a warning, and the edit itself refused', async () => {
    const workspace = await generated();
    workspace.write({ [JOB]: workspace.read(JOB).replace('\n', '\n//* BY HAND\n') });
    const moved = await workspace.run('explain test I050:6 --json');
    expect(moved.json()).toMatchObject({ text: ' SAY FILE30', line: 6, generatedLine: 5, disk: 'different' });
    expect(moved.faults).toEqual([`${JOB}:6:1 warning stale-job`]);
    expect(await workspace.run('explain test I050:2')).toMatchObject({
      status: 1,
      stdout: '',
      faults: [`${JOB}:2:1 error stale-job`],
    });
    expect(await explain(workspace, 'I050:5 --now')).toMatchObject({ text: ' SAY FILE30', disk: 'ignored' });
  });

  test('is refused for a line that changed tables no longer give', async () => {
    const workspace = (await generated()).write({
      'environments/test.yaml': 'extends: base\nproducts: { DEM: 1.2.3 }',
    });
    expect((await workspace.run('explain test I050:5')).faults).toEqual([`${JOB}:5:1 error stale-job`]);
    workspace.write({ 'environments/test.yaml': 'extends: base' });
    expect(await workspace.run('explain test I050:1')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no longer give such a job'),
    });
  });

  test('is refused for a card that another step has now', async () => {
    const workspace = await generated();
    workspace.write({ 'products/dem.yaml': PRODUCT.replace('step: 0030', 'step: 0031') });
    expect(await explain(workspace, 'I050:5')).toMatchObject({ text: ' SAY FILE30', disk: 'different' });
    expect(codesOf(await workspace.run(`explain test I050:${lineOf(workspace, JOB, 'SAY C')}`))).toEqual([
      'error stale-job',
    ]);
  });

  test('is refused where flags and disk give the number different meanings', async () => {
    const workspace = await generated();
    expect(codesOf(await workspace.run('explain test I050:7 --restart I050.0030'))).toEqual(['error stale-job']);
    expect((await explain(workspace, 'I050:4 --restart I050.0030 --now')).text).toBe(' SAY C');
  });

  test('never has a repeated card taken for that of another step', () => {
    const cardsOf = (steps) =>
      steps.flatMap((step) => ['//*---', `//S${step} EXEC`, '//IN DD *', '/*'].map((text) => ({ text, step })));
    const steps = fc.subarray([1, 2, 3, 4, 5, 6], { minLength: 2 });
    const frame = (text) => ({ text, step: 0 });
    let found = 0;
    fc.assert(
      fc.property(steps, steps, (then, now) => {
        const [from, to] = [then, now].map((each) => [frame('//A JOB'), ...cardsOf(each), frame('//')]);
        const texts = [from, to].map((cards) => cards.map(({ text }) => text));
        for (const [index, card] of from.entries()) {
          const line = counterpartOf(index + 1, ...texts);
          if (line === undefined) continue;
          expect(to[line - 1]).toEqual(card);
          found++;
        }
      }),
    );
    expect(found).toBeGreaterThan(200);
  });
});

describe('a step', () => {
  const verdict = async (workspace, what) => (await explain(workspace, what)).steps[0];

  test.each(['I050.0010', 'i050.10', 'SMAI050.S0010'])('%s is planned, with its values', async (what) => {
    expect(await verdict(demoSite(), what)).toMatchObject({
      planned: true,
      reason: 'install',
      values: [{ name: 'WORDS', value: 'A, FILE30' }],
    });
  });

  test('is left out by its condition, with what that read', async () => {
    const workspace = demoSite({
      'products/dem.yaml': PRODUCT.replace('when: DEM-EXTRA', 'when: (or DEM-EXTRA (has "NAT"))'),
    });
    expect(await verdict(workspace, 'I050.0020')).toMatchObject({
      planned: false,
      reason: 'condition',
      condition: {
        holds: false,
        values: [
          { name: 'DEM-EXTRA', value: 'N', setAt: { file: 'products/dem.yaml', line: 7 } },
          { name: 'NAT', value: 'neither wanted nor installed' },
        ],
      },
    });
    expect((await workspace.run('explain test I050.0020')).stdout).toMatch(
      /^I050.0020 of DEM123 is left out[\s\S]*DEM-EXTRA = N/,
    );
  });

  test('with a faulty condition is not said to be false', async () => {
    const workspace = demoSite({ 'products/dem.yaml': PRODUCT.replace('when: DEM-EXTRA', 'when: DEM-EXTAR') });
    expect(await verdict(workspace, 'I050.0020')).toMatchObject({
      reason: 'faulty-condition',
      condition: { holds: null },
    });
  });

  test.each([
    ['I050.0040', 'products: { DEM: 1.2.3 }', false, 'other-system'],
    ['I050.0010 --restart I050.0030', 'products: { DEM: 1.2.3 }', false, 'not-selected'],
    ['I050.0030 --restart I050.0030', 'products: { DEM: 1.2.3 }', true, 'install'],
    ['I050.0030 --changed', 'products: { DEM: 1.2.3 }', false, 'not-selected'],
    ['P060.0010', 'products: { DEM: 1.2.3 }', true, 'install'],
    ['I050.0030', 'installed: { DEM: 1.2.3 }', false, 'installed'],
    ['I050.0030 --reinstall DEM', 'installed: { DEM: 1.2.3 }', true, 'install'],
    ['I050.0030', 'installed: { DEM: 1.0.0 }', false, 'other-version'],
    ['I050.0030', '', false, 'absent'],
  ])('%s with %s', async (what, line, planned, reason) => {
    const workspace = demoSite({ 'environments/test.yaml': `extends: base\n${line}` });
    expect(await verdict(workspace, what)).toMatchObject({ product: 'DEM123', planned, reason });
  });

  test('of a committed product says whether it ran, and is planned again for a relink', async () => {
    const workspace = await installed(demoSite());
    expect((await verdict(workspace, 'I050.0010')).explanation).toContain(
      'installed since 2001-09-09, and the step has run',
    );
    expect((await verdict(workspace, 'I050.0020')).explanation).toContain('its condition left the step out then');
    expect(await verdict(workspace, 'I060.0020 --zap DE1')).toMatchObject({ planned: true, reason: 'relink' });
  });
});
