import { ARRIVAL_SLOT_MINUTES, TICKET_TYPES_LISTED, type Arrivals, type Dashboard } from '#shared/api/dashboard'
import { wallClock } from '#shared/time'

const SLOT_MS = ARRIVAL_SLOT_MINUTES * 60_000

export type Totals = Pick<Dashboard, 'guests' | 'checkedIn' | 'inside' | 'ticketTypes' | 'arrivals'>

export interface Counted {
  ticketType: string
  isInside: boolean
  admissions: { at: number; gateId: string }[]
}

/** What one guest adds to the totals. */
interface Contribution {
  type: Totals['ticketTypes'][number]
  isInside: boolean
  arrivals: Arrivals[]
}

/** Running totals over an event's guests. Counting a guest again replaces what they added before. */
export class Tally {
  readonly #contributions = new Map<number, Contribution>()
  readonly #types = new Map<string, Contribution['type']>()
  readonly #slots = new Map<string, Arrivals>()
  #checkedIn = 0
  #inside = 0

  constructor(readonly timezone: string) {}

  /** Without `guest`, they no longer count. */
  count(seq: number, guest: Counted | undefined): void {
    const before = this.#contributions.get(seq)
    if (before) this.#add(before, -1)
    if (!guest) return void this.#contributions.delete(seq)
    const contribution = this.#contributionOf(guest)
    this.#contributions.set(seq, contribution)
    this.#add(contribution, 1)
  }

  totals(): Totals {
    return {
      guests: this.#contributions.size,
      checkedIn: this.#checkedIn,
      inside: this.#inside,
      ticketTypes: [...this.#types.values()]
        .filter(({ name, guests }) => name && guests > 0)
        .sort((a, b) => b.guests - a.guests)
        .slice(0, TICKET_TYPES_LISTED)
        .map(type => ({ ...type })),
      arrivals: [...this.#slots.values()].filter(({ count }) => count > 0).map(slot => ({ ...slot })),
    }
  }

  #add({ type, isInside, arrivals }: Contribution, sign: 1 | -1): void {
    type.guests += sign
    if (isInside) this.#inside += sign
    if (arrivals.length > 0) this.#checkedIn += sign
    for (const slot of arrivals) slot.count += sign
  }

  #contributionOf({ ticketType, isInside, admissions }: Counted): Contribution {
    // Gates ignore the letter case of a type, so this does too.
    const key = ticketType.toLowerCase()
    const type = this.#types.get(key) ?? { name: ticketType, guests: 0 }
    if (type.guests === 0) this.#types.set(key, Object.assign(type, { name: ticketType }))
    const slots = admissions.toSorted((a, b) => a.at - b.at).map(({ at, gateId }) => this.#slotAt(at, gateId))
    // A guest arrives once a day, however often they come in.
    return { type, isInside, arrivals: slots.filter(({ date }, index) => date !== slots[index - 1]?.date) }
  }

  #slotAt(at: number, gateId: string): Arrivals {
    // Every time zone is a whole number of slots from UTC.
    const start = Math.floor(at / SLOT_MS) * SLOT_MS
    const key = `${start} ${gateId}`
    const slot = this.#slots.get(key) ?? { ...wallClock(start, this.timezone), gateId, count: 0 }
    this.#slots.set(key, slot)
    return slot
  }
}
