// npm run simulate -- [--seed N] [--size DOORS] [--seconds N] [--runs N] [--together]
import { spawnSync } from 'node:child_process'
import { installAndBuild, root } from './steps.mjs'

installAndBuild()
const { status } = spawnSync('node', ['tests/simulator/start.mjs', ...process.argv.slice(2)], { cwd: root, stdio: 'inherit' })
process.exit(status ?? 1)
