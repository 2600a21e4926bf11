import type { ImportOptions, ImportOutcome, MissingGuest } from '#shared/api/import'
import { foldCode, newBookingCode } from '#shared/codes/booking'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { findEvent } from '#server/features/events/events'
import { keptEditNote, NO_EDITS, protectEdits } from '#server/features/guests/edits'
import { erasedInList } from '#server/features/guests/erasures'
import type { Db, GuestDetails, GuestRow } from '#server/platform/db/schema'
import { guestsAfter, loadCodes, type KnownGuest } from './known-guests'
import { matchGuests, personKey, type Matches } from './match-guests'
import type { GuestList } from './read-guest-list'
import type { ListedGuest } from './read-row'
import { addTo, forEachInSlices } from './slices'

/** What one row asks for: a new guest where `guest` is absent, and else changes to that one. */
export interface Change {
  guest?: GuestRow
  details: Partial<GuestDetails>
  codes: string[]
  /** The guest's `edits`, where they change. */
  edits?: string
}

export interface RowProblem extends Problem {
  row: number
}

/** An `ImportOutcome` whose problems are not in words yet. */
export interface MergeOutcome extends Omit<ImportOutcome, 'skipped' | 'notes' | 'kept' | 'warnings' | 'warningCodes'> {
  skipped: RowProblem[]
  notes: RowProblem[]
  kept: RowProblem[]
  warnings: Problem[]
}

type MergeOptions = Pick<ImportOptions, 'ownCodes' | 'overwriteEdits'>

/** Works out, a few rows at a time, what a list changes in an event. It writes nothing, so a preview runs it too. */
export class Merge {
  readonly #outcome: MergeOutcome
  readonly #rowOfGuest = new Map<string, number>()
  readonly #rowOfPerson = new Map<string, number>()
  /** Guests whom someone else has added since this import began, by `personKey`. */
  readonly #newcomers = new Map<string, KnownGuest[]>()
  readonly #hasRowsWithoutCode: boolean
  #madeCodes = 0
  /** Guests who have a guessable code and also a safe one. */
  #withSafeCodeToo = 0
  /** The `seq` of the last guest that this merge has read or added. */
  #seen: number

  private constructor(
    private readonly eventId: string,
    private readonly list: GuestList,
    private readonly options: MergeOptions,
    private readonly matches: Matches,
    private readonly closesGuessableCodes: boolean,
  ) {
    this.#seen = matches.seen
    this.#hasRowsWithoutCode = list.guests.some(({ code, fault }) => !code && !fault)
    const { warnings, withoutCode } = list
    this.#outcome = {
      created: 0,
      updated: 0,
      unchanged: 0,
      skipped: [],
      warnings,
      notes: [],
      kept: [],
      guessable: 0,
      withoutCode,
    }
  }

  static async begin(db: Db, eventId: string, list: GuestList, options: MergeOptions): Promise<Merge> {
    const closesGuessableCodes = (await findEvent(db, eventId))?.closesGuessableCodes === 1
    return new Merge(eventId, list, options, await matchGuests(list.guests, guestsAfter(db, eventId, 0)), closesGuessableCodes)
  }

  /** To store the changes, call this inside `inEvent`: it then sees what a concurrent import of the same file has added. */
  async changesFor(db: Db, rows: ListedGuest[]): Promise<Change[]> {
    const ids = await this.#identify(db, rows)
    const wanted = [...ids.values()]
    const stored = wanted.length === 0 ? [] : await db.selectFrom('guests').selectAll().where('id', 'in', wanted).execute()
    const guests = new Map(stored.map(guest => [guest.id, guest]))
    const codes = await loadCodes(db, wanted)
    const erased = await erasedInList(
      db,
      this.eventId,
      rows.filter(row => !ids.has(row)),
    )

    return rows.flatMap(listed => {
      const guest = guests.get(ids.get(listed) ?? '')
      const earlier = guest && this.#rowOfGuest.get(guest.id)
      const sameGuest = earlier ? problem('repeated_guest', { firstRow: String(earlier) }) : undefined
      const fault = listed.fault ?? (guest?.erasedAt || erased.has(listed) ? problem('erased_guest') : sameGuest)
      if (fault) {
        this.#outcome.skipped.push({ row: listed.row, ...fault })
        return []
      }
      if (guest) this.#rowOfGuest.set(guest.id, listed.row)
      const change = {
        guest,
        ...this.#detailsFor(listed, guest),
        codes: this.#codesFor(listed, codes.get(guest?.id ?? '') ?? []),
      }
      const note = listed.note ?? this.#duplicateNote(listed)
      if (note) this.#outcome.notes.push({ row: listed.row, ...note })
      const isSame = guest && change.codes.length === 0 && Object.keys(change.details).length === 0
      this.#outcome[isSame ? 'unchanged' : guest ? 'updated' : 'created']++
      return isSame && !change.edits ? [] : [change]
    })
  }

  /** Keeps later rows from being matched with the guests that this import has just added. */
  markSeen(added: GuestRow[]): void {
    this.#seen = added.at(-1)?.seq ?? this.#seen
  }

  async finish(): Promise<{ outcome: MergeOutcome; missing: MissingGuest[] }> {
    const missing: MissingGuest[] = []
    await forEachInSlices(this.matches.unlisted, ({ id, name, email, status, erasedAt, checkedInAt }) => {
      if (!erasedAt && status !== 'cancelled') missing.push({ id, name, email, checkedIn: checkedInAt !== null })
    })
    const { guessable, skipped, warnings } = this.#outcome
    const perDay = LIMITS.guessableGuestsPerDay
    const more = [
      this.#madeCodes > 0 && problem('codes_made', { count: this.#madeCodes }),
      guessable > 0 && problem('guessable_codes.only', { count: guessable, perDay }),
      this.#withSafeCodeToo > 0 &&
        !this.closesGuessableCodes &&
        problem('guessable_codes.still_open', { count: this.#withSafeCodeToo, perDay }),
      skipped.some(({ code }) => code === 'rounded_code') && problem('rounded_codes'),
    ].filter(warning => typeof warning === 'object')
    return { outcome: { ...this.#outcome, warnings: [...warnings, ...more] }, missing }
  }

  async #identify(db: Db, rows: ListedGuest[]): Promise<Map<ListedGuest, string>> {
    const open = rows.filter(row => !row.fault && !this.matches.byCode.get(row.code))
    const byCode = new Map<string, string>()
    // Codes are asked for afresh, since one may have been added to a guest who was already known.
    const folded = open.filter(({ code }) => code).map(({ code }) => foldCode(code))
    if (folded.length > 0) {
      const query = db
        .selectFrom('codes')
        .select(['code', 'guestId'])
        .where('eventId', '=', this.eventId)
        .where('folded', 'in', folded)
      for (const { code, guestId } of await query.execute()) byCode.set(code, guestId)
    }
    if (this.#hasRowsWithoutCode) {
      for await (const page of guestsAfter(db, this.eventId, this.#seen)) {
        for (const guest of page) addTo(this.#newcomers, personKey(guest), guest)
        this.#seen = page.at(-1)?.seq ?? this.#seen
      }
    }
    const newcomer = (row: ListedGuest) =>
      this.#newcomers.size > 0 ? this.#newcomers.get(personKey(row.details))?.shift()?.id : undefined
    return new Map(
      rows.flatMap(row => {
        const found = byCode.get(row.code) ?? this.matches.byCode.get(row.code) ?? this.matches.byDetails.get(row)
        const id = row.fault ? undefined : (found ?? (row.code ? undefined : newcomer(row)))
        return id ? [[row, id] as const] : []
      }),
    )
  }

  #detailsFor(listed: ListedGuest, guest: GuestRow | undefined): Pick<Change, 'details' | 'edits'> {
    const extra = new Map<string, unknown>(guest ? Object.entries(JSON.parse(guest.extra)) : [])
    const cells: string[] = JSON.parse(listed.extra)
    this.list.extraHeadings.forEach((heading, index) => (cells[index] ? extra.set(heading, cells[index]) : extra.delete(heading)))
    const details: Partial<GuestDetails> = { ...listed.details, extra: JSON.stringify(Object.fromEntries(extra)) }
    if (!guest) return { details }
    if (listed.liftsHold && guest.status === 'on_hold') details.status = 'valid'
    // The guest's own consent wins over a list's. A list's is stored even if it equals the event's default, which may change.
    if (guest.sharesBy === 'guest') delete details.shares
    const isChange = ([key, value]: [string, unknown]) =>
      guest[key as keyof GuestDetails] !== value || (key === 'shares' && guest.sharesBy === 'default')
    const changesIn = (stated: Partial<GuestDetails>) => Object.fromEntries(Object.entries(stated).filter(isChange))
    if (guest.edits === NO_EDITS) return { details: changesIn(details) }

    const merged = protectEdits(guest, details, this.list.extraHeadings, this.options.overwriteEdits)
    for (const edit of merged.kept) this.#outcome.kept.push({ row: listed.row, ...keptEditNote(guest, edit) })
    return { details: changesIn(merged.details), edits: merged.edits === guest.edits ? undefined : merged.edits }
  }

  /** The codes to add. A revoked one stays revoked. */
  #codesFor(listed: ListedGuest, held: { code: string; revokedAt: number | null }[]): string[] {
    if (!listed.code) {
      if (held.length > 0) return []
      this.#madeCodes++
      return [newBookingCode()]
    }
    const own = held.find(({ code }) => code === listed.code)
    if (own?.revokedAt) listed.note ??= problem('code_stays_revoked')
    const added = own ? [] : [listed.code]
    const live = [...added, ...held.filter(({ revokedAt }) => !revokedAt).map(({ code }) => code)]
    const guessable = live.filter(code => this.list.families.isGuessable(code))
    if (guessable.length === 0) return added
    const hasSafeCode = guessable.length < live.length
    if (hasSafeCode || this.options.ownCodes) this.#withSafeCodeToo++
    else this.#outcome.guessable++
    return this.options.ownCodes && !hasSafeCode ? [...added, newBookingCode()] : added
  }

  #duplicateNote({ row, code, details }: ListedGuest): Problem | undefined {
    if (code) return undefined
    const key = `${details.name}\n${details.email}`
    const firstRow = this.#rowOfPerson.get(key)
    if (!firstRow) this.#rowOfPerson.set(key, row)
    return firstRow ? problem('second_ticket', { firstRow: String(firstRow) }) : undefined
  }
}
