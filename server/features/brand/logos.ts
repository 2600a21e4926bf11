import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import pLimit from 'p-limit'
import type { LogoSize } from '#shared/api/brand'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal, Refusal } from '#server/platform/refusal'
import type { Conversion, LogoFiles } from './logo-worker'

const TIMEOUT_MS = 20_000

const oneAtATime = pLimit(1)

/** Stores PNGs of our own making, and never the file that was sent. Returns the logo's id, which changes with the picture. */
export async function saveLogo(db: Db, eventId: string, file: Buffer): Promise<string> {
  const { screen, print } = await oneAtATime(convert, file)
  const logo = { id: randomUUID(), eventId, screen: Buffer.from(screen), print: Buffer.from(print) }
  await inEvent(db, eventId, async ({ trx }) => {
    await trx.deleteFrom('logos').where('eventId', '=', eventId).execute()
    await trx.insertInto('logos').values(logo).execute()
    await trx.updateTable('events').set({ logoId: logo.id }).where('id', '=', eventId).execute()
  })
  return logo.id
}

export function removeLogo(db: Db, eventId: string): Promise<void> {
  return inEvent(db, eventId, async ({ trx }) => {
    await trx.deleteFrom('logos').where('eventId', '=', eventId).execute()
    await trx.updateTable('events').set({ logoId: null }).where('id', '=', eventId).execute()
  })
}

/** An 8-bit RGBA PNG without interlacing, which a PDF or a mail can take as it is. */
export async function findLogo(db: Db, id: string, size: LogoSize): Promise<Buffer | undefined> {
  return (await db.selectFrom('logos').select(size).where('id', '=', id).executeTakeFirst())?.[size]
}

/** In a thread of its own, so that no door waits and a drawing that never ends can be stopped. */
async function convert(file: Buffer): Promise<LogoFiles> {
  const worker = new Worker(new URL('logo-worker.mjs', import.meta.url), { workerData: file })
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  try {
    const [result] = (await once(worker, 'message', { signal })) as [Conversion]
    if ('problem' in result) throw new Refusal(result.problem)
    return result
  } catch (error) {
    throw signal.aborted ? refusal('bad_logo.too_complex') : error
  } finally {
    await worker.terminate()
  }
}
