import { describeProblem } from '#shared/problem'
import { planLayout } from '#server/features/import/layout'
import { readGuestList } from '#server/features/import/read-guest-list'
import { readTable } from '#server/features/import/read-table'

/** A list as the importer reads it, before any database is asked. */
export async function read(file, options = {}) {
  const table = await readTable(Buffer.from(file), options)
  const plan = planLayout(table, options)
  const { guests, extraHeadings, warnings } = await readGuestList(table, plan, options, () => {})
  const extraOf = guest => Object.fromEntries(JSON.parse(guest.extra).map((cell, index) => [extraHeadings[index], cell]))
  return {
    ...plan.layout,
    warnings: warnings.map(warning => describeProblem(warning)),
    guests: guests.filter(({ fault }) => !fault).map(guest => ({ code: guest.code, ...guest.details, extra: extraOf(guest) })),
    skipped: Object.fromEntries(guests.filter(({ fault }) => fault).map(({ row, fault }) => [row, describeProblem(fault)])),
    notes: Object.fromEntries(
      guests.filter(({ note, fault }) => note && !fault).map(({ row, note }) => [row, describeProblem(note)]),
    ),
  }
}
