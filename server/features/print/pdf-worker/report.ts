import type { SignPaper } from '#shared/api/print'
import type { Report } from '#shared/api/report'
import { accentOf } from '#shared/color'
import { describeHours, headlinesOf, sectionsOf, shareOf, type BarRow, type BarSection, type Figure } from '#shared/figures'
import { formatNumber, joinFacts, t } from '#shared/i18n'
import '#shared/i18n/english'
import { describeDate, describeDates, describeTime, wallClock } from '#shared/time'
import { familiesFor } from './fonts'
import { COLOURS, type Box, type Page, type PrintedEvent, type Shape } from './page'
import { PAPERS } from './stock'
import { setText, type TextStyle } from './text'

const MARGIN = 16
const FOOTER = 10
const GAP = 6
const SECTION_GAP = 8
const LOGO_WIDTH = 44
const TRACK = '#e4e4e7'
const TILE = '#f4f4f5'
const MUTED = '#52525b'

export interface BrandedEvent extends PrintedEvent {
  color: string | null
  logo: Uint8Array | undefined
}

/** A strip across the page, which is never split. */
interface Block {
  height: number
  /** Left out at the top of a page. */
  spaceBefore?: number
  draw: (y: number) => Shape[]
  /** Stands above it when it starts a page. */
  heading?: Block
}

type Style = Partial<Pick<TextStyle, 'weight' | 'colour' | 'isCentred'>> & { isRightAligned?: boolean }

/** Lays the report out at A4's width, and scales it to other papers. Each page is drawn when it is asked for. */
export function planReport(event: BrandedEvent, report: Report, paper: SignPaper): (() => Page)[] {
  const size = PAPERS[paper]
  const scale = size.width / PAPERS.a4.width
  const bottom = size.height / scale - MARGIN - FOOTER
  const pen = new Pen(event)
  const [days, ...sections] = sectionsOf(report).map(section => pen.section(section))
  const blocks = [pen.title(report), pen.tiles(headlinesOf(report)), ...(days ?? []), ...pen.hours(report), ...sections.flat()]

  const pages: { block: Block; y: number }[][] = []
  let y = Infinity
  for (const block of blocks) {
    y += block.spaceBefore ?? 0
    if (y + block.height > bottom) {
      pages.push(block.heading ? [{ block: block.heading, y: MARGIN }] : [])
      y = MARGIN + (block.heading?.height ?? 0)
    }
    pages.at(-1)?.push({ block, y })
    y += block.height
  }
  return pages.map((placed, index) => () => {
    const shapes = [
      ...placed.flatMap(({ block, y: top }) => block.draw(top)),
      ...pen.footer(bottom + GAP, index + 1, pages.length),
    ]
    return { ...size, shapes: shapes.map(shape => scaled(shape, scale)) }
  })
}

function scaled(shape: Shape, scale: number): Shape {
  const place = { x: shape.x * scale, y: shape.y * scale }
  if (shape.kind === 'text') return { ...shape, ...place, size: shape.size * scale }
  return shape.kind === 'code' ? shape : { ...shape, ...place, width: shape.width * scale, height: shape.height * scale }
}

const WIDTH = PAPERS.a4.width - 2 * MARGIN

/** `x` counts from the left margin. */
const at = (x: number, y: number, width: number, height: number): Box => ({ x: MARGIN + x, y, width, height })

const fill = (colour: string, box: Box, radius = 0): Shape[] =>
  box.width > 0 && box.height > 0
    ? [{ kind: 'box', colour, ...box, radius: Math.min(radius, box.width / 2, box.height / 2) }]
    : []

/** The heading never ends a page, and is repeated on each page that the blocks go on to. */
function underHeading(heading: Block, [first, ...rest]: Block[]): Block[] {
  if (!first) return []
  const draw = (y: number) => [...heading.draw(y), ...first.draw(y + heading.height)]
  return [{ ...heading, height: heading.height + first.height, draw }, ...rest.map(block => ({ ...block, heading }))]
}

function inRows<T>(items: T[], columns: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / columns) }, (_, row) => items.slice(row * columns, (row + 1) * columns))
}

/** Makes the report's blocks. */
class Pen {
  readonly #accent: string

  constructor(readonly event: BrandedEvent) {
    this.#accent = event.color ? accentOf(event.color, 'light') : COLOURS.accent
  }

  title({ days, generatedAt, isFinal }: Report): Block {
    const { name, timezone, logo } = this.event
    const [first, last] = [days[0], days.at(-1)]
    const now = Date.parse(generatedAt)
    const today = wallClock(now, timezone).date
    const facts = joinFacts(
      first && last && describeDates(first.date, last.date),
      t('report.asOf', { date: describeDate(today), time: describeTime(now, timezone) }),
      !isFinal && t('report.notOver'),
    )
    return {
      height: 29,
      draw: y => [
        ...this.#text(t('report.title'), at(0, y, WIDTH, 5), 4, { weight: 700, colour: this.#accent }),
        ...(logo ? [{ kind: 'image' as const, png: logo, ...at(WIDTH - LOGO_WIDTH, y, LOGO_WIDTH, 17) }] : []),
        ...this.#text(name, at(0, y + 5, logo ? WIDTH - LOGO_WIDTH - GAP : WIDTH, 12), 9, { weight: 700 }),
        ...this.#text(facts, at(0, y + 18, WIDTH, 5), 3.3, { colour: MUTED }),
      ],
    }
  }

  tiles(figures: Figure[]): Block {
    const step = (WIDTH + 3) / figures.length
    const tile = ({ label, value, note }: Figure, x: number, y: number) => [
      ...fill(TILE, at(x, y, step - 3, 24), 2),
      ...this.#text(label, at(x + 3.5, y + 3, step - 9, 4), 3.1, { colour: MUTED }),
      ...this.#text(formatNumber(value), at(x + 3.5, y + 7, step - 9, 10), 7.5, { weight: 700 }),
      ...this.#text(note, at(x + 3.5, y + 17, step - 9, 4), 3, { colour: MUTED }),
    ]
    return { height: 24, draw: y => figures.flatMap((figure, index) => tile(figure, index * step, y)) }
  }

  section({ key, title, text, rows }: BarSection): Block[] {
    const lines = key === 'stands' ? inRows(rows, 2).map(pair => this.#shortBars(pair)) : rows.map(row => this.#bar(row))
    return underHeading(this.#heading(title, text), lines)
  }

  hours({ days }: Report): Block[] {
    const busy = days.filter(({ guests }) => guests > 0)
    const most = Math.max(...busy.flatMap(({ hours }) => hours.map(({ guests }) => guests)))
    const columns = Math.min(busy.length, (busy[0]?.hours.length ?? 0) > 12 ? 1 : 3)
    const step = (WIDTH + GAP) / columns
    const charts = inRows(busy, columns || 1).map(row => ({
      height: 42,
      draw: (y: number) => row.flatMap((day, index) => this.#columns(day, most, index * step, y, step - GAP)),
    }))
    return underHeading(this.#heading(t('report.hours.title'), t('report.hours.text')), charts)
  }

  footer(y: number, page: number, pages: number): Shape[] {
    return [
      ...this.#text(this.event.name, at(0, y, WIDTH - 40, 4), 2.8, { colour: MUTED }),
      ...this.#text(t('report.page', { page, pages }), at(WIDTH - 35, y, 35, 4), 2.8, { colour: MUTED, isRightAligned: true }),
    ]
  }

  #heading(title: string, text: string): Block {
    return {
      height: 13,
      spaceBefore: SECTION_GAP,
      draw: y => [
        ...this.#text(title, at(0, y, WIDTH, 6), 4.6, { weight: 700 }),
        ...this.#text(text, at(0, y + 6, WIDTH, 4.5), 3, { colour: MUTED }),
      ],
    }
  }

  #bar({ label, detail, value, note, share = 0 }: BarRow): Block {
    const height = detail ? 8.6 : 6.5
    return {
      height,
      draw: y => [
        ...fill(TRACK, at(0, y, WIDTH, 0.15)),
        ...this.#text(label, at(0, y + 0.6, 80, detail ? 4.4 : height - 1.2), 3.2),
        ...this.#text(detail ?? '', at(0, y + 4.8, 80, 3.4), 2.5, { colour: MUTED }),
        ...this.#meter(share, at(83, y + height / 2 - 1.3, 52, 2.6)),
        ...this.#text(formatNumber(value), at(136, y, 15, height), 3.2, { weight: 700, isRightAligned: true }),
        ...this.#text(note, at(152.5, y + height / 2 - 2, WIDTH - 152.5, 4.2), 2.8, { colour: MUTED }),
      ],
    }
  }

  /** Side by side, for a long list. */
  #shortBars(rows: BarRow[]): Block {
    const width = (WIDTH - GAP) / 2
    const cell = ({ label, value, share = 0 }: BarRow, x: number, y: number) => [
      ...fill(TRACK, at(x, y, width, 0.15)),
      ...this.#text(label, at(x, y + 0.5, 46, 4.4), 3),
      ...this.#meter(share, at(x + 48, y + 1.7, width - 60, 2)),
      ...this.#text(formatNumber(value), at(x + width - 11, y, 11, 5.4), 3, { weight: 700, isRightAligned: true }),
    ]
    return { height: 5.4, draw: y => rows.flatMap((row, index) => cell(row, index * (width + GAP), y)) }
  }

  #meter(share: number, box: Box): Shape[] {
    return [...fill(TRACK, box, 1), ...fill(this.#accent, { ...box, width: box.width * Math.min(share, 1) }, 1)]
  }

  #columns(day: Report['days'][number], most: number, x: number, y: number, width: number): Shape[] {
    const step = Math.min(width / day.hours.length, 18)
    const base = y + 35
    return [
      ...this.#text(describeHours(day), at(x, y, width, 4), 2.7),
      ...fill(TRACK, at(x, base, step * day.hours.length, 0.3)),
      ...day.hours.flatMap(({ from, guests }, index) => {
        const [left, height] = [x + index * step, 26 * shareOf(guests, most)]
        return [
          ...fill(this.#accent, at(left + step * 0.12, base - height, step * 0.76, height)),
          ...this.#text(guests ? formatNumber(guests) : '', at(left, base - height - 3.2, step, 3), 2.3, { isCentred: true }),
          ...this.#text(from.slice(0, 2), at(left, base + 0.8, step, 3.2), 2.4, { isCentred: true, colour: MUTED }),
        ]
      }),
    ]
  }

  #text(text: string, box: Box, size: number, { isRightAligned, ...style }: Style = {}): Shape[] {
    const families = familiesFor(text, this.event.timezone)
    const { shapes, width } = setText(text, box, { size, weight: 400, colour: COLOURS.black, families, ...style })
    return isRightAligned ? shapes.map(shape => ({ ...shape, x: shape.x + box.width - width })) : shapes
  }
}
