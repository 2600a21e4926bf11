import { parentPort } from 'node:worker_threads'
import { expose, type Endpoint } from 'comlink'
import type { BadgePlan, PrintPlan, SignPaper } from '#shared/api/print'
import type { Report } from '#shared/api/report'
import { planBadges, type BadgeOptions, type Guest } from './badge-plan'
import type { Page, PrintedEvent } from './page'
import { writePdf } from './pdf'
import { summarise, unprintableIn } from './problems'
import { planReport, type BrandedEvent } from './report'
import { drawSign, type Sign } from './sign'
import { writeSvg } from './svg'

/** One print. It is laid out once, and its pages are drawn only as they are asked for. */
export class Job {
  #guests: Guest[] = []
  #pages: (() => Page)[] = []
  #pdf: Iterator<Uint8Array, undefined> | undefined

  addGuests(guests: Guest[]): void {
    this.#guests.push(...guests)
  }

  layOutBadges(event: PrintedEvent, options: BadgeOptions): BadgePlan {
    const { plan, pages } = planBadges(event, this.#guests.splice(0), options)
    this.#pages = pages
    return plan
  }

  layOutSigns(event: PrintedEvent, signs: Sign[], paper: SignPaper): PrintPlan {
    this.#pages = signs.map(sign => () => drawSign(event, sign, paper))
    const problems = signs.flatMap(({ id, title, subtitle = '', codes, lines }) =>
      unprintableIn({ id, name: title }, title, subtitle, ...codes.map(({ label }) => label), ...lines),
    )
    return { pages: signs.length, ...summarise(event, problems) }
  }

  layOutReport(event: BrandedEvent, report: Report, paper: SignPaper): PrintPlan {
    this.#pages = planReport(event, report, paper)
    const named = [...report.areas, ...report.sessions, ...report.stands]
    const problems = named.flatMap(subject => unprintableIn(subject, subject.name))
    return { pages: this.#pages.length, ...summarise(event, problems) }
  }

  svg(index: number): string {
    const draw = this.#pages[index]
    if (!draw) throw new RangeError(`This print has no page ${index + 1}.`)
    return writeSvg(draw())
  }

  /** The next bytes of the file, until there are none. */
  nextPdfChunk(title: string): Uint8Array | undefined {
    this.#pdf ??= writePdf(title, this.#pages)
    return this.#pdf.next().value
  }
}

// Each job has a port of its own, and is freed when that closes.
parentPort?.on('message', (port: Endpoint) => expose(new Job(), port))
