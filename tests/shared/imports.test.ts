import { globSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { ESLint } from 'eslint'
import ts from 'typescript'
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
  ['server/platform/db/a.ts', '#server/features/events/events', true],
  ['server/platform/a.ts', '../app/access', true],
  ['server/features/backup/a.ts', '#server/app/access', true],
  ['server/features/guests/a.ts', '#server/features/scans/log', true],
  ['server/features/guests/a.ts', '../scans/log', true],
  ['server/features/guests/a.ts', 'vue', true],
  ['server/features/scans/a.ts', '#server/features/guests/badges', false],
  ['stores/a.ts', '~/offline/outbox', false],
  ['server/a.ts', '#shared/limits', false],
])('the linter holds the direction of imports: %s importing %s is refused: %s', async (filePath, source, refused) => {
  const [{ messages }] = await eslint.lintText(`export { a } from '${source}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(refused ? ['no-restricted-imports'] : [])
})

const SOURCE =
  '{bluetooth,cli,components,composables,layouts,middleware,offline,pages,plugins,scanner,server,service-worker,shared,stores}'
const files = new Set(globSync(`${SOURCE}/**/*.{ts,vue}`).map(file => file.replaceAll('\\', '/')))

/** Every import among the source files, those of types too, as `[from, to]`. */
const imports = [...files].flatMap(file =>
  ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName }) => {
    const path = fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName.replace(/^(#|~~?\/)/, '')
    return [path, `${path}.ts`, `${path}/index.ts`].filter(target => files.has(target)).map(target => [file, target])
  }),
)

function findCircles(edges) {
  const targets = Map.groupBy(edges, ([from]) => from)
  const [visited, circles] = [new Set(), new Set()]
  function visit(node, trail) {
    if (trail.includes(node)) circles.add([...trail.slice(trail.indexOf(node)), node].join(' → '))
    if (visited.has(node)) return
    visited.add(node)
    for (const [, to] of targets.get(node) ?? []) if (to !== node) visit(to, [...trail, node])
  }
  for (const node of targets.keys()) visit(node, [])
  return [...circles]
}

it('no file reaches itself by imports', () => {
  expect(imports).toContainEqual(['server/app/openapi.ts', 'shared/api/operations.ts'])
  expect(findCircles([...imports, ['shared/api/operations.ts', 'server/app/openapi.ts']])).not.toEqual([])
  expect(findCircles(imports)).toEqual([])
})

it.each(['', 'server/', 'server/features/', 'server/platform/', 'shared/', 'components/'])(
  'no folder in ./%s reaches itself by imports',
  parent => {
    const childOf = file => file.slice(parent.length).split('/')[0]
    const inside = imports.filter(ends => ends.every(file => file.startsWith(parent)))
    expect(findCircles(inside.map(ends => ends.map(childOf)))).toEqual([])
  },
)
