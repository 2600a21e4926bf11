import { describe, expect, it } from 'vitest'
import { STYLES, workbook } from '../import/workbook'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()
const HEAD = 'Title,Room,Date,Start,End'
const csv = (...rows) => [HEAD, ...rows].join('\n')
const causes = rows => rows.map(({ row, code, params }) => `${row} ${params.cause ?? code}`)

async function setUp({ startsOn = '2027-03-15', endsOn = '2027-03-17', guests = [] } = {}) {
  const fair = await createFair(url, { guests })
  await fair.admin('PATCH', fair.path, { startsOn, endsOn })
  const event = async () => (await fair.admin('GET', fair.path)).body
  return {
    ...fair,
    event,
    send: async (file, query = '') => (await fair.admin('POST', `${fair.path}/sessions/import?${query}`, file)).body,
    preview: async (file, query = '') => (await fair.admin('POST', `${fair.path}/sessions/import/preview?${query}`, file)).body,
    async programme() {
      const { areas, sessions } = await event()
      const room = id => areas.find(area => area.id === id).name
      return sessions.map(({ name, areaId, date, from, to }) => `${name}, ${room(areaId)}, ${date.slice(5)} ${from}-${to}`)
    },
  }
}

describe('importing a programme', () => {
  it('reads a German list below its title, and gives each new room a gate', async () => {
    const fair = await setUp()
    await fair.admin('POST', `${fair.path}/areas`, { name: 'Saal 1', capacity: 80 })
    const rows = [
      'Programm 2027;;;;;',
      'DATUM;Uhrzeit;Raum;Titel;Plätze;Referent',
      '15.03.;9.30–10.15 Uhr;saal  1;Eröffnung;;Kim',
      ';11-12;Bühne;Löten;1.200;Sam',
      'Dienstag;;;;;',
      ';22:00-01:00;BÜHNE;Party;unbegrenzt;',
    ]
    const file = Buffer.from(rows.join('\r\n').replace('–', '\x96'), 'latin1')
    const { outcome } = await fair.preview(file)
    expect(await fair.programme()).toEqual([])
    expect(await fair.send(file)).toEqual(outcome)
    expect(outcome).toMatchObject({ created: 3, skipped: [], newRooms: ['Bühne'] })
    expect(outcome.warningCodes.map(({ code }) => code)).toEqual(['assumed_encoding', 'unused_columns', 'days_from_above'])
    expect(await fair.programme()).toEqual([
      'Eröffnung, Saal 1, 03-15 09:30-10:15',
      'Löten, Bühne, 03-15 11:00-12:00',
      'Party, Bühne, 03-16 22:00-01:00',
    ])
    const { gates, areas, sessions } = await fair.event()
    expect(gates.slice(1)).toMatchObject([{ name: 'Bühne', entry: 'always', areaId: areas[1].id }])
    expect(sessions.map(({ capacity }) => capacity)).toEqual([null, 1200, null])
    expect(await fair.send(file)).toMatchObject({ created: 0, updated: 0, unchanged: 3, newRooms: [], notes: [] })
  })

  it("reads a workbook's date and time cells, and a day from the sheet's name", async () => {
    const fair = await setUp()
    const cell = (value, style) => ({ attributes: `s="${STYLES[style]}"`, xml: `<v>${value}</v>` })
    const file = workbook({
      Talks: [
        ['Subject', 'Location', 'Start Date', 'Start Time', 'End Time'],
        ['Keynote', 'Hall', cell(46461, 'date'), cell(0.375, 'date'), cell(10 / 24, 'date')],
        ['Dinner', 'Hall', '', cell(46462.8125, 'dateAndTime'), cell(46463, 'dateAndTime')],
      ],
      Wednesday: [
        ['Session', 'Time', 'Duration (min)'],
        ['Closing', '4 pm', 45],
      ],
    })
    await fair.send(file)
    expect((await fair.preview(file, 'sheet=Wednesday')).problem.params.cause).toBe('no_room_column')
    await fair.send(file, 'sheet=Wednesday&room=Hall')
    expect(await fair.programme()).toEqual([
      'Keynote, Hall, 03-15 09:00-10:00',
      'Dinner, Hall, 03-16 19:30-00:00',
      'Closing, Hall, 03-17 16:00-16:45',
    ])
  })

  it('asks whether day or month comes first, unless the fair tells, and then says which it took', async () => {
    const file = csv('Talk,Hall,03/04/2027,9:00,10:00')
    const undated = await setUp({ startsOn: null, endsOn: null })
    expect((await undated.send(file)).error.message).toMatch(/row 2, "03\/04\/2027" can be 2027-04-03 or 2027-03-04/)
    await undated.send(file, 'dateOrder=month_first')
    expect(await undated.programme()).toEqual(['Talk, Hall, 03-04 09:00-10:00'])

    const mixed = `${file}\nOne,Hall,13/04/2027,9:00,10:00\nOther,Hall,04/14/2027,9:00,10:00`
    expect((await undated.preview(mixed)).problem.params.cause).toBe('ambiguous_dates')
    const inApril = await setUp({ startsOn: '2027-04-02', endsOn: '2027-04-04' })
    expect((await inApril.send(file)).warnings).toEqual([expect.stringContaining('was read as 2027-04-03')])
  })

  it.each(Object.entries({ '24.0': 24, '24,00': 24, '1.200': 1200, '1,200.0': 1200, '２４席': 24, 'max. 24 Plätze': 24 }))(
    'reads the seats %s',
    async (cell, capacity) => {
      const fair = await setUp()
      await fair.send(`${HEAD},Seats\nTalk,Hall,2027-03-15,9:00,10:00,"${cell}"`)
      expect((await fair.event()).sessions).toMatchObject([{ capacity }])
    },
  )

  it('names each bad row, takes the others, and makes no room for a bad one', async () => {
    const fair = await setUp()
    const report = await fair.send(
      [
        `${HEAD},Seats`,
        'Good,Hall,2027-03-15,9:00,10:00,',
        'good,Hall,2027-03-15,9:00,10:00,',
        'Clash,Hall,2027-03-15,9:30,10:30,',
        ',Annex,2027-03-15,9:00,10:00,',
        'Lunch,,2027-03-15,12:00,13:00,',
        'Late,Annex,2027-03-19,9:00,10:00,',
        'Never,Annex,30.02.2027,9:00,10:00,',
        'Vague,Annex,2027-03-15,9.5,10:00,',
        'Backwards,Annex,2027-03-15,11:30,1:00,',
        'Endless,Annex,2027-03-15,9:00,,',
        'Long,Annex,2027-03-15,9:00,2027-03-17 10:00,',
        'Crowded,Annex,2027-03-15,9:00,10:00,20-30',
        'Afternoon,Hall,2027-03-16,2:00,3:00,',
      ].join('\n'),
    )
    expect(causes(report.skipped)).toEqual([
      '3 repeated',
      '4 sessions_overlap',
      '5 no_title',
      '6 no_room',
      '7 session_outside_fair',
      '8 unreadable_day',
      '9 unreadable_time',
      '10 session_ends_before_start',
      '11 no_end',
      '12 other_end_day',
      '13 unreadable_seats',
    ])
    expect(report.skipped[1].reason).toMatch(/“Clash” and “Good” would be in one room at once/)
    expect([report.created, report.newRooms, causes(report.notes)]).toEqual([2, ['Hall'], ['14 starts_at_night']])
  })

  it('does not give the day before to the rows below a heading that it cannot read', async () => {
    const fair = await setUp()
    const report = await fair.send(
      'Title,Room,Time\nMonday\nOne,Hall,9-10\nLunch\nTwo,Hall,14-15\nTuesday: workshops\nThree,Hall,11-12',
    )
    expect([report.created, causes(report.skipped)]).toEqual([2, ['4 no_room', '6 no_room', '7 unreadable_day']])
  })

  it('follows sessions that swap, move or are renamed, and removes the unlisted only when told', async () => {
    const fair = await setUp()
    const at = (name, hour, room = 'Hall') => `${name},${room},2027-03-15,${hour}:00,${hour + 1}:00`
    await fair.send(csv(at('C++', 9), at('C#', 10), at('Typo', 11), at('Moves', 12), at('Dropped', 13), at('Broken', 14)))
    const idsByName = async () => Object.fromEntries((await fair.event()).sessions.map(({ id, name }) => [name, id]))
    const { Typo, ...before } = await idsByName()

    const revised = csv(at('C#', 9), at('C++', 10), at('Title', 11), at('Moves', 9, 'Annex'), 'Broken,Hall,2027-03-15,?,?')
    const report = await fair.send(revised)
    expect(report).toMatchObject({ created: 0, updated: 4, missing: [{ name: 'Dropped' }] })
    expect(causes(report.notes)).toEqual(['2 moved', '3 moved', '4 renamed', '5 moved'])
    expect(await idsByName()).toEqual({ ...before, Title: Typo })
    await fair.send(revised, 'missing=remove')
    expect(Object.keys(await idsByName()).sort()).toEqual(['Broken', 'C#', 'C++', 'Moves', 'Title'])
  })

  it("leaves one day's sessions alone when the next day's have the same titles", async () => {
    const fair = await setUp()
    await fair.send(csv('Opening,Hall,2027-03-15,9:00,10:00'))
    expect(await fair.send(csv('Opening,Hall,2027-03-16,9:00,10:00'), 'missing=remove')).toMatchObject({
      created: 1,
      missing: [],
    })
    expect(await fair.programme()).toHaveLength(2)
  })

  it('gives nobody the place of a session that could not move', async () => {
    const fair = await setUp()
    await fair.send(csv('One,Hall,2027-03-15,9:00,10:00', 'Two,Hall,2027-03-15,11:00,12:00'))
    const before = await fair.programme()
    const report = await fair.send(csv('New,Hall,2027-03-15,9:15,9:45', 'One,Hall,2027-03-15,11:30,12:30'))
    expect([causes(report.skipped), await fair.programme()]).toEqual([['2 sessions_overlap', '3 sessions_overlap'], before])
  })
})

describe('bookings', () => {
  const guests = [
    { ...ZOE, Talks: '"Cut, fold, glue, Welding"' },
    { ...OMAR, Talks: 'WELDING' },
    { ...INES, Talks: 'Arc welding' },
  ]
  const file = [
    `${HEAD},Booking required`,
    '"Cut, fold, glue",Hall,2027-03-15,9:00,10:00,',
    'Welding,Hall,2027-03-15,10:00,11:00,yes',
    'Keynote,Hall,2027-03-15,11:00,12:00,',
    'Casting,Hall,2027-03-15,12:00,13:00,yes',
  ].join('\n')

  it("come from the guests' field that lists the titles, and outlast an import that does not name it", async () => {
    const fair = await setUp({ guests })
    expect(causes((await fair.preview(file)).outcome.notes)).toEqual(['3 open_to_all', '5 open_to_all'])
    expect((await fair.send(file, 'bookedIn=Tlaks')).error.params.cause).toBe('unknown_extra_field')
    expect(causes((await fair.send(file, 'bookedIn=talks')).notes)).toEqual(['5 nobody_booked'])
    expect(await fair.send(file)).toMatchObject({ unchanged: 4 })

    const { gates, sessions } = await fair.event()
    const { items } = (await fair.admin('GET', `${fair.path}/bookings`)).body
    expect(sessions.map(({ id }) => items.find(item => item.id === id)?.guests)).toEqual([1, 2, undefined, 0])
    expect((await fair.admin('GET', `${fair.path}/extra-values?field=Talks`)).body.values).toEqual([
      { value: 'Welding', guests: 2 },
      { value: 'Arc welding', guests: 1 },
      { value: 'Cut, fold, glue', guests: 1 },
    ])
    const door = await fair.pair({ role: 'door', gateId: gates[1].id })
    const results = await door.scan(...guests.map(({ code }) => scanOf(code, { sessionId: sessions[1].id })))
    expect(results.map(({ cause }) => cause === 'not_booked')).toEqual([false, false, true])
  })
})

it('refuses dates that would leave sessions outside the fair', async () => {
  const fair = await setUp()
  await fair.send(csv('Closing,Hall,2027-03-17,9:00,10:00'))
  const { status, body } = await fair.admin('PATCH', fair.path, { endsOn: '2027-03-16' })
  expect([status, body.error.message]).toEqual([422, expect.stringContaining('leave out “Closing”, which is on 2027-03-17')])
  expect((await fair.event()).endsOn).toBe('2027-03-17')
})

it('makes an area with its gate in one request, and renames the two together', async () => {
  const fair = await setUp()
  const { body: area } = await fair.admin('POST', `${fair.path}/areas`, { name: 'Bags', entry: 'once' })
  await fair.admin('PUT', `${fair.path}/areas/${area.id}`, { name: 'Welcome bags' })
  expect((await fair.event()).gates[1]).toMatchObject({ name: 'Welcome bags', entry: 'once', areaId: area.id })
})
