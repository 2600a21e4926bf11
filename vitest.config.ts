import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  resolve: { alias: { '#shared': at('shared'), '#server': at('server'), '~': at('.') } },
  // By default one core is left idle, which is half of a small machine.
  test: { include: ['tests/**/*.test.ts'], maxWorkers: '100%', testTimeout: 30_000, hookTimeout: 30_000 },
})
