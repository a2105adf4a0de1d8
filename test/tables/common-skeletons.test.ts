import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OS_NAMES } from '../../src/model/os.js';
import { dataOf, dataRefusalOf } from '../support/demo.js';
import { site } from '../support/site.js';

async function rowsOf(name, files) {
  const { skeletons } = (await site(files).run('report skeletons --all --json')).json();
  return skeletons.filter((each) => each.name === name).map(({ os, file, replaces }) => [os, file, replaces]);
}

test('no two shipped skeletons of one name are equal', () => {
  const files = [...OS_NAMES, 'common'].flatMap((system) => {
    const folder = new URL(`../../skeletons/${system}/`, import.meta.url);
    return readdirSync(folder).map((name) => `${name}\n${readFileSync(new URL(name, folder), 'utf8')}`);
  });
  expect(files.filter((file, index) => files.indexOf(file) !== index)).toEqual([]);
});

test("a system's shipped skeleton comes before the common one", async () => {
  expect(await rowsOf('ADARUN-CARD', {})).toEqual([
    ['os390', 'jclgen:skeletons/common/ADARUN-CARD.jcl', null],
    ['vse', 'jclgen:skeletons/common/ADARUN-CARD.jcl', null],
    ['bs2000', 'jclgen:skeletons/bs2000/ADARUN-CARD.jcl', null],
  ]);
});

test("the site's common skeleton comes before all shipped ones, and after the site's own for the system", async () => {
  const files = { 'skeletons/Common/ADARUN-CARD.jcl': 'ALL\n', 'skeletons/vse/ADARUN-CARD.jcl': 'VSE\n' };
  expect(await rowsOf('ADARUN-CARD', files)).toEqual([
    ['os390', 'skeletons/Common/ADARUN-CARD.jcl', 'jclgen:skeletons/common/ADARUN-CARD.jcl'],
    ['vse', 'skeletons/vse/ADARUN-CARD.jcl', 'jclgen:skeletons/common/ADARUN-CARD.jcl'],
    ['bs2000', 'skeletons/Common/ADARUN-CARD.jcl', 'jclgen:skeletons/bs2000/ADARUN-CARD.jcl'],
  ]);
});

test('jobs take skeletons and defaults in that order', async () => {
  const files = {
    'skeletons/common/A.jcl': 'COMMON A\n',
    'skeletons/common/B.jcl': 'COMMON B\n',
    'skeletons/os390/B.jcl': 'OWN B\n',
    'skeletons/common/defaults.yaml': 'parameters: { JOB-CLASS: { default: Q }, SITE: { default: ALL } }',
    'skeletons/os390/defaults.yaml': 'parameters: { SITE: { default: MVS } }',
  };
  expect(await dataOf(['#I-A#', '#I-B#', '#JOB-CLASS# #SITE#'], { files })).toEqual(['COMMON A', 'OWN B', 'Q MVS']);
});

test.each([
  [['skeletons/A.jcl'], 'skeletons/A.jcl:1:1 error misplaced-file'],
  [['skeletons/shared/defaults.yaml'], 'skeletons/shared/defaults.yaml:1:1 error misplaced-file'],
  [
    ['skeletons/common/A.jcl', 'skeletons/common/old/a.jcl'],
    'skeletons/common/old/a.jcl:1:1 error duplicate-definition',
  ],
  [['skeletons/os390/A.jcl', 'skeletons/zos/A.jcl'], 'skeletons/zos/A.jcl:1:1 error duplicate-definition'],
])('%s is refused', async (names, error) => {
  const files = Object.fromEntries(names.map((name) => [name, 'X\n']));
  expect((await dataRefusalOf('X', { files })).faults).toEqual([error]);
});
