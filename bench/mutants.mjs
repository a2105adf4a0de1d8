// Mutation testing: makes one small change at a time in the code that decides what goes into a job, and asks whether a
// test fails. No file is changed: the sample is compiled in behind switches.
//
//   node bench/mutants.mjs [--seed 1] [--count 220] [--seconds 600] [--only ID,ID] [TEST-FILE...]
//
// --seconds limits the tests that one mutant gets, quickest first. A survivor's line says how many it got.
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import glob from 'fast-glob';
import { BaseSequencer, createVitest, parseAst } from 'vitest/node';

const SOURCES = [
  'src/stages/{resolve,plan,expand,layout}/**/*.ts',
  'src/stages/load/{overlay,inheritance}.ts',
  'src/stages/write/effects.ts',
  'src/model/{value,ledger/state}.ts',
  'src/language/*.ts',
  'src/systems/*/{layout,deck,continue-card,zap-cards}.ts',
  'src/systems/shared/layout/*.ts',
];
/** These are slow, and are not about what a job contains. */
const SKIPPED_TESTS = ['package', 'layers', 'browser', 'submit/*', 'api/properties', 'api/types'];
/** These replace modules, which fails in a worker that other files share, and would count as a kill. */
const MOCKING_TESTS = ['tables/load', 'output/writing', 'plan/properties'];

const OPERATORS = { '<': '<=', '<=': '<', '>': '>=', '>=': '>', '===': '!==', '!==': '===', '+': '-', '-': '+' };
const METHODS = { some: 'every', every: 'some', min: 'max', max: 'min', find: 'findLast', findLast: 'find' };
const DROPPED_METHODS = /^(filter|slice|sort|toSorted|reverse|toReversed|trim\w*|pad\w+|replace\w*|to\w+Case)$/;
const MESSAGE_CALL = /(\b(error|warning|rule|among|report|refuse|didYouMean)|Error)$/;

/** The changes that can be made at a node, each as the expression to replace and its replacement. */
function changesAt(node, text) {
  const { type, left, right, operator, callee, value } = node;
  const forced = (condition) => ['true', 'false'].map((constant) => [condition, constant]);
  if (type === 'IfStatement' || type === 'ConditionalExpression') return forced(node.test);
  if (type === 'LogicalExpression') return [left, right].map((operand) => [node, text(operand)]);
  if (type === 'UnaryExpression' && operator === '!') return [[node, text(node.argument)]];
  if (type === 'ExpressionStatement' && node.expression.callee?.type !== 'Super') return [[node.expression, 'void 0']];
  if (type === 'BinaryExpression' && OPERATORS[operator]) {
    return [[node, `(${text(left)}) ${OPERATORS[operator]} (${text(right)})`]];
  }
  if (type === 'CallExpression' && callee.property && !text(callee).includes('?.')) {
    const method = callee.property.name;
    if (DROPPED_METHODS.test(method)) return [[node, text(callee.object)]];
    if (!Object.hasOwn(METHODS, method)) return [];
    return [[node, `(${text(callee.object)}).${METHODS[method]}(${node.arguments.map(text).join(', ')})`]];
  }
  if (type !== 'Literal') return [];
  if (typeof value === 'boolean') return [[node, String(!value)]];
  if (typeof value === 'number') return [[node, String(value + 1)]];
  if (node.regex) return [/(?<=^\/)\^/, /(?<!\\)\$(?=\/\w*$)/].map((anchor) => [node, text(node).replace(anchor, '')]);
  const isProse = /[a-z] [a-z]/.test(value);
  return typeof value === 'string' && !isProse ? [[node, value ? "''" : "'X'"]] : [];
}

/** A node and those below it, without types, imports, keys and the texts of messages. */
function* nodesOf(node, text) {
  const isDeclaration = /^(Import|ExportAll|TS(?!As|Satisfies|NonNull))/.test(node.type);
  const isMessage = node.callee ? MESSAGE_CALL.test(text(node.callee)) : /^(hint|message)$/.test(node.key?.name);
  if (isDeclaration || isMessage) return;
  yield node;
  for (const [field, children] of Object.entries(node)) {
    if (field === 'key' || field === 'source') continue;
    for (const child of [children].flat()) if (child?.type) yield* nodesOf(child, text);
  }
}

/** A mutant's id is a hash of the seed and of the change, so it outlasts edits elsewhere in the file. */
function mutantsOf(file, seed) {
  const source = readFileSync(file, 'utf8');
  const text = ({ start, end }) => source.slice(start, end);
  const changes = [...nodesOf(parseAst(source, { lang: 'ts' }), text)].flatMap((node) => changesAt(node, text));
  const occurrences = new Map();
  return changes.flatMap(([node, replacement]) => {
    const original = text(node);
    if (original === replacement) return [];
    const key = [seed, file, original, replacement].join('\n');
    occurrences.set(key, (occurrences.get(key) ?? 0) + 1);
    const id = createHash('sha256')
      .update(`${key}\n${occurrences.get(key)}`)
      .digest('hex');
    const line = source.slice(0, node.start).split('\n').length;
    return { id: id.slice(0, 8), file, line, start: node.start, end: node.end, original, replacement };
  });
}

/** Puts each mutant behind a switch. mutants-setup.mjs has the other half. */
function withSwitches(source, mutants) {
  const insertions = Array.from({ length: source.length + 1 }, () => ({ closing: '', opening: '' }));
  const outermostFirst = mutants.toSorted((a, b) => a.start - b.start || b.end - a.end);
  for (const { id, start, end, original, replacement } of outermostFirst) {
    const hasEffects = /\w\(|\+\+|--|[^=!<>]=[^=]|yield|void/.test(replacement) || /\.(sort|reverse)\(/.test(original);
    const comparison = hasEffects ? 'undefined' : `() => (${replacement})`;
    insertions[start].opening +=
      `(globalThis.mutant.active === '${id}' ? (${replacement}) : globalThis.mutant.reached('${id}', (`;
    insertions[end].closing = `), ${comparison}))${insertions[end].closing}`;
  }
  return insertions.map(({ closing, opening }, index) => closing + opening + source.charAt(index)).join('');
}

function startVitest(sample, temporaryFolder) {
  const transform = (source, path) => {
    const mutants = sample.filter(({ file }) => file === relative('.', path));
    return mutants.length > 0 ? withSwitches(source, mutants) : null;
  };
  class AsGiven extends BaseSequencer {
    sort = (files) => files;
  }
  const options = {
    watch: false,
    maxWorkers: 1,
    bail: 1,
    reporters: [{}],
    setupFiles: ['bench/mutants-setup.mjs'],
    exclude: [...SKIPPED_TESTS, ...MOCKING_TESTS].map((name) => `**/${name}.test.ts`),
    sequence: { sequencer: AsGiven },
    execArgv: ['--max-old-space-size=2048'],
    provide: { mutatedFiles: sample.map(({ file }) => resolve(file)) },
    env: { TMPDIR: temporaryFolder },
  };
  return createVitest('test', options, { plugins: [{ name: 'mutants', enforce: 'pre', transform }] });
}

/** Runs test files, and gives their tests and the first failure. */
async function run(vitest, files, mutation) {
  vitest.provide('mutation', mutation);
  vitest.state.clearFiles(vitest.getRootProject(), [...vitest.state.getFilepaths()]);
  const { testModules, unhandledErrors } = await vitest.runTestSpecifications(files);
  const tests = testModules.flatMap((module) => [...module.children.allTests()]);
  const failed = testModules.find((module) => module.state() === 'failed');
  const failure = failed ? relative('.', failed.moduleId) : unhandledErrors[0] && 'a crash or time-out';
  return { tests, failure };
}

/** Runs every test without a mutant, to learn how long it takes and which mutants could affect it. */
async function survey(vitest, filters) {
  const { tests, failure } = await run(vitest, await vitest.globTestSpecifications(filters), {});
  if (failure) throw new Error(`The tests fail without a mutant: ${failure}.`);
  const described = tests.map((test) => ({
    id: test.id,
    file: test.module.moduleId,
    seconds: (test.diagnostic()?.duration ?? 0) / 1000,
    mutants: new Set(test.meta().mutants),
  }));
  return described.sort((a, b) => a.seconds - b.seconds);
}

/** Runs a mutant's tests until one fails. Files that have killed mutants of the same source file go first. */
async function attempt(vitest, mutant, tests, limit, kills) {
  const candidates = tests.filter(({ mutants }) => mutants.has(mutant.id));
  const idsByFile = new Map();
  let seconds = 0;
  for (const test of candidates) {
    if (seconds > limit) break;
    seconds += test.seconds;
    idsByFile.set(test.file, [...(idsByFile.get(test.file) ?? []), test.id]);
  }
  const tried = `${[...idsByFile.values()].flat().length} of ${candidates.length} tests`;
  if (idsByFile.size === 0) return { tried };
  const score = (file) => kills.filter((kill) => kill.file === mutant.file && file.endsWith(kill.failure)).length;
  const files = [...idsByFile]
    .sort(([a], [b]) => score(b) - score(a))
    .map(([file, testIds]) => vitest.getRootProject().createSpecification(file, { testIds }));
  const { failure } = await run(vitest, files, { active: mutant.id, seconds: 30 + 3 * seconds });
  return { failure, tried };
}

const defaults = { seed: '1', count: '220', seconds: '600', only: '' };
const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, text]) => [name, { type: 'string', default: text }]),
  ),
});
const all = glob.sync(SOURCES).flatMap((file) => mutantsOf(file, flags.seed));
all.sort((a, b) => (a.id < b.id ? -1 : 1));
const sample = flags.only ? all.filter(({ id }) => flags.only.includes(id)) : all.slice(0, Number(flags.count));
console.log(`${sample.length} of ${all.length} mutants, seed ${flags.seed}`);

const temporaryFolder = mkdtempSync(join(tmpdir(), 'jclgen-mutants-'));
const vitest = await startVitest(sample, temporaryFolder);
try {
  await vitest.standalone();
  const tests = await survey(vitest, filters);
  vitest.getRootProject().config.isolate = false; // From here on, one worker runs all the files for a mutant.
  const kills = [];
  for (const mutant of sample) {
    const { failure, tried } = await attempt(vitest, mutant, tests, Number(flags.seconds), kills);
    if (failure) kills.push({ file: mutant.file, failure });
    const change = [mutant.original, mutant.replacement].map((code) => code.replace(/\s+/g, ' ').slice(0, 120));
    const outcome = failure ? `killed by ${failure}` : `SURVIVED ${tried}`;
    console.log(`${mutant.id} ${mutant.file}:${mutant.line} ${outcome}: ${change.join('  ->  ')}`);
  }
  console.log(`${kills.length} of ${sample.length} killed`);
} finally {
  await vitest.close();
  rmSync(temporaryFolder, { recursive: true, force: true });
  process.exitCode = 0; // vitest sets it whenever a test fails.
}
