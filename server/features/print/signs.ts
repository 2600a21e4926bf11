import { SIGN_PAPERS, type SignPaper } from '#shared/api/print'
import type { Db } from '#server/platform/db/schema'
import { loadEvent } from '#server/features/events/events'
import { textParam } from '#server/platform/http/query'
import { listStands, withUrl } from '#server/features/stands/stands'
import { notFound } from '#server/platform/refusal'
import { choiceParam } from './choice'
import type { Sign } from './pdf-worker/sign'
import type { Print } from './replies'
import { withJob } from './jobs'

type Use<T> = (print: Print) => Promise<T>

export const paperOf = (query: Record<string, unknown>) => choiceParam(query, 'paper', SIGN_PAPERS)

/** Lays out signs of any kind, one a page, under the event's name. `subject` ends the file's name. */
export async function withSigns<T>(
  db: Db,
  eventId: string,
  { signs, paper, subject }: { signs: Sign[]; paper: SignPaper; subject: string },
  use: Use<T>,
): Promise<T> {
  const { id, name, timezone } = await loadEvent(db, eventId)
  return withJob(async ask => {
    const plan = await ask('layOutSigns', { id, name, timezone }, signs, paper)
    return use({ ask, plan, title: `${name} ${subject}`, whyEmpty: `This event has no ${subject} to print yet.` })
  })
}

export async function withStandSigns<T>(
  db: Db,
  origin: string,
  eventId: string,
  query: Record<string, unknown>,
  use: Use<T>,
): Promise<T> {
  const standId = textParam(query, 'stand')?.toLowerCase()
  const stands = (await listStands(db, eventId)).filter(({ id }) => !standId || id === standId)
  if (standId && stands.length === 0) throw notFound('stand in this event')
  const signs = stands.map((stand): Sign => ({
    id: stand.id,
    title: stand.name,
    codes: [{ text: withUrl(origin, stand).url, label: 'Scan to stay in touch' }],
    lines: ["Point your phone's camera at the code", 'and leave us your contact details.'],
  }))
  const subject = standId ? `sign ${stands[0]?.name}` : 'stand signs'
  return withSigns(db, eventId, { signs, paper: paperOf(query), subject }, use)
}

export function withPoster<T>(
  db: Db,
  eventId: string,
  paper: SignPaper,
  invite: { url: string; code: string },
  use: Use<T>,
): Promise<T> {
  const { host, pathname } = new URL(invite.url)
  const poster: Sign = {
    id: eventId,
    title: 'Welcome',
    codes: [{ text: invite.url, label: 'Scan to join as a guest' }],
    lines: ['Leave your details at stands and find broadcasts.', `No camera? Open ${host}${pathname} and type ${invite.code}`],
  }
  return withSigns(db, eventId, { signs: [poster], paper, subject: 'poster' }, use)
}
