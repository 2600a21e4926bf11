import type { NitroApp } from 'nitropack'
import { offerDemo } from '#server/features/demo/demo'
import { SERVER_START } from '#server/features/pairing/invites'
import { settingUp } from '#server/platform/db/open'
import { writeSetting } from '#server/platform/db/settings'
import { announceClose, announceStart, announceStop } from '#server/platform/scheduling/lifecycle'
import { openDataFolder } from './data-folder'
import { printOrganiserInvite } from './invite'

/** A Nitro plugin that does for `npm run dev` what `foyer serve` does for the build. It runs again at each reload. */
export default function startForDevelopment({ h3App, hooks }: NitroApp): void {
  const ready = setUp()
  const { handler } = h3App
  h3App.handler = http => ready.then(() => handler(http))
  hooks.hook('close', () => announceStop().then(announceClose))
}

/** scripts/run.mjs sets the environment. */
async function setUp(): Promise<void> {
  const { FOYER_DATA_DIR = '', FOYER_DEV_ORIGIN = '', FOYER_DEV_DEMO, FOYER_DEV_STARTED_AT } = process.env
  const db = await openDataFolder(FOYER_DATA_DIR)
  if (FOYER_DEV_DEMO) await settingUp(db, () => offerDemo(db))
  await writeSetting(db, 'address', FOYER_DEV_ORIGIN)
  const printed = await db
    .selectFrom('invites')
    .select('id')
    .where('madeBy', '=', SERVER_START)
    .where('createdAt', '>=', Number(FOYER_DEV_STARTED_AT))
    .executeTakeFirst()
  if (!printed) await printOrganiserInvite(db, FOYER_DEV_ORIGIN, { withQr: false, isStart: true })
  await db.destroy()
  void announceStart()
}
