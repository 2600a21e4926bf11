import * as v from 'valibot'
import { Id, Name, oneOf, rule } from '../fields'
import { ROLES } from '../roles'

export const OUTBOX_FILE_FORMAT = 'foyer-outbox'

export const SavedDevice = v.object({
  name: Name,
  role: oneOf(ROLES),
  eventId: v.nullable(Id),
  exhibitorId: v.nullable(Id),
  guestId: v.nullable(Id),
  gateId: v.nullable(Id),
})
export type SavedDevice = v.InferOutput<typeof SavedDevice>

export const SavedItem = v.object({
  version: v.literal(1, rule('newer_version')),
  kind: oneOf(['scan', 'note', 'contact', 'picture', 'choice']),
  deviceId: v.nullable(Id),
  /** Describes that device, if a restore has made the server forget it. */
  device: v.optional(SavedDevice),
  exhibitorId: v.optional(Id),
  body: v.unknown(),
})

export const SavedPicture = v.object({ id: Id, base64: v.string(rule('not_text')) })

/** A phone's unsent items, saved for the organiser to take in. It holds no token. */
export const OutboxFile = v.object({
  format: v.literal(OUTBOX_FILE_FORMAT, rule('not_outbox_file')),
  items: v.array(v.unknown(), rule('not_list')),
})
