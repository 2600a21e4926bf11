import { describeMoment } from '#shared/time'

export const figure = (count: number) => count.toLocaleString('en')

export const counted = (count: number, one: string, many = `${one}s`) => `${figure(count)} ${count === 1 ? one : many}`

export const moment = (iso: string, timezone: string) => describeMoment(Date.parse(iso), timezone)

export const dotted = (...parts: (string | null | undefined | false)[]) => parts.filter(Boolean).join(' · ')

/** "Mon 15 Mar", for a `YYYY-MM-DD` on the venue's calendar. */
export function describeDay(date: string): string {
  return new Date(date).toLocaleDateString('en-GB', { timeZone: 'UTC', weekday: 'short', day: 'numeric', month: 'short' })
}
