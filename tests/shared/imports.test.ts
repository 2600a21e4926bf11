import { ESLint } from 'eslint'
import { expect, it } from 'vitest'

const eslint = new ESLint()

it.each([
  ['shared/a.ts', '#server/refusal', true],
  ['shared/codes/a.ts', '../../stores/identity', true],
  ['shared/a.ts', 'node:fs', true],
  ['offline/a.ts', 'vue', true],
  ['scanner/a.ts', '#shared/admission/decide', true],
  ['stores/a.ts', '~/components/A.vue', true],
  ['server/a.ts', '../cli/flags', true],
  ['stores/a.ts', '~/offline/outbox', false],
  ['server/a.ts', '#shared/limits', false],
])('the linter holds the import walls: %s importing %s is refused: %s', async (filePath, source, refused) => {
  const [{ messages }] = await eslint.lintText(`export { a } from '${source}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(refused ? ['no-restricted-imports'] : [])
})
