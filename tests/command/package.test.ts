import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { createFair, scanOf, ZOE } from '../support/fair'
import { fetchPdf } from '../support/pdf'
import { serverForTest } from '../support/running-server'
import { scratchFolder } from '../support/server'

const folder = scratchFolder()
const oldNode = join(folder, 'old-node.mjs')
const asOldNode = ['--import', pathToFileURL(oldNode).href]
let launcher

beforeAll(() => {
  const root = fileURLToPath(new URL('../..', import.meta.url))
  const packed = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], {
    cwd: root,
    encoding: 'utf8',
  })
  execFileSync('tar', ['-xzf', packed.trim().split('\n').at(-1)], { cwd: folder })
  launcher = join(folder, 'package', JSON.parse(readFileSync(join(folder, 'package/package.json'), 'utf8')).bin.foyer)
  writeFileSync(oldNode, 'Object.defineProperty(process.versions, "node", { value: "20.20.2" })')
}, 90_000)
afterAll(() => rmSync(folder, { recursive: true }))

async function checkIn(url) {
  const door = await (await createFair(url)).pair({ role: 'door' })
  return (await door.scan(scanOf(ZOE.code)))[0].outcome
}

it('the packed command checks a guest in outside the checkout', async () => {
  const { url } = await serverForTest({ command: [launcher] })
  expect(await checkIn(url)).toBe('admitted')
})

it('the packed command prints a badge from the fonts that it brings', async () => {
  const { url } = await serverForTest({ command: [launcher] })
  const fair = await createFair(url, { guests: [{ ...ZOE, company: 'Ωμέγα 北京 서울' }] })
  const pdf = await fetchPdf(url, `${fair.path}/badges.pdf`)
  expect(pdf.text()).toContain('Zoë Lindgren Ωμέγα 北京 서울')
  expect(await pdf.codes()).toEqual([ZOE.code])
})

it('on an old Node with no newer one installed, it says what is needed', () => {
  const { status, stderr } = spawnSync(process.execPath, [...asOldNode, launcher, '--version'], { encoding: 'utf8' })
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^foyer: Foyer needs Node 22\.22\.3\+, 24\.15\+ or 26\+, .*install-node\.mjs"\n$/),
  ])
})

describe('on an old Node with a fetched one', () => {
  const programs = join(folder, 'package/node_modules/.bin')
  beforeAll(() => {
    mkdirSync(programs, { recursive: true })
    symlinkSync(process.execPath, join(programs, 'node'))
    return () => rmSync(programs, { recursive: true })
  })

  it.each(['SIGTERM', 'SIGKILL'])('the server dies with a launcher that gets %s', async signal => {
    const server = await serverForTest({ command: [process.execPath, ...asOldNode, launcher] })
    expect(await checkIn(server.url)).toBe('admitted')
    // The server holds the launcher's pipes, so they close only once both are gone.
    const bothGone = once(server.child, 'close')
    server.child.kill(signal)
    await bothGone
    await expect(fetch(`${server.url}/api/v1/health`)).rejects.toThrow()
  })
})
