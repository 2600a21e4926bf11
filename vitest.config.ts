import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  resolve: { alias: { '#shared': at('shared'), '#server': at('server'), '~': at('.') } },
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 30_000,
    hookTimeout: 30_000,
    // No test may reach the developer's own database.
    env: { DATABASE_URL: '' },
    setupFiles: ['shared/i18n/english.ts'],
    projects: [
      { extends: true, test: { name: 'main', include: ['tests/**/*.test.ts'], exclude: ['tests/postgres'] } },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: ['tests/{server,postgres}/**/*.test.ts'],
          // These only talk to servers of their own, so the files can share their imports.
          isolate: false,
          globalSetup: 'tests/support/postgres-setup.ts',
        },
      },
    ],
  },
})
