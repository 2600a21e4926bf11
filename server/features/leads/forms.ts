import type { ContactForm } from '#shared/api/leads'
import { findStand, loadStandAndEvent } from '#server/features/stands/stands'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { limitPerMinute } from '#server/platform/rate-limit'
import { refusal } from '#server/platform/refusal'
import { storeEntry } from './notes'

const perMinute = (name: string, points: number) => limitPerMinute(name, points, 'too_fast.forms')
// A hall shares one address, so those limits allow for a talk's audience answering one slide.
const LIMITERS = {
  repeats: perMinute('repeats', 10),
  guest: perMinute('guest', 30),
  stand: perMinute('stand', 600),
  address: perMinute('address', 3000),
}

/** Checks the narrowest limit first, so that one sender's flood does not use up the hall's. A refused phone retries later. */
export async function limitFormRate(
  db: Db,
  address: string,
  standId: string,
  sender: DeviceRow | undefined,
  email: string,
): Promise<void> {
  if (sender?.guestId) return LIMITERS.guest.count(db, sender.guestId)
  await LIMITERS.repeats.count(db, `${address} ${standId} ${email.toLowerCase()}`)
  await LIMITERS.stand.count(db, `${address} ${standId}`)
  await LIMITERS.address.count(db, address)
}

/** Only a personal invite ties a form to a guest. Typing somebody's email starts a lead of its own. */
export async function recordContactForm(
  db: Db,
  standId: string,
  device: DeviceRow | undefined,
  form: ContactForm,
): Promise<void> {
  const { event } = await loadStandAndEvent(db, standId)
  const { id, writtenAt, message, answers, ...contact } = form
  const sender = device?.role === 'guest' && device.eventId === event.id ? device : undefined
  const isStored = await inEvent(db, event.id, async write => {
    // It may have been deleted while this waited for its turn.
    if (!(await findStand(write.trx, standId))) throw refusal('not_found.stand')
    return storeEntry(write, {
      id,
      exhibitorId: standId,
      deviceId: sender?.id ?? null,
      source: 'form',
      guestId: sender?.guestId ?? null,
      rootId: sender?.guestId ? null : id,
      contact: JSON.stringify(contact),
      text: message,
      facts: JSON.stringify({ answers }),
      // A sender's clock is unchecked, and must not put a lead before the fair.
      writtenAt: Math.max(Date.parse(writtenAt), event.createdAt),
    })
  })
  if (!isStored) throw refusal('bad_input.form_id_taken')
}
