import { hoursSpanning, type Calendar } from '#shared/admission/calendar'
import { ARRIVAL_SLOT_MINUTES, type Arrivals } from '#shared/api/dashboard'
import { sum } from '#shared/figures'

const MAX_BARS = 40
// A first arrival should not fill the whole chart.
const MIN_HOURS = 3

export interface Bar {
  from: string
  to: string
  /** In the order of the gates. */
  counts: number[]
  total: number
}

const DAY_MINUTES = 24 * 60
const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3))
const timeOf = (minutes: number) =>
  [Math.floor(minutes / 60) % 24, minutes % 60].map(part => String(part).padStart(2, '0')).join(':')

/** One day's arrivals in bars of equal length, over whole hours and with no gaps. They may run past midnight. */
export function barsOf(arrivals: Arrivals[], gateIds: string[], calendar: Calendar): Bar[] {
  const times = arrivals.map(({ time }) => time)
  const hours = hoursSpanning(times, calendar)
  if (!hours[0]) return []
  const start = minutesOf(hours[0])
  const span = Math.max(hours.length, MIN_HOURS) * 60
  const length = [ARRIVAL_SLOT_MINUTES, 30].find(minutes => span / minutes <= MAX_BARS) ?? 60
  const barOf = (time: string) => Math.floor(((minutesOf(time) - start + DAY_MINUTES) % DAY_MINUTES) / length)
  return Array.from({ length: span / length }, (_, index) => {
    const slots = arrivals.filter(({ time }) => barOf(time) === index)
    const counts = gateIds.map(id => sum(slots.filter(({ gateId }) => gateId === id).map(({ count }) => count)))
    return { from: timeOf(start + index * length), to: timeOf(start + (index + 1) * length), counts, total: sum(counts) }
  })
}

/** The top of the y axis: a round number whose half, which is labelled too, is a whole number. */
export function scaleTop(highest: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(highest / 2)))
  return 2 * unit * Math.max(1, Math.ceil(highest / 2 / unit))
}
