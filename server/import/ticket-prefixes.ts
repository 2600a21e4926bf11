import { parseWebUrl } from '#shared/codes/classify'
import { commonStart } from '#shared/codes/guessable'
import type { EventWrite } from '../db/in-event'
import { presentEvent } from '../events/events'

/**
 * What the codes that are URLs start with, one prefix for each site. Every device is told
 * them, so a prefix holds only what two tickets share, and never part of a ticket's secret.
 */
function ticketPrefixesOf(codes: string[]): string[] {
  const bySite = Map.groupBy(codes, code => /^https?:\/\/[^/]+\//i.exec(code)?.[0])
  return [...bySite].flatMap(([site, urls]) => {
    if (!site || !parseWebUrl(site)) return []
    return urls.length === 1 ? [site] : [urls.reduce(commonStart).replace(/[^/=?#]*$/, '')]
  })
}

export async function addTicketPrefixes({ trx, event }: EventWrite, codes: string[]): Promise<void> {
  const known = presentEvent(event).ticketPrefixes
  const added = ticketPrefixesOf(codes).filter(prefix => !known.some(old => prefix.startsWith(old)))
  if (added.length === 0) return
  await trx
    .updateTable('events')
    .set({ ticketPrefixes: JSON.stringify([...known, ...added]) })
    .where('id', '=', event.id)
    .execute()
}
