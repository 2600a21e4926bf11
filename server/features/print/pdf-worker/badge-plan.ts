import { BADGES_IN_PART, type BadgeOrder, type BadgePlan, type BadgeQuery } from '#shared/api/print'
import { drawBadge, isTooDense, type Badge } from './badge'
import type { Page, PrintedEvent } from './page'
import { problemWith, summarise, unprintableIn } from './problems'
import { cutMarks, placesOn, STOCK } from './stock'

export type Guest = Omit<Badge, 'code'> & { id: string; code: string | null }

export type BadgeOptions = Omit<BadgeQuery, 'guest'>

const { compare } = new Intl.Collator('en', { numeric: true })
const hasCode = (guest: Guest): guest is Guest & Badge => guest.code !== null

/** The last word, unless the name starts with the surname: "Carré, Inès", or a Chinese, Japanese or Korean one. */
function surnameFirst(name: string): string {
  if (/,|^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}]/u.test(name)) return name
  return `${name.slice(name.lastIndexOf(' ') + 1)} ${name}`
}

function sorted<T extends Guest>(guests: T[], order: BadgeOrder): T[] {
  return guests
    .map(guest => ({ guest, key: order === 'surname' ? surnameFirst(guest.name) : guest.name }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ guest }) => guest)
}

function chunk<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size))
}

export function planBadges(
  event: PrintedEvent,
  guests: Guest[],
  options: BadgeOptions,
): { plan: BadgePlan; pages: (() => Page)[] } {
  const stock = STOCK[options.layout]
  const places = placesOn(stock)
  const wanted = guests.filter(({ ticketType }) => options.ticketType === undefined || ticketType === options.ticketType)
  const parts = chunk(sorted(wanted.filter(hasCode), options.order), BADGES_IN_PART)
  const badges = options.part === undefined ? parts.flat() : (parts[options.part - 1] ?? [])

  const empty = Array.from({ length: badges.length > 0 ? options.skip : 0 }, () => undefined)
  const pages = chunk([...empty, ...badges], places.length).map(sheet => (): Page => {
    const drawn = places.flatMap((place, at) => (sheet[at] ? drawBadge(event, sheet[at], place, stock.isThermal) : []))
    return { ...stock.page, shapes: [...cutMarks(stock), ...drawn] }
  })

  // Of all parts, so that none comes as a surprise halfway through. Those of the chosen part come first, as the list may be cut short.
  const others = options.part === undefined ? [] : parts.filter(part => part !== badges).flat()
  const problems = [
    ...[...badges, ...others].flatMap(badge => [
      ...unprintableIn(badge, badge.name, badge.company, badge.ticketType),
      ...(isTooDense(badge.code, stock.badge) ? [problemWith(badge, 'dense_code')] : []),
    ]),
    ...wanted.filter(guest => !hasCode(guest)).map(guest => problemWith(guest, 'no_code')),
  ]
  const ticketTypes = Map.groupBy(guests.filter(hasCode), ({ ticketType }) => ticketType)
  ticketTypes.delete('')

  const plan = {
    badges: badges.length,
    pages: pages.length,
    perPage: places.length,
    parts: parts.map((part, at) => ({
      part: at + 1,
      badges: part.length,
      first: part[0]?.name ?? '',
      last: part.at(-1)?.name ?? '',
    })),
    ticketTypes: Array.from(ticketTypes, ([name, holders]) => ({ name, badges: holders.length })).sort((a, b) =>
      compare(a.name, b.name),
    ),
    ...summarise(event, problems),
  }
  return { plan, pages }
}
