import type { LinkedBroadcast } from '#shared/api/broadcasts'
import { typedCode } from '#shared/broadcast/facts'
import { describeLanguage, languageInWords } from '#shared/broadcast-text'
import { parseBroadcast } from '#shared/broadcast/parse'
import type { Db } from '#server/platform/db/schema'
import { textParam } from '#server/platform/http/query'
import type { Sign } from '#server/features/print/pdf-worker/sign'
import type { Print } from '#server/features/print/replies'
import { paperOf, withSigns } from '#server/features/print/signs'
import { listBroadcasts, noSuchBroadcast, withLink } from './broadcasts'

// The organiser cannot reword a language's own name, so it is printed only in scripts that are sure to have a font.
const SURE_TO_PRINT = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic} ]+$/u

function signOf({ id, name, hall, language, uri, url }: LinkedBroadcast): Sign {
  const code = typedCode(parseBroadcast(uri))
  const { name: inEnglish, ownName = '' } = describeLanguage(language)
  return {
    id,
    title: name,
    codes: [
      { text: url, label: 'Camera app' },
      { text: uri, label: 'Bluetooth settings' },
    ],
    lines: [
      `${hall} · ${SURE_TO_PRINT.test(ownName) ? languageInWords(language) : inEnglish}`,
      ...(code ? [`Broadcast code: ${code}`] : []),
      'Listen with Auracast earbuds or hearing aids.',
      "Left: your phone's camera shows you how.",
      "Right: scan in Bluetooth settings or a hearing aid's app.",
    ],
  }
}

export async function withBroadcastSigns<T>(
  db: Db,
  origin: string,
  eventId: string,
  query: Record<string, unknown>,
  use: (print: Print) => Promise<T>,
): Promise<T> {
  const wanted = textParam(query, 'broadcast')?.toLowerCase()
  const broadcasts = (await listBroadcasts(db, eventId)).filter(({ id }) => !wanted || id === wanted)
  if (wanted && broadcasts.length === 0) throw noSuchBroadcast()
  const signs = broadcasts.map(broadcast => signOf(withLink(origin, broadcast)))
  const subject = wanted ? `sign ${broadcasts[0]?.name}` : 'broadcast signs'
  return withSigns(db, eventId, { signs, paper: paperOf(query), subject }, use)
}
