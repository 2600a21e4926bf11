// Sorting, searching and counting an event's guests happen in memory. Indexes for them would slow every import and scan, and
// SQLite and PostgreSQL would each sort "Émile" their own way. Like a door's roster, the directory follows the guests' versions.
import { GUEST_STATUSES } from '#shared/admission/model'
import type { GuestSort } from '#shared/api/guests'
import type { SortOrder } from '#shared/api/query'
import type { Db, GuestRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { bisect, SortedList } from '#server/platform/sorted-list'

const GUESTS_PER_STEP = 500
// Sorting this many matches is quicker than picking them out of the whole order.
const FEW_MATCHES = 200

const COLUMNS = ['id', 'seq', 'name', 'company', 'ticketType', 'status', 'search', 'checkedInAt', 'inside', 'insideAt'] as const

type Details = Pick<GuestRow, (typeof COLUMNS)[number]>

export interface Entry extends Details {
  /** The number of the last search that found it. */
  foundBy: number
}

interface Word {
  text: string
  entries: Entry[]
}

/** Those whose words start with all of `terms`, and those of `ids`, if `test` passes them. Without `search`, all are tested. */
export interface Criteria {
  search?: { terms: string[]; ids: string[] }
  test?: (entry: Entry) => boolean
}

export interface Matches {
  total: number
  /** In no order. */
  all(): Entry[]
  /** `limit` of them, after the first `offset`. */
  slice(sort: GuestSort, order: SortOrder, offset: number, limit: number): Promise<Entry[]>
  /** How many of them were added no later than this `seq`. */
  countUpTo(seq: number): number
}

const collator = new Intl.Collator('en', { numeric: true })
/** An empty text comes last. */
const byText = (a: string, b: string) => (a === b ? 0 : Number(!a) - Number(!b) || collator.compare(a, b))

const SORTS: Record<GuestSort, { column: keyof Details; compare: (a: Entry, b: Entry) => number }> = {
  added: { column: 'seq', compare: () => 0 },
  name: { column: 'name', compare: (a, b) => byText(a.name, b.name) },
  company: { column: 'company', compare: (a, b) => byText(a.company, b.company) },
  ticketType: { column: 'ticketType', compare: (a, b) => byText(a.ticketType, b.ticketType) },
  status: { column: 'status', compare: (a, b) => GUEST_STATUSES.indexOf(a.status) - GUEST_STATUSES.indexOf(b.status) },
  checkedInAt: { column: 'checkedInAt', compare: (a, b) => (a.checkedInAt ?? 0) - (b.checkedInAt ?? 0) },
}

const comparerOf = (sort: GuestSort) => (a: Entry, b: Entry) => SORTS[sort].compare(a, b) || a.seq - b.seq
const wordsIn = (search: string) => search.split(' ').filter(Boolean)

class Directory {
  readonly #entries = new Map<string, Entry>()
  /** Each is made when it is first asked for. */
  readonly #orders = new Map<GuestSort, SortedList<Entry>>()
  readonly #words = new Map<string, Word>()
  readonly #sortedWords = new SortedList<Word>((a, b) => (a.text < b.text ? -1 : 1))
  readonly #ticketTypes = new Map<string, string>()
  #searches = 0

  /** Without `details`, the guest is dropped. */
  update(id: string, details: Details | undefined): void {
    const known = this.#entries.get(id)
    if (known && known.search !== details?.search) this.#unindex(known)
    if (!details) {
      if (known) for (const order of this.#orders.values()) order.remove(known)
      return void this.#entries.delete(id)
    }
    const fresh = this.#entryOf(details)
    const entry = known ?? fresh
    for (const [sort, order] of this.#orders) {
      if (known?.[SORTS[sort].column] === details[SORTS[sort].column]) continue
      if (known) order.remove(known)
      order.add(entry)
    }
    if (known?.search !== details.search) this.#index(entry, details.search)
    this.#entries.set(id, known ? Object.assign(known, fresh) : fresh)
  }

  async find({ search, test }: Criteria): Promise<Matches> {
    const searchNumber = ++this.#searches
    const found: Entry[] = []
    const consider = (entry: Entry | undefined) => {
      if (!entry || entry.foundBy === searchNumber || test?.(entry) === false) return
      entry.foundBy = searchNumber
      found.push(entry)
    }
    if (search) {
      await this.#searchWords(search.terms, consider)
      for (const id of search.ids) consider(this.#entries.get(id))
    } else if (test) this.#entries.forEach(consider)

    const isAll = !search && !test
    const all = () => (isAll ? [...this.#entries.values()] : found)
    return {
      total: isAll ? this.#entries.size : found.length,
      all,
      countUpTo: seq => all().reduce((count, entry) => count + Number(entry.seq <= seq), 0),
      slice: async (sort, order, offset, limit) => {
        const sorted = !isAll && found.length <= FEW_MATCHES ? found.toSorted(comparerOf(sort)) : await this.#orderBy(sort).read()
        const page: Entry[] = []
        for (let index = 0, skipped = 0; index < sorted.length && page.length < limit; index++) {
          const entry = sorted[order === 'asc' ? index : sorted.length - 1 - index] as Entry
          if ((isAll || entry.foundBy === searchNumber) && skipped++ >= offset) page.push(entry)
        }
        return page
      },
    }
  }

  /** Starts from the term that the fewest guests have, and looks for the others in each of those. */
  async #searchWords(terms: string[], consider: (entry: Entry) => void): Promise<void> {
    const words = await this.#sortedWords.read()
    let rarest = { term: '', start: 0, end: 0, size: Infinity }
    const ranges = terms.map(term => ({
      term,
      start: bisect(words, ({ text }) => text < term),
      end: bisect(words, ({ text }) => text < term || text.startsWith(term)),
    }))
    for (const range of ranges.sort((a, b) => a.end - a.start - (b.end - b.start))) {
      let size = 0
      for (let index = range.start; index < range.end && size < rarest.size; index++) size += words[index]?.entries.length ?? 0
      if (size < rarest.size) rarest = { ...range, size }
    }
    const others = terms.filter(term => term !== rarest.term).map(term => ` ${term}`)
    for (const { entries } of words.slice(rarest.start, rarest.end))
      for (const entry of entries) if (others.every(start => entry.search.includes(start))) consider(entry)
  }

  #orderBy(sort: GuestSort): SortedList<Entry> {
    const known = this.#orders.get(sort)
    if (known) return known
    const order = new SortedList(comparerOf(sort))
    for (const entry of this.#entries.values()) order.add(entry)
    this.#orders.set(sort, order)
    return order
  }

  /** The driver gives each row its own copy of a text. Shared ones take less memory, and are compared at once. */
  #entryOf({ id, seq, name, company, search, checkedInAt, inside, insideAt, ...texts }: Details): Entry {
    const status = GUEST_STATUSES.find(known => known === texts.status) ?? texts.status
    const ticketType = this.#ticketTypes.get(texts.ticketType) ?? texts.ticketType
    this.#ticketTypes.set(ticketType, ticketType)
    return { id, seq, name, company, ticketType, status, search, checkedInAt, inside, insideAt, foundBy: 0 }
  }

  #index(entry: Entry, search: string): void {
    for (const text of wordsIn(search)) {
      const known = this.#words.get(text)
      if (known) known.entries.push(entry)
      else {
        const word = { text, entries: [entry] }
        this.#words.set(text, word)
        this.#sortedWords.add(word)
      }
    }
  }

  #unindex(entry: Entry): void {
    for (const text of wordsIn(entry.search)) {
      const word = this.#words.get(text) as Word
      word.entries[word.entries.indexOf(entry)] = word.entries.at(-1) as Entry
      word.entries.pop()
      if (word.entries.length > 0) continue
      this.#words.delete(text)
      this.#sortedWords.remove(word)
    }
  }
}

const readerOf = cacheByEvent((db: Db, eventId) => {
  const directory = new Directory()
  let reached = 0
  let lastRead: Promise<unknown> = Promise.resolve()

  async function catchUp(): Promise<void> {
    for (;;) {
      const changed = await db
        .selectFrom('guests')
        .select([...COLUMNS, 'version', 'erasedAt'])
        .where('eventId', '=', eventId)
        .where('version', '>', reached)
        .orderBy('version')
        .limit(GUESTS_PER_STEP)
        .execute()
      for (const guest of changed) directory.update(guest.id, guest.erasedAt ? undefined : guest)
      reached = changed.at(-1)?.version ?? reached
      if (changed.length < GUESTS_PER_STEP) return
      await yieldToScans()
    }
  }

  // One at a time: a read may pause for scans, and neither its matches nor an order may change meanwhile.
  return <T>(criteria: Criteria, use: (matches: Matches) => T | Promise<T>): Promise<T> => {
    const read = lastRead.then(catchUp).then(async () => use(await directory.find(criteria)))
    lastRead = read.catch(() => undefined)
    return read
  }
})

/** The matches are as of now, hold no erased guest, and are good only until `use` has ended. */
export function withMatches<T>(
  db: Db,
  eventId: string,
  criteria: Criteria,
  use: (matches: Matches) => T | Promise<T>,
): Promise<T> {
  return readerOf(db, eventId)(criteria, use)
}
