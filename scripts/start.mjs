import { installAndBuild } from './steps.mjs'

installAndBuild()
process.argv.splice(2, 0, 'serve', '--demo')
await import('../bin/foyer.mjs')
