// Fails on an import that breaks the layers of ./src. It spells the rules out for Biome's noRestrictedImports, which
// wants the whole list for each folder.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** From the bottom up. Above them all is src/index.ts. */
const LAYERS = ['model', 'language', 'systems', 'stages', 'commands', 'web', 'cli'];
const STAGES = ['load', 'resolve', 'plan', 'expand', 'layout', 'check', 'write'];
const MAY_TOUCH_FILES = ['cli', 'commands', 'stages/load', 'stages/write'];

const ONLY_THE_REGISTRY = {
  message: 'Only systems/index.ts is imported from outside systems.',
  group: ['**/systems/**', '!**/systems/index.js'],
};
/** Two ways to import that noRestrictedImports does not see, in GritQL. */
const HIDDEN_IMPORTS = `or { TsImportType(), JsImportCallExpression() as $call where { $call <: contains JsTemplateExpression() } } as $import where {
  register_diagnostic(span = $import, message = "Import types at the top of the file, and name modules in plain strings.")
}`;

const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
const after = (name, list) => list.slice(list.indexOf(name) + 1);
/** Matches the imports that climb out of their own folder and into this one. */
const into = (folder) => `**/../${folder}/**`;

const systems = foldersIn('src/systems').filter((name) => name !== 'shared');

/** What the files of a folder under src may not import. */
function forbiddenIn(folder) {
  const [layer, stage] = folder.split('/');
  const rules = [];
  const forbid = (message, group) => rules.push({ message, group });
  forbid('A layer imports only from the layers below it.', [
    ...after(layer, LAYERS).map(into),
    '**/../index.js',
    'jclgen',
  ]);
  if (layer === 'stages') forbid('Stages do not import systems: a command hands them in.', [into('systems')]);
  if (layer === 'systems') forbid('A system imports no other system.', [...systems, 'systems'].map(into));
  if (after('stages', LAYERS).includes(layer)) rules.push(ONLY_THE_REGISTRY);
  if (stage) {
    const later = after(stage, STAGES).flatMap((name) => [into(name), into(`stages/${name}`)]);
    forbid('A stage imports only earlier stages.', [...later, '**/pipeline.js']);
  }
  if (!MAY_TOUCH_FILES.includes(folder))
    forbid('This folder does not touch files.', ['node:fs', 'node:fs/**', 'fs', 'fs/**', 'fast-glob']);
  return rules;
}

function override(files, patterns) {
  const noRestrictedImports = { level: 'error', options: { patterns } };
  return { includes: [`**/src/${files}`], linter: { rules: { style: { noRestrictedImports } } } };
}

const known = [...LAYERS, ...STAGES.map((name) => `stages/${name}`)];
const found = [...foldersIn('src'), ...foldersIn('src/stages').map((name) => `stages/${name}`)];
const unknown = found.filter((folder) => !known.includes(folder));
if (unknown.length > 0) {
  console.error(`Give these folders of src their place in .ci/layers.mjs: ${unknown.join(', ')}`);
  process.exit(1);
}

const configuration = {
  plugins: ['hidden-imports.grit'],
  linter: { rules: { preset: 'none' } },
  // Of the overrides that match a file, the last one counts.
  overrides: [
    override('index.ts', [ONLY_THE_REGISTRY]),
    ...known.map((folder) => override(`${folder}/**`, forbiddenIn(folder))),
  ],
};

const folder = mkdtempSync(join(tmpdir(), 'jclgen-layers-'));
writeFileSync(join(folder, 'biome.json'), JSON.stringify(configuration));
writeFileSync(join(folder, 'hidden-imports.grit'), HIDDEN_IMPORTS);
const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
const flags = [`--config-path=${folder}`, '--max-diagnostics=none', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, [biome, 'lint', ...flags, 'src'], { stdio: 'inherit' });
rmSync(folder, { recursive: true });
process.exitCode = status ?? 1;
