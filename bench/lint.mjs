// Times `jclgen lint` on a folder of 1,000 jobs, from the start of the process to its end.
// Usage: npm run build && node bench/lint.mjs [FOLDER...]
// The jobs in the folders are taken in turn. Without any, those of the three demo environments are.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lintFiles } from '../dist/lib/index.js';

const JOBS = 1000;
const RUNS = 5;
const CLI = fileURLToPath(new URL('../dist/cli/jclgen.cjs', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'jclgen-bench-'));

function generateDemos() {
  return ['demo-os390', 'demo-vse', 'demo-bs2000'].map((environment) => {
    execFileSync(process.execPath, [CLI, 'generate', environment], { cwd: work, stdio: 'ignore' });
    return join(work, 'out', environment);
  });
}

try {
  const samples = [];
  lintFiles(process.argv.length > 2 ? process.argv.slice(2) : generateDemos(), {
    onFile: (path) => samples.push(path),
  });
  mkdirSync(join(work, 'jobs'));
  let cards = 0;
  for (let index = 0; index < JOBS; index++) {
    const sample = samples[index % samples.length];
    copyFileSync(sample, join(work, 'jobs', `${index}.${basename(sample)}`));
    cards += readFileSync(sample, 'latin1').split('\n').length - 1;
  }
  const seconds = Array.from({ length: RUNS }, (_, run) => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [CLI, 'lint', 'jobs'], {
      cwd: work,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    if (run === 0) process.stdout.write(stdout);
    return (performance.now() - start) / 1000;
  }).sort((a, b) => a - b);
  console.log(
    `${cards} cards; median of ${RUNS} runs ${seconds[RUNS >> 1].toFixed(2)} s, slowest ${seconds.at(-1).toFixed(2)} s`,
  );
} finally {
  rmSync(work, { recursive: true, force: true });
}
