import type { BulkInvite } from '#shared/api/bulk-invites'
import type { SignPaper } from '#shared/api/print'
import { describePlace } from '#shared/api/stands'
import { t } from '#shared/i18n'
import { problem, type Problem } from '#shared/problem'
import { describeDayOf } from '#shared/time'
import { loadEvent } from '#server/features/events/events'
import { compareByPlace } from '#server/features/stands/names'
import { listStands, withUrl } from '#server/features/stands/stands'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { withJob } from './jobs'
import type { Sign } from './pdf-worker/sign'
import type { Print } from './replies'

type Use<T> = (print: Print) => Promise<T>

/** Lays out signs of any kind, one a page, under the event's name. `subject` ends the file's name. */
export async function withSigns<T>(
  db: Db,
  eventId: string,
  { signs, paper, subject, whyEmpty }: { signs: Sign[]; paper: SignPaper; subject: string; whyEmpty?: Problem },
  use: Use<T>,
): Promise<T> {
  const { id, name, timezone } = await loadEvent(db, eventId)
  return withJob(async job => {
    const plan = await job.layOutSigns({ id, name, timezone }, signs, paper)
    return use({ job, plan, title: `${name} ${subject}`, whyEmpty })
  })
}

export async function withStandSigns<T>(
  db: Db,
  origin: string,
  eventId: string,
  query: { paper: SignPaper; stand?: string },
  use: Use<T>,
): Promise<T> {
  const standId = query.stand?.toLowerCase()
  const stands = (await listStands(db, eventId)).filter(({ id }) => !standId || id === standId)
  if (standId && stands.length === 0) throw refusal('not_found.stand_in_event')
  const signs = stands.map((stand): Sign => ({
    id: stand.id,
    title: stand.name,
    codes: [{ text: withUrl(origin, stand).url, label: t('print.standSign.label') }],
    lines: t('print.standSign.text').split('\n'),
  }))
  const subject = standId ? t('print.files.sign', { name: stands[0]?.name ?? '' }) : t('print.files.standSigns')
  return withSigns(db, eventId, { signs, paper: query.paper, subject, whyEmpty: problem('nothing_to_print.stand_signs') }, use)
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
    title: t('print.poster.title'),
    codes: [{ text: invite.url, label: t('print.poster.label') }],
    lines: [t('print.poster.text'), t('print.poster.noCamera', { address: host + pathname, code: invite.code })],
  }
  return withSigns(db, eventId, { signs: [poster], paper, subject: t('print.files.poster') }, use)
}

/** A page to hand to each stand's team, in the order of the halls. It must not look like the sign that they put up. */
export async function withStandInvites<T>(
  db: Db,
  eventId: string,
  paper: SignPaper,
  pages: AsyncIterable<BulkInvite[]>,
  use: Use<T>,
): Promise<T> {
  const { timezone } = await loadEvent(db, eventId)
  const invites = []
  for await (const page of pages)
    invites.push(...page.map(({ hall = '', number = '', ...invite }) => ({ ...invite, hall, number })))
  const signs = invites.sort(compareByPlace).map((invite): Sign => {
    const { host, pathname } = new URL(invite.url)
    const lastDay = invite.expiresAt && describeDayOf(invite.expiresAt, timezone)
    return {
      id: invite.exhibitorId ?? '',
      title: invite.name,
      subtitle: describePlace(invite),
      codes: [{ text: invite.url, label: t('print.standInvite.label') }],
      lines: [
        ...t('print.standInvite.text').split('\n'),
        t('print.poster.noCamera', { address: host + pathname, code: invite.code }),
        ...(lastDay ? [t('print.standInvite.until', { day: lastDay })] : []),
      ],
      warning: t('print.standInvite.warning'),
    }
  })
  const whyEmpty = problem('nothing_to_print.stand_signs')
  return withSigns(db, eventId, { signs, paper, subject: t('print.files.standInvites'), whyEmpty }, use)
}
