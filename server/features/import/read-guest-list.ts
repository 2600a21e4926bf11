import type { ImportOptions, Layout } from '#shared/api/import'
import { CodeFamilies } from '#shared/codes/guessable'
import { LIMITS } from '#shared/limits'
import type { Plan } from './layout'
import { rowReader, type ListedGuest } from './read-row'
import { tooManyRows, tooMuchText, type Table } from './table'

export interface GuestList {
  guests: ListedGuest[]
  /** The names under which `ListedGuest.extra` is kept. */
  extraHeadings: string[]
  families: CodeFamilies
  withoutCode: number
  warnings: string[]
}

/** Reads the whole list before anything is stored, so that damage near its end changes nothing. */
export async function readGuestList(
  table: Table,
  plan: Plan,
  options: ImportOptions,
  onRows: (rows: number) => void,
): Promise<GuestList> {
  const { layout, problem } = plan
  // Damage explains more than the columns that it has spoilt.
  if (problem) {
    for await (const batch of table.rows()) if (batch.length > 0 && table.head.length > 0) break
    throw problem
  }
  const readRow = rowReader(layout)
  const guests: ListedGuest[] = []
  const rowOfCode = new Map<string, number>()
  const families = new CodeFamilies()
  let size = 0
  let rowBeyond: number | undefined
  for await (const batch of table.rows()) {
    for (const row of batch) {
      if (row.row <= layout.headerRow) continue
      for (const cell of row.cells) size += cell.length + 1
      if (size > LIMITS.importTextLength) throw tooMuchText()
      if (!layout.separator && row.cells.length > layout.columns.length) rowBeyond ??= row.row
      const guest = readRow(row)
      if (guests.push(guest) > LIMITS.importRows) throw tooManyRows()
      if (!guest.code || guest.fault) continue
      const earlier = rowOfCode.get(guest.code)
      if (earlier) guest.fault = `Its code is already in row ${earlier}.`
      else rowOfCode.set(guest.code, guest.row)
      families.add(guest.code)
    }
    onRows(guests.length)
  }

  const uncoded = options.makeCodes || !guests.some(({ code }) => code) ? [] : guests.filter(({ code, fault }) => !code && !fault)
  for (const guest of uncoded) guest.fault = 'Its code is empty.'
  const warnings = [
    ...table.warnings,
    ...plan.warnings,
    guests.length === 0 && 'The file has a header and no guests.',
    rowBeyond && `Cells to the right of the last heading were not read, starting in row ${rowBeyond}.`,
    guests.some(({ code }) => /^https:\/\/(www\.)?(luma\.com|lu\.ma)\//.test(code)) &&
      "The key on a guest's own Luma ticket can differ from the exported one. Scan one real ticket before the doors open.",
  ].filter(warning => typeof warning === 'string')
  return { guests, extraHeadings: extraHeadingsOf(layout), families, withoutCode: uncoded.length, warnings }
}

function extraHeadingsOf({ columns }: Layout): string[] {
  const headings = columns.filter(({ field }) => field === 'extra').map(({ heading }) => heading.slice(0, LIMITS.nameLength))
  const taken = new Set(headings)
  return headings.map((heading, index) => {
    if (headings.indexOf(heading) === index) return heading
    let number = 2
    while (taken.has(`${heading} (${number})`)) number++
    taken.add(`${heading} (${number})`)
    return `${heading} (${number})`
  })
}
