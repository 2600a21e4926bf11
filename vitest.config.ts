import { globSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

// A process for each file costs a fifth of the run, so only the files that fake clocks or globals get one.
const mocking = globSync('tests/**/*.test.ts', { cwd: at('.') })
  .filter(file => /\bvi\./.test(readFileSync(at(file), 'utf8')))
  .map(file => file.replaceAll('\\', '/'))

export default defineConfig({
  resolve: { alias: { '#shared': at('shared'), '#server': at('server'), '~': at('.') } },
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 30_000,
    hookTimeout: 30_000,
    // No test may reach the developer's own database.
    env: { DATABASE_URL: '' },
    setupFiles: ['shared/i18n/english.ts'],
    projects: [
      { extends: true, test: { name: 'main', include: ['tests/**/*.test.ts'], exclude: ['tests/postgres', ...mocking] } },
      { extends: true, test: { name: 'isolated', include: mocking, isolate: true } },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: ['tests/{server,postgres}/**/*.test.ts'],
          exclude: mocking,
          globalSetup: 'tests/support/postgres-setup.ts',
        },
      },
    ],
  },
})
