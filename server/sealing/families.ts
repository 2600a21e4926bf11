import { CodeFamilies } from '#shared/codes/guessable'
import type { Db } from '../db/schema'
import { giveWay } from '../live/give-way'
import { keptByEvent } from '../live/kept'

const CODES_PER_SLICE = 1000

const kept = keptByEvent((_: Db) => ({ families: new CodeFamilies(), isLoaded: false }))

/** What the event's codes have in common. Call it from the sealing line, and `add` the codes that are about to be judged. */
export async function familiesOf(db: Db, eventId: string): Promise<CodeFamilies> {
  const held = kept(db, eventId)
  for (let after = ''; !held.isLoaded; await giveWay()) {
    const codes = await db
      .selectFrom('codes')
      .select(['code', 'folded'])
      .where('eventId', '=', eventId)
      .where('folded', '>', after)
      .orderBy('folded')
      .limit(CODES_PER_SLICE)
      .execute()
    for (const { code } of codes) held.families.add(code)
    after = codes.at(-1)?.folded ?? after
    held.isLoaded = codes.length < CODES_PER_SLICE
  }
  return held.families
}
