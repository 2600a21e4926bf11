import { parseWebUrl } from '#shared/codes/classify'
import { commonStart } from '#shared/codes/guessable'
import { presentEvent } from '#server/features/events/events'
import type { EventWrite } from '#server/platform/db/in-event'
import type { ListedGuest } from './read-row'
import { forEachInSlices } from './slices'

/**
 * What the codes that are URLs start with, one prefix for each site. Every device is told
 * them, so a prefix holds only what two tickets share, and never part of a ticket's secret.
 */
export async function ticketPrefixesOf(listed: ListedGuest[]): Promise<string[]> {
  const startBySite = new Map<string, { start: string; isShared: boolean }>()
  await forEachInSlices(listed, ({ code, fault }) => {
    const site = fault ? undefined : /^https?:\/\/[^/]+\//i.exec(code)?.[0]
    if (!site) return
    const known = startBySite.get(site)
    startBySite.set(site, { start: commonStart(known?.start ?? code, code), isShared: !!known })
  })
  return [...startBySite]
    .filter(([site]) => parseWebUrl(site))
    .map(([site, { start, isShared }]) => (isShared ? start.replace(/[^/=?#]*$/, '') : site))
}

export async function addTicketPrefixes({ trx, event }: EventWrite, prefixes: string[]): Promise<void> {
  const known = presentEvent(event).ticketPrefixes
  const added = prefixes.filter(prefix => !known.some(old => prefix.startsWith(old)))
  if (added.length === 0) return
  await trx
    .updateTable('events')
    .set({ ticketPrefixes: JSON.stringify([...known, ...added]) })
    .where('id', '=', event.id)
    .execute()
}
