// From a spreadsheet's rows to sessions with a room and hours.
import type { ProgrammeField, ProgrammeOptions } from '#shared/api/programme'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { addDays } from '#shared/time'
import type { EventRow } from '#server/platform/db/schema'
import { yesOrNo } from '../cell-values'
import type { RowProblem } from '../merge'
import { LayoutRefusal, readRecords, type ListedRecord, type RecordKind, type RecordLayout } from '../read-records'
import { isAmbiguous, mentionsDay, orderOf, readDay, type DayReadings } from './days'
import { clockTime, DAY_MINUTES, readLength, readTimes, splitMoment } from './times'

type Field = Exclude<ProgrammeField, 'ignore'>

const PROGRAMME: RecordKind<Field> = {
  headings: {
    name: `title, session title, talk title, proposal title, event title, session name, event name, titel, vortragstitel, titre,
      título, titolo, session, talk, workshop, subject, topic, thema, vortrag, programmpunkt, veranstaltung, event, activity,
      name, bezeichnung, nom, nombre, sesión, sessie, programme, program, programm, agenda item, what, was`,
    room: `room, room name, raum, saal, salle, sala, zaal, stage, bühne, location, ort, veranstaltungsort, venue, hall, halle,
      area, bereich, place, lieu, lugar, luogo, locatie, where, wo`,
    date: `date, start date, session date, datum, startdatum, fecha, data, day, tag, jour, día, giorno, dag, weekday, wochentag`,
    from: `start, start time, session start, time start, starts, starts at, begin, begins, from, beginn, startzeit, anfang, von,
      début, heure de début, inicio, hora de inicio, inizio, begintijd, van, time, times, time slot, slot, uhrzeit, zeit, horaire,
      heure, hora, horario, ora, orario, tijd, date and time, date time, when, wann, session start date time`,
    to: `end, end time, session end, time end, ends, ends at, finish, to, until, ende, endzeit, bis, fin, heure de fin,
      hora de fin, fine, einde, eindtijd, tot`,
    endDate: 'end date, enddatum',
    length: 'duration, length, minutes, mins, dauer, länge, minuten, durée, duración, durata, duur',
    seats: `seats, capacity, places, max seats, max participants, max attendees, limit, max, plätze, sitzplätze, kapazität,
      max teilnehmer, teilnehmerzahl, capacité, plazas, aforo, posti, capaciteit`,
    booking: `booking, booking required, booked only, registration, registration required, anmeldung, anmeldung erforderlich,
      mit anmeldung, inscription, inscripción`,
  },
  required: ['name'],
  maxRows: LIMITS.sessions,
}

// A start before this is more likely an afternoon that lacks its "pm".
const EARLIEST_LIKELY = '06:00'
const NO_LIMIT = /^(|[-–—∞]|unlimited|no limit|none|open|n\/a|unbegrenzt|offen|illimité)$/i
const SEATS = /^(?:max\.? ?)?([1-9]\d{0,2}[ ,.']?\d{3}|[1-9]\d{0,2})(?:[.,]00?)?(?: ?(?:\p{L}{2,}\.?|[席名人석명]))?$/iu

export interface ListedSession {
  row: number
  name: string
  room: string
  date: string
  from: string
  to: string
  /** Missing where the list has no such column. */
  capacity?: number | null
  needsBooking?: boolean
}

export interface ListedProgramme {
  layout: RecordLayout<Field>
  sessions: ListedSession[]
  /** The titles of all rows, the skipped ones too. */
  titles: string[]
  skipped: RowProblem[]
  notes: RowProblem[]
  warnings: Problem[]
}

/** A row with its day and its start, whichever cells they stood in. */
interface DatedRecord extends ListedRecord<Field> {
  day: string
  time: string
  readings: DayReadings
}

export async function readProgramme(bytes: Buffer, event: EventRow, options: ProgrammeOptions): Promise<ListedProgramme> {
  const { layout, records, skipped, warnings } = await readRecords(bytes, PROGRAMME, options)
  if (!options.room && !layout.columns.some(({ field }) => field === 'room'))
    throw new LayoutRefusal(problem('bad_file.no_room_column'), layout)

  const dated = withDays(records, event, layout.sheet, warnings)
  const days = dated.map(({ readings }) => readings)
  const order = options.dateOrder ?? orderOf(days, event)
  const doubtful = !options.dateOrder && dated.find(({ readings }) => isAmbiguous(readings))
  if (doubtful) {
    const { day_first: dayFirst = '', month_first: monthFirst = '' } = doubtful.readings
    const params = { row: String(doubtful.row), cell: doubtful.day }
    if (!order) throw new LayoutRefusal(problem('bad_file.ambiguous_dates', { ...params, dayFirst, monthFirst }), layout)
    warnings.push(problem('assumed_date_order', { ...params, date: doubtful.readings[order] ?? '' }))
  }

  const dateOf = (readings: DayReadings) => (order ? readings[order] : (readings.day_first ?? readings.month_first))
  const read = dated.map(record => readSession(record, event, options, dateOf))
  const sessions = read.filter(session => 'name' in session)
  return {
    layout,
    sessions,
    titles: records.flatMap(({ values }) => values.name ?? []),
    skipped: [...skipped, ...read.filter(session => 'code' in session)],
    notes: sessions
      .filter(({ from }) => from < EARLIEST_LIKELY)
      .map(({ row, from }) => ({ row, ...problem('programme.starts_at_night', { from }) })),
    warnings,
  }
}

/** A programme often names each day once: in a merged cell, in a row of its own, or as the sheet's name. */
function withDays(
  records: ListedRecord<Field>[],
  event: EventRow,
  sheet: string | undefined,
  warnings: Problem[],
): DatedRecord[] {
  const isDay = (text: string) => Object.values(readDay(text, event)).some(Boolean)
  const onlyDay = event.startsOn === event.endsOn && event.startsOn
  let current = sheet && isDay(sheet) ? sheet : onlyDay || ''
  let isFromRowAbove = false
  let firstFilled: number | undefined

  const dated = records.flatMap(({ row, values }) => {
    const [alone, ...others] = Object.values(values).filter(Boolean)
    if (!alone) return []
    // If it cannot be read, the rows below it are skipped, and do not get the day before.
    if (others.length === 0 && (isDay(alone) || mentionsDay(alone))) {
      current = alone
      isFromRowAbove = false
      if (isDay(alone)) return []
    }
    const start = splitMoment(values.from ?? '', event.timezone)
    const date = splitMoment(values.date ?? '', event.timezone)
    // "15.03" could be a time, but not in this column.
    const own = start.day && start.time ? start.day : date.day || values.date
    if (own) [current, isFromRowAbove] = [own, true]
    else if (isFromRowAbove) firstFilled ??= row
    const time = start.time || values.from || (date.day && date.time)
    return { row, values, day: current, time, readings: readDay(current, event) }
  })
  if (firstFilled) warnings.push(problem('days_from_above', { row: String(firstFilled) }))
  return dated
}

function readSession(
  record: DatedRecord,
  event: EventRow,
  options: ProgrammeOptions,
  dateOf: (readings: DayReadings) => string | undefined,
): ListedSession | RowProblem {
  const { row, values, day, time } = record
  const { name, seats, booking } = values
  const skip = (...found: Parameters<typeof problem>) => ({ row, ...problem(...found) })
  const room = values.room || options.room
  const date = dateOf(record.readings)
  if (!name) return skip('programme.no_title')
  if (!room) return skip('programme.no_room')
  if (!day) return skip('programme.no_day')
  if (!date) return skip(event.startsOn ? 'programme.unreadable_day' : 'programme.incomplete_day', { cell: day })
  if (!time) return skip('programme.no_start')
  const [from, endOfSpan] = readTimes(time)
  if (from === undefined) return skip('programme.unreadable_time', { cell: time })

  const endCell = values.to || values.endDate || ''
  const end = splitMoment(endCell, event.timezone)
  const endDay = end.day || values.endDate
  const endDate = endDay && dateOf(readDay(endDay, event))
  const length = values.length ? readLength(values.length) : undefined
  // A workbook leaves out the time of a moment at midnight.
  const ends = end.time ? readTimes(end.time) : endDate === addDays(date, 1) ? [0] : []
  if (values.to && ends.length !== 1) return skip('programme.unreadable_time', { cell: values.to })
  const to = ends[0] ?? endOfSpan ?? (length && (from + length) % DAY_MINUTES)
  if (to === undefined)
    return values.length ? skip('programme.unreadable_length', { cell: values.length }) : skip('programme.no_end')
  if (endDay && endDate !== addDays(date, to <= from ? 1 : 0)) return skip('programme.other_end_day', { cell: endDay })

  const digits = SEATS.exec(seats?.normalize('NFKC') ?? '')?.[1]?.replace(/\D/g, '')
  if (!digits && !NO_LIMIT.test(seats ?? '')) return skip('programme.unreadable_seats', { cell: seats ?? '' })
  const needsBooking = booking ? yesOrNo(booking) : undefined
  if (booking && needsBooking === undefined) return skip('programme.unreadable_booking', { cell: booking })
  const capacity = seats === undefined ? undefined : digits ? Number(digits) : null
  return { row, name, room, date, from: clockTime(from), to: clockTime(to), capacity, needsBooking }
}
