import { existsSync, writeFileSync } from 'node:fs'
import { defineCommand } from 'citty'
import { OUTBOX_FILE_FORMAT } from '#shared/api/outbox-file'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { normaliseRead } from '#shared/reads/normalise'
import { withDevice } from '#shared/sync/identities'
import { keepOwnerOf } from '../folder-owner'
import { notice, printable } from '../terminal'
import { flagsForHelp, readFlags, type Flags } from './flags'
import { listInputDevices } from './inputs/drivers'
import { readInputs } from './inputs/read'
import { loadModes, BUILT_IN_MODE, type Mode } from './modes/files'
import { createRouter } from './modes/router'
import { openOutput, type Output } from './output'
import { openPairedStation } from './paired/station'
import { openStore, storeFile } from './paired/store'

// The exit code that scanner-cli uses.
const BAD_USAGE = 2

export const station = defineCommand({
  meta: () => ({ name: 'station', description: t('command.help.station.summary') }),
  args: flagsForHelp,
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
    notice(t('command.usage.seeHelp', { reason: messageOf(error).replace(/\.$/, '') }))
    return BAD_USAGE
  }
  if (flags['list-devices'])
    return printTable(
      [t('command.station.heading.path'), t('command.station.heading.name')],
      listInputDevices().map(({ path, name }) => [path, name]),
    )
  if (flags['list-modes'])
    return printTable(
      (['name', 'endpoint', 'trigger', 'prefixes'] as const).map(column => t(`command.station.heading.${column}`)),
      loadModes(flags['modes-dir'] ?? 'modes').map(modeRow),
    )
  keepOwnerOf(flags.data)
  if (flags['save-outbox']) return saveOutbox(flags.data, flags['save-outbox'])
  return (flags.print ? printCodes : runStation)(flags, openOutput(flags))
}

async function runStation(flags: Flags, output: Output): Promise<number> {
  const isPairing = Boolean(flags.server ?? flags.token ?? flags.invite)
  const isPaired = isPairing || existsSync(storeFile(flags.data))
  const hasFiles = Boolean(flags['modes-dir'] ?? flags['default-mode']) || !isPaired
  const modes = hasFiles ? loadModes(flags['modes-dir'] ?? 'modes') : []
  if (isPaired && !flags['default-mode'] && !modes.some(({ name }) => name === BUILT_IN_MODE.name)) modes.unshift(BUILT_IN_MODE)
  const names = modes.map(({ name }) => name)
  const defaultName = flags['default-mode'] ?? BUILT_IN_MODE.name
  const defaultMode = modes.find(({ name }) => name === defaultName)
  if (!defaultMode)
    throw new Error(t('command.mode.noDefault', { name: defaultName, available: names.join(', ') || t('command.none') }))
  const foyerModes = modes.filter(({ endpoint }) => !endpoint)
  if (foyerModes[0] && !isPaired) throw new Error(t('command.mode.notPaired', { location: foyerModes[0].locationOf('name') }))

  const paired = isPairing || foyerModes.length > 0 ? await openPairedStation(flags, foyerModes, output) : undefined
  const router = createRouter({ modes, defaultMode, idleSeconds: flags.idleSeconds, output, sendToFoyer: paired?.take })
  const stopped = untilSignal().then(() => output.log('shutdown', { current_mode: router.currentName() }))
  output.log('startup', { current_mode: defaultMode.name, modes: names })
  if (hasFiles) notice(t('command.mode.starting', { name: defaultMode.name }))
  await Promise.race([readInputs(flags, output, router.take).then(paired?.finish), stopped])
  router.close()
  return paired?.close() ?? 0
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
  await Promise.race([reading, enough.promise, untilSignal()])
  if (!flags.count || left === 0) return 0
  notice(t('command.station.tooFewCodes', { read: flags.count - left, count: flags.count }))
  return 1
}

function untilSignal(): Promise<unknown> {
  return new Promise(resolve => ['SIGINT', 'SIGTERM'].forEach(signal => process.on(signal, resolve)))
}

function saveOutbox(folder: string, file: string): number {
  if (!existsSync(storeFile(folder))) throw new Error(t('command.station.noStore', { file: storeFile(folder) }))
  const store = openStore(folder)
  const items = store.notOnServer().map(item => withDevice(item, store.state()))
  const text = JSON.stringify({ format: OUTBOX_FILE_FORMAT, savedAt: new Date().toISOString(), items }, null, 1)
  writeFileSync(file, text, { flag: 'wx', mode: 0o600 })
  notice(t('command.station.saved', { saved: String(items.length), file }))
  return 0
}

function modeRow({ name, endpoint, gate, direction, trigger, prefix_trigger: prefixes }: Mode): string[] {
  return [name, endpoint ?? ['Foyer', gate, direction].filter(Boolean).join(', '), trigger.join(), prefixes.join()]
}

function printTable(headings: string[], rows: string[][]): number {
  const table = [headings, ...rows]
  const widths = headings.map((_, column) => Math.max(...table.map(row => row[column]?.length ?? 0)))
  for (const row of table)
    console.log(printable(row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).trimEnd())
  return 0
}
