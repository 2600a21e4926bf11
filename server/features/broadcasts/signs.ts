import type { LinkedBroadcast } from '#shared/api/broadcasts'
import type { SignPaper } from '#shared/api/print'
import { typedCode } from '#shared/broadcast/model'
import { parseBroadcast } from '#shared/broadcast/parse'
import { describeLanguage, languageInWords } from '#shared/broadcast-text'
import { t } from '#shared/i18n'
import { problem } from '#shared/problem'
import type { Sign } from '#server/features/print/pdf-worker/sign'
import type { Print } from '#server/features/print/replies'
import { withSigns } from '#server/features/print/signs'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { listBroadcasts, withLink } from './broadcasts'

// The organiser cannot reword a language's own name, so it is printed only in scripts that are sure to have a font.
const SURE_TO_PRINT = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic} ]+$/u

function signOf({ id, name, hall, language, uri, url }: LinkedBroadcast): Sign {
  const code = typedCode(parseBroadcast(uri))
  const { name: languageName, ownName = '' } = describeLanguage(language)
  return {
    id,
    title: name,
    codes: [
      { text: url, label: t('broadcasts.sign.cameraLabel') },
      { text: uri, label: t('broadcasts.sign.settingsLabel') },
    ],
    lines: [
      `${hall} · ${SURE_TO_PRINT.test(ownName) ? languageInWords(language) : languageName}`,
      ...(code ? [t('broadcasts.sign.code', { code })] : []),
      t('broadcasts.sign.listen'),
      t('broadcasts.sign.left'),
      t('broadcasts.sign.right'),
    ],
  }
}

export async function withBroadcastSigns<T>(
  db: Db,
  origin: string,
  eventId: string,
  query: { paper: SignPaper; broadcast?: string },
  use: (print: Print) => Promise<T>,
): Promise<T> {
  const wanted = query.broadcast?.toLowerCase()
  const broadcasts = (await listBroadcasts(db, eventId)).filter(({ id }) => !wanted || id === wanted)
  if (wanted && broadcasts.length === 0) throw refusal('not_found.broadcast')
  const signs = broadcasts.map(broadcast => signOf(withLink(origin, broadcast)))
  const subject = wanted ? t('print.files.sign', { name: broadcasts[0]?.name ?? '' }) : t('print.files.broadcastSigns')
  const whyEmpty = problem('nothing_to_print.broadcast_signs')
  return withSigns(db, eventId, { signs, paper: query.paper, subject, whyEmpty }, use)
}
