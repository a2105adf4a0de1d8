import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

let folder = '';

function tsc(...words) {
  const { stdout, status } = spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...words]);
  return { status, errors: stdout.toString() };
}

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'jclgen-types-'));
  mkdirSync(join(folder, 'lib'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  expect(tsc('--emitDeclarationOnly', '--outDir', join(folder, 'lib'))).toEqual({ status: 0, errors: '' });
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const CONSUMER = `
import { type Code, type GenerateOptions, type HistoryEntry, type Paint, type ZapRequest } from './lib/index.js';
import * as jclgen from './lib/index.js';

const options: GenerateOptions = { environment: 'test', encoding: '1047', jobs: 'I050,I060', zaps: { ids: 'A,B' } };
const zaps: ZapRequest = { ids: ['A'] };
const result = jclgen.generate({ ...options, zaps });
if (result.ok) jclgen.writeJobs(result.value, { force: true });
if (result.ok) jclgen.writeJobs(result.value, 'jobs', { force: true });
jclgen.generateDeck({ ...options, format: 'IEBUPDTE' });
jclgen.lintFiles(['cntl'], { os: 'z/OS', rules: { disp: 'off' } });
await jclgen.submit({ environment: 'test', ask: (question) => question.kind === 'submit', done: 'I050' });

export const entries: HistoryEntry[] | undefined = jclgen.reportHistory().value?.entries;
export const codes: Code[] = result.diagnostics.map(({ code }) => code);
export const texts: string[] = result.diagnostics.map(jclgen.renderDiagnostic);
export const painted = (paint: Paint) => result.diagnostics.map((d) => jclgen.renderDiagnostic(d, paint));

result.diagnostics.some((d) => d.code === 'destroys-data' || d.code === 'duplicate-step');
// @ts-expect-error: no diagnostic has this code
result.diagnostics.some((d) => d.code === 'destroy-data');
// @ts-expect-error: the environment is missing
jclgen.plan();
// @ts-expect-error: the key is misspelt
jclgen.plan({ environment: 'test', job: 'I050' });
// @ts-expect-error: no such level
jclgen.lintText('', { rules: { disp: 'warn' } });
`;

test('a program compiles against the types, and its mistakes do not', () => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: 'NodeNext', types: ['node'] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['consumer.ts'] }));
  writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
  expect(tsc('--project', folder)).toEqual({ status: 0, errors: '' });
});

/** The statements of a declaration file, without comments. The compiler indents all but their first and last lines. */
function statementsOf(file) {
  return readFileSync(file, 'utf8')
    .replace(/\/\*\*.*?\*\//gs, '')
    .split(/^(?=\w)/m);
}

const fileAt = (file, path) => join(dirname(file), path.replace(/\.js$/, '.d.ts'));

/** The declarations that `name` stands for in a file. Built-in types and those of other packages have none. */
function lookUp(file, name) {
  return statementsOf(file).flatMap((text) => {
    const [, declared] = /^(?:export )?(?:declare )?(?:interface|type|const|function|class) (\w+)/.exec(text) ?? [];
    if (declared) return declared === name ? [{ file, name, text }] : [];
    const [, names, path] = /^(?:import|export) (?:type )?(\{.*\}|\*) from '(\..*)'/.exec(text) ?? [];
    const [found, original = name] = new RegExp(`(?:(\\w+) as )?\\b${name}\\b(?! as)`).exec(names ?? '') ?? [];
    return found || names === '*' ? lookUp(fileAt(file, path), original) : [];
  });
}

/** The types that a declaration names, as `Name`, `space.Name` or `import("path").Name`. `Name['key']` is another type. */
function mentionsIn({ file, text }) {
  const source = readFileSync(file, 'utf8');
  const types = text.replace(/(\w+\[)?'.*?'/g, '').matchAll(/(?:import\("(.*?)"\)\.|(\w+)\.)?\b([A-Z]\w*)\b(?!\??:)/g);
  return [...types].flatMap(([, inline, space, name]) => {
    const path = inline ?? (space && new RegExp(`\\* as ${space} from '(.*)'`).exec(source)?.[1]);
    if (!path) return space ? [] : lookUp(file, name);
    return path.startsWith('.') ? lookUp(fileAt(file, path), name) : [];
  });
}

function exportsOf(file) {
  return statementsOf(file).flatMap((text) => {
    const [, path] = /^export \* from '(.*)'/.exec(text) ?? [];
    if (path) return exportsOf(fileAt(file, path));
    const [, list] = /^export (?:type )?\{(.*)\}/.exec(text) ?? [];
    return list?.match(/\w+(?=,| $)/g) ?? /^export (?:declare )?\w+ (\w+)/.exec(text)?.[1] ?? [];
  });
}

/** A type's own name, and the types that it only extends or renames. Those need no export of their own. */
const HEAD = /^(export )?(interface .*|type \w+( = \w+;)?)/;

test('every type that an export mentions is exported', () => {
  const index = join(folder, 'lib/index.d.ts');
  const exported = exportsOf(index);
  const reached = new Map(exported.flatMap((name) => lookUp(index, name)).map((each) => [each.text, each]));
  for (const declaration of reached.values()) for (const each of mentionsIn(declaration)) reached.set(each.text, each);
  const mentioned = [...reached.values()]
    .flatMap(({ file, text }) => mentionsIn({ file, text: text.replace(HEAD, '') }))
    .filter(({ text }) => /^export (interface|type|declare class) /.test(text));
  expect(mentioned.map(({ name }) => name)).toEqual(expect.arrayContaining(['Code', 'Reason', 'Variables']));
  const missing = mentioned.filter(({ name }) => !exported.includes(name));
  expect([...new Set(missing.map(({ file, name }) => `${name} in ${file.slice(folder.length + 5)}`))]).toEqual([]);
});
