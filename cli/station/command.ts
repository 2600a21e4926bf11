import { existsSync, writeFileSync } from 'node:fs'
import { defineCommand } from 'citty'
import { OUTBOX_FILE_FORMAT } from '#shared/api/outbox-file'
import { messageOf } from '#shared/problem'
import { normaliseRead } from '#shared/reads/normalise'
import { keepOwnerOf } from '../folder-owner'
import { withDevice } from '#shared/sync/identities'
import { HELP, readFlags, type Flags } from './flags'
import { listInputDevices } from './inputs/drivers'
import { readInputs } from './inputs/read'
import { loadModes, PLAIN_MODE, type Mode } from './modes/files'
import { openSwitchboard } from './modes/router'
import { notice, openOutput, printable, type Output } from './output'
import { openPost } from './paired/station'
import { openStore, storeFile } from './paired/store'

// As scanner-cli's.
const BAD_USAGE = 2

export const station = defineCommand({
  meta: { name: 'station', description: 'Keep a door or a stand with a hardware scanner and no screen' },
  args: HELP,
  async run({ rawArgs }) {
    // Whoever read the results has gone, as in `| head -1`.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))
    const status = await start(rawArgs)
    // A pipe may still hold results, and the readers of devices never end by themselves.
    await Promise.all([process.stdout, process.stderr].map(stream => new Promise(resolve => stream.write('', resolve))))
    process.exit(status)
  },
})

async function start(args: string[]): Promise<number> {
  let flags: Flags
  try {
    flags = readFlags(args)
  } catch (error) {
    notice(`${messageOf(error).replace(/\.?$/, '.')} See --help.`)
    return BAD_USAGE
  }
  if (flags['list-devices'])
    return list(
      ['PATH', 'NAME'],
      listInputDevices().map(({ path, name }) => [path, name]),
    )
  if (flags['list-modes'])
    return list(['NAME', 'ENDPOINT', 'TRIGGER', 'PREFIXES'], loadModes(flags['modes-dir'] ?? 'modes').map(modeRow))
  keepOwnerOf(flags.data)
  if (flags['save-outbox']) return saveOutbox(flags.data, flags['save-outbox'])
  return (flags.print ? printCodes : keepStation)(flags, openOutput(flags))
}

async function keepStation(flags: Flags, output: Output): Promise<number> {
  const isPairing = Boolean(flags.server ?? flags.token ?? flags.invite)
  const isPaired = isPairing || existsSync(storeFile(flags.data))
  const hasFiles = Boolean(flags['modes-dir'] ?? flags['default-mode']) || !isPaired
  const modes = hasFiles ? loadModes(flags['modes-dir'] ?? 'modes') : []
  if (isPaired && !flags['default-mode'] && !modes.some(({ name }) => name === PLAIN_MODE.name)) modes.unshift(PLAIN_MODE)
  const names = modes.map(({ name }) => name)
  const homeName = flags['default-mode'] ?? PLAIN_MODE.name
  const home = modes.find(({ name }) => name === homeName)
  if (!home) throw new Error(`Default mode ${homeName} not found. Available: ${names.join(', ') || 'none'}.`)
  const own = modes.filter(({ endpoint }) => !endpoint)
  if (own[0] && !isPaired)
    throw new Error(`${own[0].placeOf('name')}: endpoint is missing, and this station is not paired with Foyer.`)

  const post = isPairing || own.length > 0 ? await openPost(flags, own, output) : undefined
  const switchboard = openSwitchboard({ modes, home, idleSeconds: flags.idleSeconds, output, toFoyer: post?.take })
  const stopped = signalled().then(() => output.log('shutdown', { current_mode: switchboard.currentName() }))
  output.log('startup', { current_mode: home.name, modes: names })
  if (hasFiles) notice(`Starting in mode ${home.name}. Ready for scans.`)
  await Promise.race([readInputs(flags, output, switchboard.take).then(post?.finish), stopped])
  switchboard.close()
  return post?.close() ?? 0
}

async function printCodes(flags: Flags, output: Output): Promise<number> {
  const enough = Promise.withResolvers<undefined>()
  let left = flags.count ?? Infinity
  const reading = readInputs(flags, output, (line, source) => {
    const { text: code, ...marks } = normaliseRead(line)
    if (!code || left === 0) return
    console.log(flags.json ? JSON.stringify({ event: 'read', code, ...marks, source }) : code)
    if (--left === 0) enough.resolve(undefined)
  })
  await Promise.race([reading, enough.promise, signalled()])
  if (!flags.count || left === 0) return 0
  notice(`Read only ${flags.count - left} of ${flags.count} codes.`)
  return 1
}

function signalled(): Promise<unknown> {
  return new Promise(resolve => ['SIGINT', 'SIGTERM'].forEach(signal => process.on(signal, resolve)))
}

function saveOutbox(folder: string, file: string): number {
  if (!existsSync(storeFile(folder)))
    throw new Error(`${storeFile(folder)} does not exist. Name the station's folder with --data.`)
  const store = openStore(folder)
  const items = store.notOnServer().map(item => withDevice(item, store.state()))
  const text = JSON.stringify({ format: OUTBOX_FILE_FORMAT, savedAt: new Date().toISOString(), items }, null, 1)
  writeFileSync(file, text, { flag: 'wx', mode: 0o600 })
  notice(`Saved ${items.length} to ${file}. An organiser takes the file in under Devices.`)
  return 0
}

function modeRow({ name, endpoint, gate, direction, trigger, prefix_trigger: prefixes }: Mode): string[] {
  return [name, endpoint ?? ['Foyer', gate, direction].filter(Boolean).join(', '), trigger.join(), prefixes.join()]
}

function list(headings: string[], rows: string[][]): number {
  const table = [headings, ...rows]
  const widths = headings.map((_, column) => Math.max(...table.map(row => row[column]?.length ?? 0)))
  for (const row of table)
    console.log(printable(row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).trimEnd())
  return 0
}
