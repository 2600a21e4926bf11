// Runs the manual's steps for a service as they are written, under a temporary prefix and as the user of the tests.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { client, createFair, ZOE } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const NEEDS_A_REAL_MACHINE = /^(cd .+ npm ci|useradd|systemctl|journalctl)\b.*$/gm

/** The code blocks from a heading to the next. */
function blocksUnder(page, heading) {
  const [, after] = readFileSync(join(ROOT, 'docs', page), 'utf8').split(`# ${heading}\n`)
  return Array.from(after.split(/^##+ /m)[0].matchAll(/^```\w*\n([^]+?)^```/gm), ([, block]) => block)
}

function newMachine() {
  const prefix = folderForTest()
  for (const folder of ['opt', 'etc', 'usr/local/bin', 'var/lib', 'mnt/usb']) mkdirSync(join(prefix, folder), { recursive: true })
  symlinkSync(ROOT, join(prefix, 'opt/foyer'))
  symlinkSync(process.execPath, join(prefix, 'usr/local/bin/node'))
  const adapt = script =>
    script
      .replace(NEEDS_A_REAL_MACHINE, '')
      .replace(/\/(opt|etc|usr\/local|var\/lib|mnt)\//g, `${prefix}$&`)
      .replaceAll('-o foyer', `-o ${process.getuid()}`)
      .replaceAll('-g foyer', `-g ${process.getgid()}`)
  const options = { cwd: prefix, env: { PATH: adapt('/usr/local/bin:/usr/bin:/bin') }, encoding: 'utf8', stdio: 'pipe' }
  return {
    prefix,
    run: (script, input) => execFileSync('/bin/sh', ['-ec', adapt(script)], { ...options, input }),
    start: script => spawn('/bin/sh', ['-ec', adapt(script)], options),
  }
}

const execStartOf = unit => /^ExecStart=(.+)/m.exec(unit)[1]

it('installs, serves, invites, backs up by the cron line, and restores', async () => {
  const machine = newMachine()
  const [install, unit, , invite] = blocksUnder('deploy.md', 'One machine, with systemd')
  const [makeFolder, crontab] = blocksUnder('backup.md', 'Every hour')
  async function startService() {
    const child = machine.start(`set -a; . /etc/foyer.env; exec ${execStartOf(unit)} --port 0`)
    onTestFinished(() => void child.kill('SIGKILL'))
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (output += chunk))
    await expect.poll(() => output, { timeout: 20_000 }).toContain('listening on')
    return { url: /listening on (\S+)\)/.exec(output)[1], stop: () => child.kill() && once(child, 'exit') }
  }

  machine.run(`${install}echo "FOYER_ADMIN_TOKEN='${ADMIN_TOKEN}'" >> /etc/foyer.env`)
  const service = await startService()
  const fair = await createFair(service.url)
  expect(machine.run(invite)).toContain('https://fair.example/pair#')

  machine.run(makeFolder + crontab.replace('0 * * * * foyer ', '').replace('\\%', '%'))
  const backups = join(machine.prefix, 'mnt/usb/foyer')
  expect(readdirSync(backups)).toEqual([expect.stringMatching(/^\d\d\.backup$/)])
  renameSync(join(backups, readdirSync(backups)[0]), join(backups, '09.backup'))
  await createFair(service.url)
  await service.stop()

  machine.run(blocksUnder('backup.md', 'foyer restore')[0])
  const { body } = await client((await startService()).url, ADMIN_TOKEN)('GET', '/events')
  expect(body.items.map(({ id }) => `/events/${id}`)).toEqual([fair.path])
}, 60_000)

it("installs and pairs a station, which then admits from the unit's folder", async () => {
  const machine = newMachine()
  const [install, unit] = blocksUnder('station.md', 'As a service')
  const { url } = await (await createFair((await serverForTest()).url)).invite({ role: 'door' })
  machine.run(install.replace('LINK', url))
  expect(machine.run(execStartOf(unit).replace('--device-name barcode', ''), `${ZOE.code}\n`)).toContain('ADMITTED')
})

it('names the compose files in .env, which stays out of git and the image, as backups do', () => {
  const steps = blocksUnder('deploy.md', 'Docker').join('')
  expect(steps).toContain('echo COMPOSE_FILE=compose.yaml:deploy/postgresql.yaml >> .env')
  expect(steps).not.toContain(' -f ')
  const linesOf = file => readFileSync(join(ROOT, file), 'utf8').split('\n')
  expect(linesOf('.gitignore')).toEqual(expect.arrayContaining(['.env', '*.backup']))
  expect(linesOf('.dockerignore')).toEqual(expect.arrayContaining(['.env', '**/*.backup']))
})
