import withNuxt from './.nuxt/eslint.config.mjs'

const VUE = ['vue', 'vue-*', 'pinia', 'nuxt', '@vueuse/*', '#app', '#imports', '#components']

/** What each folder may import. Imports run downwards, and nothing imports a page. */
const ROOMS = {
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

const walls = Object.entries(ROOMS).map(([room, below]) => {
  const closed = Object.keys(ROOMS).filter(other => other !== room && !below.includes(other))
  const patterns = [
    {
      regex: `^(#|~~?/|@@?/|(\\.\\./)+)(${closed.join('|')})(/|$)`,
      message: `${room}/ may import ${below.join(', ') || 'no other folder'}.`,
    },
    WITHOUT_VUE.includes(room) && { group: VUE.map(name => name.replace('#', '\\#')), message: `${room}/ runs without Vue.` },
    room === 'shared' && { group: ['node:*'], message: 'shared/ runs on phones too.' },
    room === 'scanner' && {
      regex: 'shared/(api|admission|roles|codes/route)',
      message: 'scanner/ knows no roles, guests or API.',
    },
  ].filter(Boolean)
  return { name: `foyer/walls/${room}`, files: [`${room}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

/** The attributes in which HTML, Nuxt UI and our components take text that a person reads. */
const TEXT_ATTRIBUTES =
  `action alt aria-description aria-label aria-placeholder aria-roledescription aria-valuetext copy-label description
  empty empty-help error help hint label legend line message placeholder question text title`.split(/\s+/)

export default withNuxt(
  { ignores: ['data', 'test-results'] },
  {
    rules: {
      'no-console': ['error', { allow: ['error'] }],
      // Prettier's to decide.
      'vue/html-self-closing': 'off',
      'vue/no-v-html': 'error',
      'vue/no-bare-strings-in-template': [
        'error',
        { attributes: { '/.+/': TEXT_ATTRIBUTES }, allowlist: [...'()[],.:;!?&+-=*/#%·•–—…“”×'] },
      ],
    },
  },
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
  ...walls,
)
