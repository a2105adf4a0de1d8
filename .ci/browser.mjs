// Makes the module that src/web/assets.d.ts declares.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The entry point of each export, under src/web/browser. */
const ASSETS = { RUNBOOK_SCRIPT: 'runbook/main.ts', RUNBOOK_STYLE: 'runbook/main.css' };

async function compile(entry) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`../src/web/browser/${entry}`, import.meta.url))],
    bundle: true,
    minify: true,
    target: ['chrome100', 'firefox100', 'safari15.4'],
    write: false,
  });
  return outputFiles[0].text;
}

export async function assetsModule() {
  let text = '';
  for (const [name, entry] of Object.entries(ASSETS))
    text += `export const ${name} = ${JSON.stringify(await compile(entry))};\n`;
  return text;
}
