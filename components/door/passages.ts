import type { Passage } from '#shared/admission/model'
import { serverNow } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import type { Phone } from '~/offline/database'

/** When and where, as in "09:12, North gate". */
export function describePassage({ at, gateId }: Passage, phone: Phone): string {
  const { gates = [], timezone = 'UTC' } = phone.fair ?? {}
  return [describeMoment(at, timezone, serverNow(phone)), gates.find(({ id }) => id === gateId)?.name].filter(Boolean).join(', ')
}
