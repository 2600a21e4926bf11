// micromamba and npm are scripts here that note their arguments and link the Node of the tests, so nothing is downloaded.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { satisfies } from 'semver'
import { expect, it } from 'vitest'
import { isSupported, SUPPORTED } from '../../bin/node.mjs'
import lock from '../../package-lock.json'
import { folderForTest } from '../support/running-server'

const linkNodeIn = folder => `/bin/mkdir -p ${folder} && /bin/ln -s '${process.execPath}' ${folder}/node`
const MICROMAMBA = linkNodeIn('conda/bin')
const NPM = `for last; do :; done; ${linkNodeIn('node_modules/${last%@*}/bin')}`

function machine(version, programs, env = {}) {
  const root = folderForTest()
  const [path, calls, link] = ['path', 'calls', 'node_modules/.bin/node'].map(name => join(root, name))
  cpSync(new URL('../../bin', import.meta.url), join(root, 'bin'), { recursive: true })
  for (const folder of [path, join(root, '.output/server')]) mkdirSync(folder, { recursive: true })
  writeFileSync(join(root, '.output/server/cli.mjs'), 'console.log(process.versions.node)')
  writeFileSync(join(root, 'version.cjs'), `Object.defineProperty(process.versions, 'node', { value: '${version}' })`)
  writeFileSync(calls, '')
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(path, name), `#!/bin/sh\n[ "$1" = --version ] && exit\necho ${name} "$@" >> '${calls}'\n${script}`, {
      mode: 0o755,
    })
  const run = file =>
    spawnSync(process.execPath, ['--require', './version.cjs', file], {
      cwd: root,
      env: { PATH: path, ...env },
      encoding: 'utf8',
    })
  return {
    install: () => run('bin/install-node.mjs'),
    launch: () => run('bin/foyer.mjs'),
    calls: () => readFileSync(calls, 'utf8').split('\n').filter(Boolean),
    linked: () => existsSync(link) && readlinkSync(link),
  }
}

it('every supported Node satisfies the engines of every dependency', () => {
  const unmet = Object.entries(lock.packages).flatMap(([name, { engines }]) =>
    SUPPORTED.filter(version => !satisfies(version, engines?.node ?? '*')).map(version => `${name} on ${version}`),
  )
  expect(unmet).toEqual([])
})

it('supports a major version from its oldest named release, and every major after the last', () => {
  const good = ['22.22.3', '22.100.0', '24.15.0', '26.0.0', '27.1.0']
  const bad = ['20.20.2', '22.9.0', '22.22.2', '23.11.0', '24.14.9', '25.9.0']
  expect([...good, ...bad].filter(version => isSupported(version))).toEqual(good)
})

it("uses the machine's own Node where it is new enough, and fetches none", () => {
  const { install, launch, calls, linked } = machine('22.22.3', { micromamba: MICROMAMBA, npm: NPM })
  expect([install().status, calls(), linked(), launch().stdout]).toEqual([0, [], false, '22.22.3\n'])
})

it('takes Node from conda-forge alone where micromamba is present, and only once', () => {
  const { install, launch, calls, linked } = machine('20.20.2', { micromamba: MICROMAMBA, npm: NPM })
  expect([install().status, install().status]).toEqual([0, 0])
  expect(calls()).toEqual([expect.stringMatching(/^micromamba create .* --override-channels --channel conda-forge nodejs=24$/)])
  expect([linked(), launch().stdout]).toEqual(['../.node/conda/bin/node', `${process.versions.node}\n`])
})

it('takes Node from npm where micromamba is missing', () => {
  const { install, launch, calls } = machine('20.20.2', { npm: NPM })
  expect([install().status, calls()]).toEqual([0, [expect.stringMatching(/^npm install .* node-\S+@24$/)]])
  expect(launch().stdout).toBe(`${process.versions.node}\n`)
})

it('keeps the --allow-scripts of a global install from its own npm, which would refuse it', () => {
  const npm = `[ -z "$npm_config_allow_scripts" ] || exit 1; ${NPM}`
  expect(machine('20.20.2', { npm }, { npm_config_allow_scripts: 'foyer-checkin' }).install().status).toBe(0)
})

it.each([
  ['fails', 'exit 1'],
  ['leaves no Node that starts', 'exit 0'],
])('says so and falls back to npm where micromamba %s', (_, micromamba) => {
  const { install, linked } = machine('20.20.2', { micromamba, npm: NPM })
  expect(install()).toMatchObject({ status: 0, stderr: expect.stringContaining('no working Node from conda-forge') })
  expect(linked()).toContain('.node/node_modules/node-')
})

it('fails and links nothing where no source gives a Node', () => {
  const { install, linked } = machine('20.20.2', { micromamba: 'exit 1', npm: 'exit 1' })
  expect(install()).toMatchObject({ status: 1, stderr: expect.stringContaining('Install the latest Node 24 yourself') })
  expect(linked()).toBe(false)
})

it('never fetches when the command starts, and says what to run', () => {
  const { launch, calls } = machine('20.20.2', { micromamba: MICROMAMBA, npm: NPM })
  expect(launch()).toMatchObject({ status: 1, stderr: expect.stringMatching(/with: node ".+bin\/install-node\.mjs"\n$/) })
  expect(calls()).toEqual([])
})
