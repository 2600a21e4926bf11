import { existsSync, globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'

const PAGES = ['README.md', ...globSync('docs/**/*.md')]
const FOLDERS =
  'bench bin bluetooth cli components composables deploy docs i18n layouts middleware offline pages plugins scanner scripts server service-worker shared stores tests'.split(
    ' ',
  )

const read = file => readFileSync(file, 'utf8')
const proseOf = page => read(page).replace(/^ *```[^]*?^ *```/gm, '')
const allMatches = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found)

/** The anchors that GitHub gives a page's headings. A repeated one gets a number. */
function anchorsOf(page) {
  const slugs = allMatches(proseOf(page), /^#+ (.+)$/gm).map(heading =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter(other => other === slug).length
    return earlier ? `${slug}-${earlier}` : slug
  })
}

function resolves(target) {
  const [file, anchor] = target.split('#')
  return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor))
}

/** Where a page's relative links and images lead, from the repository's root. */
const targetsOf = page =>
  allMatches(proseOf(page), /\]\((?!\w+:)([^)]+)\)/g).map(link =>
    link.startsWith('#') ? page + link : join(dirname(page), link),
  )

it.each(PAGES)('every link, anchor and image in %s resolves', page => {
  expect(targetsOf(page).filter(target => !resolves(target))).toEqual([])
})

it.each(PAGES)('every source path that %s names exists', page => {
  const paths = allMatches(proseOf(page), new RegExp(`\`((?:${FOLDERS.join('|')})/[^\` ]*)\``, 'g'))
  expect(paths.filter(path => !existsSync(path))).toEqual([])
})

it('lists every page in the README, and shows every image on a page', () => {
  const shown = PAGES.flatMap(targetsOf)
  expect(PAGES.slice(1).filter(page => !targetsOf('README.md').includes(page))).toEqual([])
  expect(globSync('docs/images/*').filter(image => !shown.includes(image))).toEqual([])
})

it('has every page of the manual that the source names', () => {
  const files = globSync([
    '*.{ts,mjs,vue,yaml}',
    'Dockerfile',
    '{.ci,deploy}/*',
    `{${FOLDERS.filter(folder => folder !== 'docs')}}/**/*.{ts,mjs,vue,json}`,
  ])
  const named = files.flatMap(file =>
    allMatches(read(file), /(?<![\w.-]\/|[\w-])(?:\.\.\/)*(docs\/[\w/-]+(?:\.\w+)?(?:#[\w-]+)?)/g),
  )
  expect(named).toContain('docs/deploy.md')
  expect(named.filter(target => !resolves(target))).toEqual([])
})
