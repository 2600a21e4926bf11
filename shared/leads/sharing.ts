import * as v from 'valibot'
import { t } from '../i18n'

/** The guest's own fields that an event can share. Any other is `extra:` and its heading in the guest list. */
export const OWN_FIELDS = { name: 'Name', email: 'Email', company: 'Company', ticketType: 'Ticket type' } as const
export const EXTRA_FIELD = 'extra:'
export const DEFAULT_SHARED_FIELDS = ['name', 'email', 'company']

/** In English, as seals and exports hold it. Screens show it through `translateLabel`. */
export function labelOfField(field: string): string {
  return field.startsWith(EXTRA_FIELD) ? field.slice(EXTRA_FIELD.length) : OWN_FIELDS[field as keyof typeof OWN_FIELDS]
}

export function translateLabel(label: string): string {
  const field = (Object.keys(OWN_FIELDS) as (keyof typeof OWN_FIELDS)[]).find(own => OWN_FIELDS[own] === label)
  return field ? t(`leads.field.${field}`) : label
}

/** Whose word a guest's sharing flag is. */
export const CHOOSERS = ['default', 'list', 'organiser', 'guest'] as const
export type Chooser = (typeof CHOOSERS)[number]

export const ContactLines = v.object({ name: v.string(), email: v.string(), company: v.string(), phone: v.string() })

/** What a badge tells a stand. */
export const Details = v.object({ ...ContactLines.entries, more: v.array(v.object({ label: v.string(), value: v.string() })) })
export type Details = v.InferOutput<typeof Details>

export const NOBODY: Details = { name: '', email: '', company: '', phone: '', more: [] }
