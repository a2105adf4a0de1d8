import { defineConfig } from 'vitest/config';
import { assetsModule } from './.ci/browser.mjs';

const ASSETS = '\0web-assets';

export default defineConfig({
  plugins: [
    {
      name: 'web-assets',
      resolveId: (id, importer) => (id.endsWith('/assets.js') && importer?.includes('/src/web/') ? ASSETS : null),
      load: (id) => (id === ASSETS ? assetsModule() : null),
    },
  ],
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 300_000 },
});
