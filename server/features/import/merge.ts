import type { ImportOutcome, MissingGuest } from '#shared/api/import'
import { foldCode, newBookingCode } from '#shared/codes/booking'
import { LIMITS } from '#shared/limits'
import type { Db, GuestRow } from '#server/platform/db/schema'
import { findEvent } from '#server/features/events/events'
import { erasedInList } from '#server/features/guests/erasures'
import type { GuestDetails } from '#server/features/guests/rows'
import { guestsAfter, loadCodes, type KnownGuest } from './known-guests'
import type { GuestList } from './read-guest-list'
import { ROUNDED, type ListedGuest } from './read-row'
import { addTo, personKey, recognise, type Recognition } from './match-guests'
import { count } from './table'
import { eachInTurns } from './slices'

/** What one row asks for: a new guest where `guest` is absent, and else changes to that one. */
export interface Change {
  guest?: GuestRow
  details: Partial<GuestDetails>
  codes: string[]
}

/** Works out, a few rows at a time, what a list changes in an event. It writes nothing, so a preview runs it too. */
export class Merge {
  readonly #outcome: ImportOutcome
  readonly #rowOfGuest = new Map<string, number>()
  readonly #rowOfPerson = new Map<string, number>()
  /** Guests whom someone else has added since this import began, by `personKey`. */
  readonly #newcomers = new Map<string, KnownGuest[]>()
  readonly #hasRowsWithoutCode: boolean
  #madeCodes = 0
  /** Guests who have a guessable code beside a safe one. */
  #closable = 0
  /** The event's counter up to which its guests are known. */
  #seen: number

  private constructor(
    private readonly eventId: string,
    private readonly list: GuestList,
    private readonly ownCodes: boolean,
    private readonly found: Recognition,
    private readonly isClosed: boolean,
  ) {
    this.#seen = found.seen
    this.#hasRowsWithoutCode = list.guests.some(({ code, fault }) => !code && !fault)
    const { warnings, withoutCode } = list
    this.#outcome = { created: 0, updated: 0, unchanged: 0, skipped: [], warnings, notes: [], guessable: 0, withoutCode }
  }

  static async begin(db: Db, eventId: string, list: GuestList, ownCodes = false): Promise<Merge> {
    const isClosed = (await findEvent(db, eventId))?.closesGuessableCodes === 1
    return new Merge(eventId, list, ownCodes, await recognise(list.guests, guestsAfter(db, eventId, 0)), isClosed)
  }

  /** To store these, call it as the event's only writer: it then sees what a second import of the same file has added. */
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
      const reason =
        listed.fault ??
        (guest?.erasedAt || erased.has(listed) ? 'This guest was erased.' : earlier && `It is the same guest as row ${earlier}.`)
      if (reason) {
        this.#outcome.skipped.push({ row: listed.row, reason })
        return []
      }
      if (guest) this.#rowOfGuest.set(guest.id, listed.row)
      const change = {
        guest,
        details: this.#detailsFor(listed, guest),
        codes: this.#codesFor(listed, codes.get(guest?.id ?? '') ?? []),
      }
      const note = listed.note ?? this.#twinNote(listed)
      if (note) this.#outcome.notes.push({ row: listed.row, reason: note })
      const isSame = guest && change.codes.length === 0 && Object.keys(change.details).length === 0
      this.#outcome[isSame ? 'unchanged' : guest ? 'updated' : 'created']++
      return isSame ? [] : [change]
    })
  }

  /** The guests that these changes added are no newcomers for a later row to be matched with. */
  passOver(added: GuestRow[]): void {
    this.#seen = added.at(-1)?.seq ?? this.#seen
  }

  async finish(): Promise<{ outcome: ImportOutcome; missing: MissingGuest[] }> {
    const missing: MissingGuest[] = []
    await eachInTurns(this.found.unlisted, ({ id, name, email, status, erasedAt, checkedInAt }) => {
      if (!erasedAt && status !== 'cancelled') missing.push({ id, name, email, checkedIn: checkedInAt !== null })
    })
    const { guessable, skipped, warnings } = this.#outcome
    const more = [
      this.#madeCodes > 0 &&
        `Foyer makes its own code for each new guest without one (${count(this.#madeCodes)}). Print their badges: no other ticket will scan. Importing the list again adds nobody.`,
      guessable > 0 &&
        `Some codes are easy to guess (${count(guessable)}): they are short or all digits. Anyone can make up such a ticket, and a stand can try codes to get the details of guests whom it never met, up to ${LIMITS.guessableGuestsPerDay} a day. Stands can open them only while online. Foyer can give these guests a code of its own as well.`,
      this.#closable > 0 &&
        !this.isClosed &&
        `Some guests have a safe code and one that is easy to guess (${count(this.#closable)}). A stand can still try codes to get their details, up to ${LIMITS.guessableGuestsPerDay} a day. Print their badges, then close the guessable codes to stands under Settings.`,
      skipped.some(({ reason }) => reason.startsWith(ROUNDED)) &&
        'A spreadsheet has rounded long codes, as in 1.02938E+22. Those codes are lost, and their rows are skipped.',
    ].filter(warning => typeof warning === 'string')
    return { outcome: { ...this.#outcome, warnings: [...warnings, ...more] }, missing }
  }

  async #identify(db: Db, rows: ListedGuest[]): Promise<Map<ListedGuest, string>> {
    const open = rows.filter(row => !row.fault && !this.found.byCode.get(row.code))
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
        const found = byCode.get(row.code) ?? this.found.byCode.get(row.code) ?? this.found.byDetails.get(row)
        const id = row.fault ? undefined : (found ?? (row.code ? undefined : newcomer(row)))
        return id ? [[row, id] as const] : []
      }),
    )
  }

  #detailsFor(listed: ListedGuest, guest: GuestRow | undefined): Partial<GuestDetails> {
    const extra = new Map<string, unknown>(guest ? Object.entries(JSON.parse(guest.extra)) : [])
    const cells: string[] = JSON.parse(listed.extra)
    this.list.extraHeadings.forEach((heading, index) => (cells[index] ? extra.set(heading, cells[index]) : extra.delete(heading)))
    const details: Partial<GuestDetails> = { ...listed.details, extra: JSON.stringify(Object.fromEntries(extra)) }
    if (!guest) return details
    if (listed.liftsHold && guest.status === 'on_hold') details.status = 'valid'
    // A guest's own word on sharing outlasts every list, and a list's outlasts a change of the event's default.
    if (guest.sharesBy === 'guest') delete details.shares
    const isNews = ([key, value]: [string, unknown]) =>
      guest[key as keyof GuestDetails] !== value || (key === 'shares' && guest.sharesBy === 'default')
    return Object.fromEntries(Object.entries(details).filter(isNews))
  }

  /** The codes to add. A revoked one stays revoked. */
  #codesFor(listed: ListedGuest, held: { code: string; revokedAt: number | null }[]): string[] {
    if (!listed.code) {
      if (held.length > 0) return []
      this.#madeCodes++
      return [newBookingCode()]
    }
    const own = held.find(({ code }) => code === listed.code)
    if (own?.revokedAt) listed.note ??= 'Its code was revoked, and stays so.'
    const added = own ? [] : [listed.code]
    const live = [...added, ...held.filter(({ revokedAt }) => !revokedAt).map(({ code }) => code)]
    const guessable = live.filter(code => this.list.families.isGuessable(code))
    if (guessable.length === 0) return added
    const hasSafeCode = guessable.length < live.length
    if (hasSafeCode || this.ownCodes) this.#closable++
    else this.#outcome.guessable++
    return this.ownCodes && !hasSafeCode ? [...added, newBookingCode()] : added
  }

  #twinNote({ row, code, details }: ListedGuest): string | undefined {
    if (code) return undefined
    const key = `${details.name}\n${details.email}`
    const twin = this.#rowOfPerson.get(key)
    if (!twin) this.#rowOfPerson.set(key, row)
    return twin ? `It names the same person as row ${twin}, and counts as a second ticket.` : undefined
  }
}
