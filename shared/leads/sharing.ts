import * as v from 'valibot'

/** The guest's own fields that an event can share. Any other is `extra:` and its heading in the guest list. */
export const OWN_FIELDS = { name: 'Name', email: 'Email', company: 'Company', ticketType: 'Ticket type' } as const
export const EXTRA_FIELD = 'extra:'
export const DEFAULT_SHARED_FIELDS = ['name', 'email', 'company']

export function labelOfField(field: string): string {
  return field.startsWith(EXTRA_FIELD) ? field.slice(EXTRA_FIELD.length) : OWN_FIELDS[field as keyof typeof OWN_FIELDS]
}

/** Whose word a guest's sharing flag is. */
export const CHOOSERS = ['default', 'list', 'organiser', 'guest'] as const
export type Chooser = (typeof CHOOSERS)[number]

export const ContactLines = v.object({ name: v.string(), email: v.string(), company: v.string(), phone: v.string() })

/** What a badge tells a stand. */
export const Details = v.object({ ...ContactLines.entries, more: v.array(v.object({ label: v.string(), value: v.string() })) })
export type Details = v.InferOutput<typeof Details>

export const NOBODY: Details = { name: '', email: '', company: '', phone: '', more: [] }
