import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { site } from './support/site.js';

const UPWARD = 'A layer imports only from the layers below it.';
const LATER_STAGE = 'A stage imports only earlier stages.';
const SYSTEM_IN_STAGE = 'Stages do not import systems: a command hands them in.';
const OTHER_SYSTEM = 'A system imports no other system.';
const INSIDE_SYSTEMS = 'Only systems/index.ts is imported from outside systems.';
const FILES = 'This folder does not touch files.';

const ALLOWED = {
  'index.ts': ['./cli/a.js', './web/a.js', './systems/index.js'],
  'cli/commands/a.ts': ['../../web/a.js', '../../commands/a.js', '../../systems/index.js', 'node:fs'],
  'commands/lint/a.ts': ['../../stages/write/a.js', '../../systems/index.js', 'fast-glob'],
  'stages/pipeline.ts': ['./load/a.js', './write/a.js'],
  'stages/load/a.ts': ['../../language/a.js', 'node:fs', 'fast-glob'],
  'stages/write/a.ts': ['../check/a.js', '../load/a.js', 'node:fs/promises'],
  'systems/index.ts': ['./os390/a.js', './vse/a.js'],
  'systems/os390/a.ts': ['../shared/a.js', './check/index.js', '../../language/a.js'],
  'systems/vse/check/a.ts': ['../a.js', '../../shared/a.js'],
  'systems/fourth/a.ts': ['../../model/a.js', 'node:path'],
};

/** Checks a source tree that has these files beside the allowed ones. */
function check(files) {
  const workspace = site();
  for (const [file, modules] of Object.entries(ALLOWED))
    workspace.write({ [`src/${file}`]: modules.map((module) => `import '${module}';\n`).join('') });
  for (const [file, text] of Object.entries(files)) workspace.write({ [`src/${file}`]: text });
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('.ci/layers.mjs'), '--reporter=github'], {
    cwd: workspace.dir,
    encoding: 'utf8',
  });
  return { status, stderr, errors: stdout.match(/(?<=^::error .*::).*/gm) ?? [] };
}

test('imports that run downward pass', () => {
  expect(check({})).toMatchObject({ status: 0, errors: [] });
});

test.each([
  ['model/b.ts', '../language/a.js', UPWARD],
  ['model/ledger/b.ts', '../../cli/terminal/a.js', UPWARD],
  ['language/b.ts', '../systems/index.js', UPWARD],
  ['systems/vse/b.ts', '../../stages/load/a.js', UPWARD],
  ['stages/write/b.ts', '../../commands/a.js', UPWARD],
  ['commands/b.ts', '../web/a.js', UPWARD],
  ['web/b.tsx', '../cli/a.js', UPWARD],
  ['cli/b.ts', '../index.js', UPWARD],
  ['stages/load/yaml/b.ts', '../../resolve/a.js', LATER_STAGE],
  ['stages/plan/b.ts', '../expand/a.js', LATER_STAGE],
  ['stages/check/b.ts', '../../stages/write/a.js', LATER_STAGE],
  ['stages/write/b.ts', '../pipeline.js', LATER_STAGE],
  ['stages/layout/b.ts', '../../systems/index.js', SYSTEM_IN_STAGE],
  ['stages/pipeline.ts', '../systems/index.js', SYSTEM_IN_STAGE],
  ['systems/vse/check/b.ts', '../../os390/a.js', OTHER_SYSTEM],
  ['systems/os390/b.ts', '../fourth/a.js', OTHER_SYSTEM],
  ['systems/shared/b.ts', '../vse/a.js', OTHER_SYSTEM],
  ['commands/b.ts', '../systems/os390/a.js', INSIDE_SYSTEMS],
  ['web/b.ts', '../systems/shared/a.js', INSIDE_SYSTEMS],
  ['index.ts', './systems/vse/a.js', INSIDE_SYSTEMS],
  ['model/b.ts', 'node:fs', FILES],
  ['language/b.ts', 'fs', FILES],
  ['systems/vse/b.ts', 'node:fs/promises', FILES],
  ['web/b.ts', 'node:fs', FILES],
  ['stages/resolve/b.ts', 'fast-glob', FILES],
  ['stages/pipeline.ts', 'node:fs', FILES],
])('%s may not import %s', (file, module, message) => {
  expect(check({ [file]: `import { a } from '${module}';` })).toMatchObject({ status: 1, errors: [message] });
});

test.each([
  "import type { A } from '../cli/a.js';",
  "export * from '../cli/a.js';",
  "export type { A } from '../cli/a.js';",
  "const { a } = await import('../cli/a.js');",
  'await import(`../cli/a.js`);',
  "type A = import('../cli/a.js').A;",
])('this counts as an import: %s', (text) => {
  expect(check({ 'model/b.ts': text })).toMatchObject({ status: 1, errors: [expect.any(String)] });
});

test.each(['helpers', 'stages/polish'])('the new folder %s must be given a place', (folder) => {
  expect(check({ [`${folder}/a.ts`]: '' })).toMatchObject({ status: 1, stderr: expect.stringContaining(folder) });
});
