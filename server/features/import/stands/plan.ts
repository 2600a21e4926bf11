import { STAND_FIELDS, type StandChange } from '#shared/api/stand-import'
import type { StandDetails } from '#shared/api/stands'
import { joinFacts } from '#shared/i18n'
import { problem, type Problem } from '#shared/problem'
import { nameKey, placeKey } from '#server/features/stands/names'
import type { ExhibitorRow } from '#server/platform/db/schema'
import { GARBLED } from '../cell-values'
import { isEmail } from '../header'
import type { RowProblem } from '../merge'
import type { RecordList } from '../read-records'
import { forEachInSlices } from '../slices'
import { matchStands, type ListedStand, type Match } from './match'

export type StandList = RecordList<keyof StandDetails>

/** What a list does to an event's stands. */
export interface StandPlan {
  added: ListedStand[]
  /** As they are to be stored. One whose `listedName` alone changes counts as unchanged. */
  stored: ExhibitorRow[]
  changes: StandChange[]
  unchanged: number
  missing: ExhibitorRow[]
  skipped: RowProblem[]
  notes: RowProblem[]
}

export const detailsOf = ({ name, hall, number, email }: StandDetails): StandDetails => ({ name, hall, number, email })

/** `known` holds the deleted stands too. */
export async function planStands(list: StandList, known: ExhibitorRow[]): Promise<StandPlan> {
  const { rows, skipped } = await usableRows(list)
  const stands = known.filter(({ removedAt }) => !removedAt)
  const matches = await matchStands(rows, stands)
  const matched = new Set([...matches.values()].map(({ stand }) => stand))
  const missing = stands.filter(stand => !matched.has(stand))
  const plan: StandPlan = { added: [], stored: [], changes: [], unchanged: 0, missing, skipped, notes: [] }

  const deleted = new Set(known.filter(({ removedAt }) => removedAt).map(({ listedName }) => nameKey(listedName)))
  const unlistedAt = new Map(missing.filter(({ number }) => number).map(stand => [placeKey(stand), stand]))
  const rowOfName = new Map<string, number>()
  function noteOnNew(row: ListedStand): Problem | undefined {
    const [firstRow, holder] = [rowOfName.get(nameKey(row.name)), unlistedAt.get(placeKey(row))]
    if (firstRow) return problem('stand_note.second', { firstRow: String(firstRow) })
    if (holder) return problem('stand_note.place_taken', { name: holder.name })
    return deleted.has(nameKey(row.name)) ? problem('stand_note.was_deleted') : undefined
  }

  await forEachInSlices(rows, row => {
    const match = matches.get(row)
    if (match) planChange(plan, row, match.stand)
    else {
      plan.added.push(row)
      plan.changes.push(row)
    }
    const notes = [match ? noteOnMatch(row, match) : noteOnNew(row), noteOnCells(row)]
    plan.notes.push(...notes.filter(note => note !== undefined).map(note => ({ row: row.row, ...note })))
    if (!rowOfName.has(nameKey(row.name))) rowOfName.set(nameKey(row.name), row.row)
  })
  return plan
}

async function usableRows({ records, skipped: unread }: StandList): Promise<{ rows: ListedStand[]; skipped: RowProblem[] }> {
  const [rows, skipped] = [[] as ListedStand[], [...unread]]
  const rowOfStand = new Map<string, number>()
  await forEachInSlices(records, ({ row, values: { name = '', hall = '', number = '', email = '' } }) => {
    const key = `${nameKey(name)} ${placeKey({ hall, number })}`
    const firstRow = rowOfStand.get(key)
    if (!name) skipped.push({ row, ...problem('no_name') })
    else if (firstRow) skipped.push({ row, ...problem('repeated_stand', { firstRow: String(firstRow) }) })
    else {
      rowOfStand.set(key, row)
      rows.push({ row, name, hall, number, email: email.replace(/^mailto:|^[^@<]*<(.+)>$/i, '$1') })
    }
  })
  return { rows, skipped: skipped.sort((a, b) => a.row - b.row) }
}

const wasRenamed = ({ name, listedName }: ExhibitorRow) => listedName !== '' && name !== listedName

/** An empty cell changes nothing, and a name that the stand or the organiser gave it stays. */
function planChange(plan: StandPlan, row: ListedStand, stand: ExhibitorRow): void {
  const after = {
    name: wasRenamed(stand) ? stand.name : row.name,
    hall: row.hall || stand.hall,
    number: row.number || stand.number,
    email: row.email || stand.email,
  }
  const isChanged = STAND_FIELDS.some(field => after[field] !== stand[field])
  if (isChanged) plan.changes.push({ row: row.row, ...after, before: detailsOf(stand) })
  else plan.unchanged++
  if (isChanged || stand.listedName !== row.name) plan.stored.push({ ...stand, ...after, listedName: row.name })
}

function noteOnMatch(row: ListedStand, { stand, isGuess }: Match): Problem | undefined {
  const { name } = stand
  if (isGuess) return problem('stand_note.taken_for', { name })
  if (stand.number && row.number && placeKey(stand) !== placeKey({ hall: row.hall || stand.hall, number: row.number }))
    return problem('stand_note.moved', { name, place: joinFacts(stand.hall, stand.number) })
  return wasRenamed(stand) && name !== row.name ? problem('stand_note.keeps_name', { name }) : undefined
}

function noteOnCells({ name, number, email }: ListedStand): Problem | undefined {
  if (GARBLED.test(name)) return problem('garbled_text')
  // A spreadsheet turns "3-12" into a date as it is typed.
  if (/^\d{4}-\d\d-\d\d$/.test(number)) return problem('stand_note.number_is_date', { number })
  return email && !isEmail(email) ? problem('malformed_email', { email }) : undefined
}
