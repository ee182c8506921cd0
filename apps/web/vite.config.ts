import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const server = process.env.SATRN_URL ?? 'http://127.0.0.1:4000';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^#schema$/, replacement: fromRoot('libs/schema/src/index.ts') },
      { find: /^#schema\/(\w+)$/, replacement: fromRoot('libs/schema/src/$1/index.ts') },
      { find: /^\.+\/libraries\.js$/, replacement: fromRoot('libs/schema/src/libraries.browser.ts') },
    ],
  },
  build: {
    outDir: fromRoot('dist/apps/web'),
    emptyOutDir: true,
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    target: 'es2023',
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    // Libraries mark their modules for React's server components, which this app does not have.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
    license: { fileName: 'licenses.md' },
  },
  server: { proxy: { '/graphql': { target: server, ws: true }, '/sign-in': server } },
});
