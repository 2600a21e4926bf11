import type { ImportOptions, Layout } from '#shared/api/import'
import { CodeFamilies } from '#shared/codes/guessable'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { Refusal } from '#server/platform/refusal'
import type { Plan } from './layout'
import { rowReader, type ListedGuest } from './read-row'
import { tooManyRows, tooMuchText, type Table } from './table'

export interface GuestList {
  guests: ListedGuest[]
  /** The names under which `ListedGuest.extra` is kept. */
  extraHeadings: string[]
  families: CodeFamilies
  withoutCode: number
  warnings: Problem[]
}

/** Reads the whole list before anything is stored, so that damage near its end changes nothing. */
export async function readGuestList(
  table: Table,
  plan: Plan,
  options: ImportOptions,
  onRows: (rows: number) => void,
): Promise<GuestList> {
  const { layout } = plan
  if (plan.problem) {
    // Damage at the start of the file may be why its columns make no sense, so let that be thrown first.
    for await (const batch of table.rows()) if (batch.length > 0 && table.head.length > 0) break
    throw new Refusal(plan.problem)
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
      if (earlier) guest.fault = problem('repeated_code', { firstRow: String(earlier) })
      else rowOfCode.set(guest.code, guest.row)
      families.add(guest.code)
    }
    onRows(guests.length)
  }

  const uncoded = options.makeCodes || !guests.some(({ code }) => code) ? [] : guests.filter(({ code, fault }) => !code && !fault)
  const emptyCode = problem('unusable_code.empty')
  for (const guest of uncoded) guest.fault = emptyCode
  const warnings = [
    ...table.warnings,
    ...plan.warnings,
    guests.length === 0 && problem('no_guests'),
    rowBeyond && problem('cells_not_read', { row: String(rowBeyond) }),
    guests.some(({ code }) => /^https:\/\/(www\.)?(luma\.com|lu\.ma)\//.test(code)) && problem('luma_key'),
  ].filter(warning => typeof warning === 'object')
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
