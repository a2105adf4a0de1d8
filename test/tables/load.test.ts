import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { parseDocument } from 'yaml';
import { Reporter } from '../../src/model/diagnostics/reporter.js';
import { load } from '../../src/stages/load/index.js';
import { Workspace } from '../../src/stages/load/workspace.js';
import { SYSTEMS } from '../../src/systems/index.js';
import { demo } from '../support/demo.js';

vi.mock('yaml', { spy: true });

function loaded(files) {
  const { dir } = demo('//S1 EXEC PGM=X\n', { files });
  const workspace = new Workspace(dir, SYSTEMS, new Reporter());
  expect(load(workspace, 'test').os).toBe('os390');
  rmSync(dir, { recursive: true });
  return workspace;
}

test('after the load stage, the workspace needs its files no more', () => {
  const workspace = loaded({
    'environments/other.yaml': 'extends: test',
    'skeletons/vse/defaults.yaml': 'parameters: { MINE: { default: A } }',
    'tapes/one.yaml': 'volser: DEM001\ndatasets: [{ name: DEM123.LOAD, file: 1 }]',
    'zaps/one.yaml': 'zap: DE00001\nproduct: DEM123\nchanges: [{ inpl: A.B }]',
  });
  expect(workspace.catalogue.byId.get('DEM123').table().name).toBe('Demo');
  expect(workspace.environment('other').extends).toEqual(['test']);
  expect(workspace.defaults('vse').has('MINE')).toBe(true);
  expect(workspace.skeleton('os390', 'OWN').text).toBe('//S1 EXEC PGM=X\n');
  expect(workspace.tapes.map(({ volser }) => volser)).toEqual(['DEM001']);
  expect([...workspace.zaps.keys()]).toEqual(['DE00001']);
  expect(workspace.reporter.diagnostics).toEqual([]);
});

test("a file's errors appear when it is used, and not before", () => {
  const workspace = loaded({ 'skeletons/os390/BAD.jcl': 'A\0\0\0\0B', 'tapes/bad.yaml': '{', 'ledger.jsonl': '{\n' });
  const codes = () => workspace.reporter.diagnostics.map(({ code }) => code);
  expect(codes()).toEqual([]);
  expect([workspace.skeleton('os390', 'BAD'), workspace.tapes, workspace.ledger.entries]).toEqual([undefined, [], []]);
  expect(codes()).toEqual(['file-encoding', 'yaml-syntax', 'ledger-damaged']);
});

test('a file is parsed once, and each who asks for it hears of its errors', () => {
  const workspace = loaded({ 'environments/bad.yaml': '{ broken' });
  for (const reporter of [new Reporter(), new Reporter()]) {
    workspace.environment('bad', reporter);
    expect(reporter.diagnostics[0].code).toBe('yaml-syntax');
  }
  expect(parseDocument.mock.calls.filter(([text]) => text === '{ broken')).toHaveLength(1);
});
