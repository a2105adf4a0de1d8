// Runs inside vitest's worker for mutants.mjs: switches one mutant on, or records which tests each mutant could affect.
import { isDeepStrictEqual } from 'node:util';
import { Worker } from 'node:worker_threads';
import { afterEach, beforeEach, inject } from 'vitest';

const { active, seconds } = inject('mutation');
const outsideTests = new Set(); // What is reached while modules load concerns every test of the file.
let affected = outsideTests;

function givesSameValue(value, replacement) {
  try {
    const other = replacement();
    return typeof other === 'boolean' ? other === Boolean(value) : isDeepStrictEqual(value, other);
  } catch {
    return false;
  }
}

// A mutant may loop for ever, and only another thread can end that.
if (active && !globalThis.mutant) {
  const watchdog = `setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${seconds * 1000})`;
  new Worker(watchdog, { eval: true, execArgv: [] }).unref();
}

globalThis.mutant = {
  active,
  /** Passes the original value on. `replacement` is given only if it is harmless to evaluate. */
  reached(id, value, replacement) {
    if (active || affected.has(id)) return value;
    if (!replacement || !givesSameValue(value, replacement)) affected.add(id);
    return value;
  },
};

// The command line loads modules on demand, which would credit their constants to one test alone.
for (const file of inject('mutatedFiles')) await import(file);

beforeEach(() => {
  affected = new Set(outsideTests);
});

afterEach(({ task }) => {
  task.meta.mutants = [...affected];
  affected = outsideTests;
});
