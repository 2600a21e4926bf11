import '#shared/i18n/english'
import { defineCommand, runCommand, runMain } from 'citty'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { version } from '../package.json'
import { backup } from './backup'
import { invite } from './invite'
import { move } from './move'
import { restore } from './restore'
import { serve } from './serve'
import { station } from './station/command'

const subCommands = { serve, invite, backup, restore, move, station }
const foyer = defineCommand({
  meta: () => ({ name: 'foyer', version, description: t('command.help.main.summary') }),
  subCommands,
})

// On an older Node the launcher starts this as its child, which must exit when the launcher does.
process.channel?.unref()
process.once('disconnect', () => process.exit(1))
// It may have died while this file was loading.
if (process.send && !process.connected) process.exit(1)

const rawArgs = process.argv.slice(2)
if (rawArgs.length === 0 || rawArgs.some(arg => ['--help', '-h', '--version'].includes(arg))) {
  await runMain(foyer, { rawArgs: rawArgs.length === 0 ? ['--help'] : rawArgs })
} else {
  if (!Object.hasOwn(subCommands, rawArgs[0] ?? ''))
    fail(t('command.usage.unknownCommand', { name: String(rawArgs[0]), commands: Object.keys(subCommands).join(', ') }))
  await runCommand(foyer, { rawArgs }).catch(fail)
}

/** One line, where citty's own runner would print the usage or a stack. */
function fail(error: unknown): never {
  console.error(`foyer: ${messageOf(error)}`)
  process.exit(1)
}
