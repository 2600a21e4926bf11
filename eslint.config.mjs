import { readdirSync } from 'node:fs'
import withNuxt from './.nuxt/eslint.config.mjs'

const VUE = ['vue', 'vue-*', 'pinia', 'nuxt', '@vueuse/*', '#app', '#imports', '#components']

/** What each folder may import. Imports run downwards, and nothing imports a page. */
const ALLOWED_IMPORTS = {
  pages: ['components', 'composables', 'stores', 'scanner', 'bluetooth', 'offline', 'shared'],
  layouts: ['components', 'composables', 'stores', 'scanner', 'bluetooth', 'offline', 'shared'],
  components: ['composables', 'stores', 'scanner', 'bluetooth', 'offline', 'shared'],
  composables: ['stores', 'scanner', 'bluetooth', 'offline', 'shared'],
  middleware: ['stores', 'shared'],
  plugins: ['stores', 'shared'],
  stores: ['scanner', 'bluetooth', 'offline', 'shared'],
  scanner: ['shared'],
  bluetooth: ['shared'],
  offline: ['shared'],
  'service-worker': ['offline', 'shared'],
  server: ['shared'],
  cli: ['server', 'shared'],
  shared: [],
}
const WITHOUT_VUE = ['scanner', 'bluetooth', 'offline', 'service-worker', 'server', 'cli', 'shared']

/** The server's features, from the ground up. Each may import only those before it. */
const FEATURES = [
  'events',
  'stands',
  'guests',
  'areas',
  'brand',
  'copying',
  'pairing',
  'consent',
  'print',
  'sealing',
  'leads',
  'broadcasts',
  'audit',
  'scans',
  'import',
  'sync',
  'dashboard',
  'export',
  'report',
  'integrations',
  'guest-edits',
  'erasure',
  'metrics',
  'demo',
  'backup',
]

const unordered = readdirSync(new URL('server/features', import.meta.url)).filter(name => !FEATURES.includes(name))
if (unordered.length > 0) throw new Error(`Give ${unordered.join(', ')} a place in FEATURES, in eslint.config.mjs.`)

/** A file gets only the last of these rules that matches it, so one for a subfolder repeats its top folder's patterns. */
function restrictImports(path, ...more) {
  const [folder] = path.split('/')
  const allowed = ALLOWED_IMPORTS[folder]
  const refused = Object.keys(ALLOWED_IMPORTS).filter(other => other !== folder && !allowed.includes(other))
  const patterns = [
    {
      regex: `^(#|~~?/|@@?/|(\\.\\./)+)(${refused.join('|')})(/|$)`,
      message: `${folder}/ may import ${allowed.join(', ') || 'no other folder'}.`,
    },
    WITHOUT_VUE.includes(folder) && { group: VUE.map(name => name.replace('#', '\\#')), message: `${folder}/ runs without Vue.` },
    folder === 'shared' && { group: ['node:*'], message: 'shared/ runs on phones too.' },
    folder === 'scanner' && {
      regex: 'shared/(api|admission|roles|codes/route)',
      message: 'scanner/ knows no roles, guests or API.',
    },
    ...more,
  ].filter(Boolean)
  return { name: `foyer/imports/${path}`, files: [`${path}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const inServer = folders => `^(#server/|(\\.\\./)+)(${folders.join('|')})(/|$)`
const ABOVE_FEATURES = ['app', 'api', 'middleware', 'plugins']

const importRules = [
  ...Object.keys(ALLOWED_IMPORTS).map(folder => restrictImports(folder)),
  restrictImports('server/platform', {
    regex: inServer(['features', ...ABOVE_FEATURES]),
    message: 'platform/ imports no feature, and nothing above them.',
  }),
  ...FEATURES.map((feature, index) =>
    restrictImports(`server/features/${feature}`, {
      regex: inServer([...ABOVE_FEATURES, ...FEATURES.slice(index + 1).map(later => `(features/)?${later}(?=/)`)]),
      message: 'A feature imports only platform/ and the features before it in FEATURES.',
    }),
  ),
]

/** The attributes in which HTML, Nuxt UI and our components take text that a person reads. */
const TEXT_ATTRIBUTES =
  `action alt aria-description aria-label aria-placeholder aria-roledescription aria-valuetext copy-label description
  empty empty-help error help hint label legend line message placeholder question text title`.split(/\s+/)

export default withNuxt(
  { ignores: ['data', '.dev-data', 'test-results'] },
  {
    rules: {
      'no-console': ['error', { allow: ['error'] }],
      // Prettier's to decide.
      'vue/html-self-closing': 'off',
      'vue/no-v-html': 'error',
      'import/order': [
        'error',
        {
          groups: ['builtin', 'external', 'internal', 'parent', ['sibling', 'index']],
          pathGroups: ['#shared/**', '#server/**', '~/**'].map(pattern => ({
            pattern,
            patternOptions: { nocomment: true },
            group: 'internal',
            position: 'before',
          })),
          pathGroupsExcludedImportTypes: ['builtin'],
          alphabetize: { order: 'asc', caseInsensitive: true },
        },
      ],
      'vue/no-bare-strings-in-template': [
        'error',
        { attributes: { '/.+/': TEXT_ATTRIBUTES }, allowlist: [...'()[],.:;!?&+-=*/#%·•–—…“”×'] },
      ],
    },
  },
  // Released files are never edited.
  { files: ['tests/formats/**', 'server/platform/db/migrations/**'], rules: { 'import/order': 'off' } },
  { files: ['cli/**', 'scripts/**', 'bench/**'], rules: { 'no-console': 'off' } },
  {
    ignores: ['tests/**', 'bench/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name=/^use(Local|Session)?Storage$/]:not([arguments.0.callee.name="localKey"])',
          message: 'Take the key from localKey(): offline/local-storage.ts decides when it is removed.',
        },
      ],
    },
  },
  ...importRules,
)
