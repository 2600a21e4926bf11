// A guest's `edits` name the details that were changed by hand, each with the value that the guest list has for it.
import { EXTRA_FIELD } from '#shared/leads/sharing'
import { problem, type Problem } from '#shared/problem'
import type { GuestDetails, GuestRow } from '#server/platform/db/schema'

/** By the name of a detail, or by `EXTRA_FIELD` and a heading. A missing extra field counts as empty. */
type Fields = Record<string, string | number>

export const NO_EDITS = '{}'

function fieldsOf({ extra = '{}', ...details }: Partial<GuestDetails>): Fields {
  const extras = Object.entries<string>(JSON.parse(extra)).map(([heading, value]) => [EXTRA_FIELD + heading, value])
  return { ...details, ...Object.fromEntries(extras) }
}

/** The guest's `edits` after these changes by hand. A detail that is changed back belongs to the list again. */
export function editsAfter(guest: GuestRow, changes: Partial<GuestDetails>): string {
  const edits: Fields = JSON.parse(guest.edits)
  const [before, after] = [fieldsOf(guest), fieldsOf({ ...guest, ...changes })]
  for (const field of Object.keys({ ...before, ...after })) {
    const [was = '', is = ''] = [before[field], after[field]]
    if (was !== is) edits[field] ??= was
  }
  return JSON.stringify(Object.fromEntries(Object.entries(edits).filter(([field, listed]) => listed !== (after[field] ?? ''))))
}

/** The guest as the list knows them. */
export function asListed<Guest extends Pick<GuestRow, 'edits'>>(guest: Guest): Guest {
  return guest.edits === NO_EDITS ? guest : { ...guest, ...JSON.parse(guest.edits) }
}

interface KeptEdit {
  field: string
  kept: string | number
  listed: string | number
}

/**
 * Takes out of `details`, which a list states, what would undo a change by hand. A refund or an objection to sharing that is new
 * in the list wins. With `overwrites`, all that the list states does.
 */
export function protectEdits(guest: GuestRow, details: Partial<GuestDetails>, headings: string[], overwrites = false) {
  const edits = new Map(Object.entries<string | number>(JSON.parse(guest.edits)))
  const [current, stated] = [fieldsOf(guest), fieldsOf(details)]
  const extra = new Map(Object.entries<string>(JSON.parse(details.extra ?? guest.extra)))
  const kept: KeptEdit[] = []
  for (const [field, listedBefore] of edits) {
    const heading = field.startsWith(EXTRA_FIELD) ? field.slice(EXTRA_FIELD.length) : undefined
    const listed = heading === undefined ? stated[field] : headings.includes(heading) ? (stated[field] ?? '') : undefined
    if (listed === undefined) continue
    const value = current[field] ?? ''
    const isWithdrawal = (field === 'status' && listed === 'cancelled') || (field === 'shares' && listed === 0)
    if (overwrites || listed === value || (isWithdrawal && listed !== listedBefore)) {
      edits.delete(field)
      continue
    }
    edits.set(field, listed)
    kept.push({ field, kept: value, listed })
    if (heading !== undefined && value === '') extra.delete(heading)
    else if (heading !== undefined) extra.set(heading, String(value))
  }
  const allowed = Object.entries(details).filter(([field]) => !kept.some(edit => edit.field === field))
  return {
    details: { ...Object.fromEntries(allowed), extra: JSON.stringify(Object.fromEntries(extra)) } as Partial<GuestDetails>,
    edits: JSON.stringify(Object.fromEntries(edits)),
    kept,
  }
}

export function keptEditNote({ name }: GuestRow, { field, kept, listed }: KeptEdit): Problem {
  if (field === 'status') return problem(`edit_kept.${kept as GuestRow['status']}`, { name })
  if (field === 'shares') return problem(kept ? 'edit_kept.shares' : 'edit_kept.shares_nothing', { name })
  const values = { name, kept: String(kept), listed: String(listed) }
  return field.startsWith(EXTRA_FIELD)
    ? problem('edit_kept.extra', { ...values, heading: field.slice(EXTRA_FIELD.length) })
    : problem(`edit_kept.${CAUSES[field as keyof typeof CAUSES]}`, values)
}

const CAUSES = {
  name: 'name',
  email: 'email',
  company: 'company',
  ticketType: 'ticket_type',
  attention: 'attention',
  admits: 'admits',
} as const
