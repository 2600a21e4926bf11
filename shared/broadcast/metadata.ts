import { fromLittleEndian, littleEndian, readableText, utf8 } from './bytes'
import { BroadcastError, type Rule } from './faults'

export interface Metadata {
  preferredContexts?: number
  contexts?: number
  programme?: string
  /** Three letters of ISO 639-3. */
  language?: string
  parentalRating?: number
  /** From whoever made the code: not to be trusted. */
  programmeUrl?: string
  /** The kind of assistance. 0, "unspecified", counts too. */
  assistedListening?: number
  name?: string
  /** Entries of other types, kept so that they can be written again. */
  others?: { type: number; value: Uint8Array }[]
}

interface Entry<T> {
  type: number
  read(bytes: Uint8Array): T | undefined
  write(value: T): ArrayLike<number>
}
type Known = Required<Omit<Metadata, 'others'>>

export const LANGUAGE = /^[a-z]{3}$/
const MAX_VALUE_BYTES = 254

const text = { read: readableText, write: utf8 }
const number = (size: number) => ({
  read: (bytes: Uint8Array) => (bytes.length === size ? fromLittleEndian(bytes) : undefined),
  write: (value: number) => littleEndian(value, size),
})

const ENTRIES: { [Field in keyof Known]: Entry<Known[Field]> } = {
  preferredContexts: { type: 0x01, ...number(2) },
  contexts: { type: 0x02, ...number(2) },
  programme: { type: 0x03, ...text },
  language: { type: 0x04, read: bytes => readableText(bytes)?.toLowerCase().match(LANGUAGE)?.[0], write: utf8 },
  parentalRating: { type: 0x06, ...number(1) },
  programmeUrl: { type: 0x07, ...text },
  assistedListening: { type: 0x0a, ...number(1) },
  name: { type: 0x0b, ...text },
}
const FIELDS = Object.entries<Entry<unknown>>(ENTRIES) as [keyof Known, Entry<unknown>][]

/** Reads entries of a length, a type and a value. A faulty entry does not affect the others. */
export function readMetadata(bytes: Uint8Array, report: (rule: Rule) => void): Metadata {
  const metadata: Metadata = {}
  for (let rest = bytes; rest.length > 0; rest = rest.subarray(1 + (rest[0] ?? 0))) {
    const [length = 0, type = 0] = rest
    if (length >= rest.length) {
      report({ code: 'cut_off' })
      break
    }
    if (length === 0) continue
    const value = rest.slice(2, 1 + length)
    const known = FIELDS.find(([, entry]) => entry.type === type)
    if (!known) {
      ;(metadata.others ??= []).push({ type, value })
      continue
    }
    const [field, { read }] = known
    const content = read(value)
    if (content !== undefined) Object.assign(metadata, { [field]: content })
    else if (value.length > 0) report({ code: 'unreadable_entry', params: { entry: field } })
  }
  return metadata
}

export function writeMetadata(metadata: Metadata): Uint8Array {
  const entries = [
    ...FIELDS.filter(([field]) => metadata[field] !== undefined).map(([field, { type, write }]) => ({
      type,
      field,
      value: write(metadata[field]),
    })),
    ...(metadata.others ?? []).map(other => ({ ...other, field: 'otherEntry' as const })),
  ]
  return Uint8Array.from(
    entries.flatMap(({ type, field, value }) => {
      if (value.length > MAX_VALUE_BYTES)
        throw new BroadcastError({ field, code: 'too_long', params: { max: String(MAX_VALUE_BYTES), type: String(type) } })
      return [value.length + 1, type, ...Array.from(value)]
    }),
  )
}
