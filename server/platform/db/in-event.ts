import { refusal } from '../refusal'
import { announceChange } from './changes'
import type { Db, EventRow, Trx } from './schema'

export interface EventWrite {
  trx: Trx
  event: EventRow
  /** The event's next number. */
  next: () => number
  /** Calls `listener` with the event's counter once this write has committed, and never if it is rolled back. */
  onCommit: (listener: (counter: number) => void) => void
}

/**
 * Runs `work` as the event's only writer. Its numbers therefore rise in commit order, which
 * sync cursors rely on, and of two doors with one ticket the second sees the first.
 */
export async function inEvent<T>(db: Db, eventId: string, work: (write: EventWrite) => Promise<T>): Promise<T> {
  const listeners: ((counter: number) => void)[] = []
  const committed = await db.transaction().execute(async trx => {
    // Writing first takes SQLite's write lock, or PostgreSQL's lock on this row.
    const event = await trx
      .updateTable('events')
      .set(({ ref }) => ({ counter: ref('counter') }))
      .where('id', '=', eventId)
      .where('deletedAt', 'is', null)
      .returningAll()
      .executeTakeFirst()
    if (!event) throw refusal('not_found.event')
    let { counter } = event
    const result = await work({ trx, event, next: () => ++counter, onCommit: listener => void listeners.push(listener) })
    if (counter !== event.counter) await trx.updateTable('events').set({ counter }).where('id', '=', eventId).execute()
    return { result, counter }
  })
  for (const listener of listeners) listener(committed.counter)
  announceChange(eventId)
  return committed.result
}
