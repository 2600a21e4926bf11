// What guests hold in the extra fields that gates and sessions can require.
import { extraField, itemsOf, meets } from '#shared/admission/rules'
import type { Booking, ExtraValues } from '#shared/api/areas'
import { loadEventRow } from '#server/features/events/events'
import { loadVenue } from '#server/features/events/venue'
import { walkExtras } from '#server/features/guests/extra'
import type { Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// A field such as a passport number has a value for each guest.
const VALUES_LISTED = 500
const LIST_SEPARATOR = /[;|\n]/

/** One field's cells, each with the number of guests who hold it. */
export class FieldCells {
  readonly guestsByCell = new Map<string, number>()
  readonly #cellsByItem = new Map<string, Set<string>>()

  add(cell: string): void {
    const before = this.guestsByCell.get(cell) ?? 0
    this.guestsByCell.set(cell, before + 1)
    if (before > 0) return
    for (const item of itemsOf(cell)) this.#cellsByItem.set(item, (this.#cellsByItem.get(item) ?? new Set<string>()).add(cell))
  }

  /** How many guests a door would let in for one of these values. */
  count(values: string[]): number {
    const candidates = new Set(values.flatMap(value => [...(this.#cellsByItem.get(itemsOf(value)[0] ?? '') ?? [])]))
    let guests = 0
    for (const cell of candidates) if (meets({ cell }, { field: 'cell', values })) guests += this.guestsByCell.get(cell) ?? 0
    return guests
  }
}

/** By field. Cancelled guests do not count. */
export async function loadCells(db: Db, eventId: string, fields: string[]): Promise<Map<string, FieldCells>> {
  const byField = new Map(fields.map(field => [field, new FieldCells()]))
  if (byField.size === 0) return byField
  for await (const guests of walkExtras(db, eventId)) {
    for (const guest of guests.filter(({ status }) => status !== 'cancelled')) {
      const extra = JSON.parse(guest.extra)
      for (const [field, cells] of byField) {
        const cell = extraField(extra, field)
        if (cell) cells.add(cell)
      }
    }
  }
  return byField
}

/** The values to choose from, the most common first. A cell that lists several gives each. */
export async function listValues(db: Db, eventId: string, field: string): Promise<ExtraValues> {
  const cells = (await loadCells(db, eventId, [field])).get(field) ?? new FieldCells()
  const { sessions } = (await loadVenue(db, await loadEventRow(db, eventId))).inUse
  // A comma may be part of a title. That shows where the lists use another mark, or the programme has the title.
  const separator = [...cells.guestsByCell.keys()].some(cell => LIST_SEPARATOR.test(cell)) ? LIST_SEPARATOR : ','
  const titles = [...new Set(sessions.map(({ name }) => name))]
    .filter(name => itemsOf(name).length > 1)
    .map(value => ({ value, guests: cells.count([value]) }))

  const found = new Map<string, ExtraValues['values'][number]>()
  for (const [cell, guests] of cells.guestsByCell) {
    for (const [key, value] of new Map(cell.split(separator).map(part => [itemsOf(part).join(), part.trim()]))) {
      const known = found.get(key) ?? { value, guests: 0 }
      found.set(key, { ...known, guests: known.guests + guests })
    }
  }
  for (const title of titles) {
    const items = itemsOf(title.value)
    if (found.has(items.join())) continue
    for (const part of items.flatMap(item => found.get(item) ?? [])) part.guests -= title.guests
    found.set(items.join(), title)
  }
  const values = [...found.values()].filter(({ value, guests }) => value && guests > 0).sort((a, b) => b.guests - a.guests)
  return { values: values.slice(0, VALUES_LISTED), total: values.length }
}

/** For each gate and session that requires something, how many guests meet it. */
export async function listBookings(db: Db, eventId: string): Promise<Booking[]> {
  const { gates, sessions } = (await loadVenue(db, await loadEventRow(db, eventId))).inUse
  const places = [...gates, ...sessions].flatMap(({ id, requires }) => (requires ? { id, ...requires } : []))
  const fields = places.map(({ field }) => field)
  const byField = await loadCells(db, eventId, fields)
  const bookings: Booking[] = []
  for (const { id, field, values } of places) {
    bookings.push({ id, guests: byField.get(field)?.count(values) ?? 0 })
    await yieldToScans()
  }
  return bookings
}
