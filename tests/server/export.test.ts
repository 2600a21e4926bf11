import { buffer } from 'node:stream/consumers'
import { parse } from 'csv-parse/sync'
import { strFromU8, unzipSync } from 'fflate'
import readXlsx from 'read-excel-file/node'
import { describe, expect, it } from 'vitest'
import { SPREADSHEETS, timeCellsToTheSecond } from '#server/platform/spreadsheets'
import { createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const server = await serverForFile()

const sheetsIn = async bytes =>
  (await readXlsx(bytes, { trim: false })).map(({ sheet, data }) => ({
    sheet,
    rows: data.map(row => row.map(cell => cell ?? '')),
  }))
const READERS = { csv: bytes => parse(bytes, { bom: true }), xlsx: async bytes => (await sheetsIn(bytes))[0].rows }
const fetchFile = (fair, name) =>
  fetch(`${server.url}/api/v1${fair.path}/${name}`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })

describe.each(['csv', 'xlsx'])('as %s', format => {
  async function exported(fair, name) {
    const [header, ...rows] = await READERS[format](Buffer.from(await (await fetchFile(fair, `${name}.${format}`)).arrayBuffer()))
    return rows.map(row => Object.fromEntries(row.map((cell, index) => [header[index], cell])))
  }

  it("guests have their attendance, in the event's time zone", async () => {
    const fair = await createFair(server.url, { timezone: 'Asia/Kolkata' })
    const door = await fair.pair({ role: 'door' })
    const at = time => `2024-03-01T${time}Z`
    await door.scan(
      scanOf(ZOE.code, { scannedAt: at('20:00:07'), shown: 'admitted' }),
      scanOf(OMAR.code, { scannedAt: at('08:00:00'), shown: 'admitted' }),
      scanOf(OMAR.code, { scannedAt: at('09:00:00'), shown: 'exited' }),
    )
    expect(await exported(fair, 'guests')).toMatchObject([
      { ...ZOE, status: 'valid', 'checked in': 'yes', 'checked in at': '2024-03-02 01:30:07', inside: 'yes' },
      { ...OMAR, 'checked in': 'yes', 'checked in at': '2024-03-01 13:30:00', inside: 'no' },
      { ...INES, 'checked in': 'no', 'checked in at': '', inside: 'no' },
    ])
    expect((await fair.attendance()).checkedIn).toBe(2)
  })

  it('the log tells of overrides, undos, conflicts, refusals and stands', async () => {
    const fair = await createFair(server.url)
    const door = await fair.pair({ role: 'door' }, 'Dana')
    const stand = await fair.pair({ role: 'exhibitor', exhibitorId: (await fair.addStand('Solar')).id })
    const report = (guest, second, more) =>
      scanOf(guest.code, { scannedAt: `2024-07-01T08:00:${second}Z`, shown: 'admitted', ...more })
    const mistake = report(OMAR, 40)
    await door.scan(report(ZOE, 10), report(ZOE, 20), report(ZOE, 30, { override: 'Went for lunch' }), mistake)
    await door.scan(scanOf(OMAR.code, { undoes: mistake.id }), scanOf('NOBODY'))
    await stand.scan(scanOf(INES.code))

    expect(await exported(fair, 'scans')).toMatchObject([
      {
        'scanned at': '2024-07-01 10:00:10',
        name: ZOE.name,
        gate: 'Main entrance',
        device: 'Dana',
        direction: 'in',
        conflict: 'no',
      },
      { verdict: 'admitted', 'door showed': 'admitted', 'server answered': 'already_in', conflict: 'yes' },
      { 'override reason': 'Went for lunch', 'scanned at (UTC)': '2024-07-01T08:00:30.000Z' },
      { id: mistake.id, undone: 'yes' },
      { verdict: 'undone', undoes: mistake.id, undone: 'no' },
      { code: 'NOBODY', name: '', verdict: 'unknown_code', 'door showed': '' },
      { name: INES.name, stand: 'Solar', gate: '', verdict: 'lead_captured' },
    ])
  })

  it('an erased guest leaves no row, no column and no name, and a revoked code is left out', async () => {
    const fair = await createFair(server.url)
    const [zoe, omar] = await fair.guests()
    await (await fair.pair({ role: 'door' })).scan(scanOf(ZOE.code, { shown: 'admitted', override: 'Zoë is known' }))
    await queryDatabase(server, `update guests set erasedAt = 1, extra = '{"Diet":"vegan"}' where id = ?`, zoe.id)
    await queryDatabase(server, 'update codes set revokedAt = 1 where guestId = ?', omar.id)

    const guests = await exported(fair, 'guests')
    expect(guests).toMatchObject([{ name: OMAR.name, code: '' }, INES])
    expect(guests[0]).not.toHaveProperty('Diet')
    expect(await exported(fair, 'scans')).toMatchObject([{ verdict: 'admitted', code: '', name: '', 'override reason': '' }])
  })

  it("a long list comes whole and in order, with the last guest's extra fields", async () => {
    const guests = Array.from({ length: 750 }, (_, index) => ({ code: String(index).padStart(23, '0'), name: `Guest ${index}` }))
    const fair = await createFair(server.url, { guests })
    const extra = JSON.stringify({ Seat: '007', 'Checked in': 'at the shop', constructor: 'Ferrari' })
    await queryDatabase(server, 'update guests set extra = ? where id = ?', extra, (await fair.guests()).at(-1).id)
    await (await fair.pair({ role: 'door' })).scan(...guests.slice(0, 260).map(({ code }) => scanOf(code)))

    const rows = await exported(fair, 'guests')
    expect(rows).toMatchObject(guests)
    expect(rows[0]).toMatchObject({ Seat: '', constructor: '' })
    expect(rows.at(-1)).toMatchObject({
      Seat: '007',
      'checked in': 'no',
      'Checked in (list)': 'at the shop',
      constructor: 'Ferrari',
    })
    expect(await exported(fair, 'scans')).toMatchObject(guests.slice(0, 260))
  })

  it('an empty event gives a header, in a file named after it', async () => {
    const response = await fetchFile(await createFair(server.url, { guests: [], name: 'Messe "Süd"' }), `scans.${format}`)
    expect(response.headers.get('content-type')).toBe(SPREADSHEETS[format].type)
    expect(response.headers.get('content-disposition')).toContain(`UTF-8''Messe-S%C3%BCd-scans.${format}`)
    expect(await READERS[format](Buffer.from(await response.arrayBuffer()))).toEqual([expect.arrayContaining(['scanned at'])])
  })
})

it('a download that is given up leaves no error and holds up no door', async () => {
  const fair = await createFair(server.url, {
    guests: [ZOE, ...Array.from({ length: 3000 }, (_, index) => ({ code: `T-${index}`, name: 'Guest' }))],
  })
  // A busy machine makes any request slow, which is no error.
  const output = () => server.output().replace(/^.*"event":"slow".*\n/gm, '')
  const before = output()
  for (const name of ['guests.csv', 'guests.xlsx']) await (await fetchFile(fair, name)).body.cancel()
  const door = await fair.pair({ role: 'door' })
  expect(await door.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'admitted' }])
  expect(output()).toBe(before)
})

describe('the writer', () => {
  const write = (format, header, rows, ...more) =>
    buffer(SPREADSHEETS[format].write({ name: 'Leads: A/B', header, batches: [rows] }, ...more))
  const sheetXml = async cells => strFromU8(unzipSync(await write('xlsx', ['a'], [cells]))['xl/worksheets/sheet1.xml'])
  const TEXTS = ['007', '12345678901234567890123', '1E5', '2024-01-02', 'TRUE', ' a\r\nb\n\t"c"; ', '<b>&amp;]]>', '李 🎪']
  const FORMULAS = ['=1+1', '+49 30 1', '-2', '@SUM(A1)']

  it('keeps every cell as text in XLSX, past column Z too', async () => {
    const cells = [...TEXTS, ...FORMULAS, ...Array(20).fill(''), 'last']
    const header = cells.map((_, index) => `h${index}`)
    expect(await sheetsIn(await write('xlsx', header, [cells]))).toEqual([{ sheet: 'Leads A B', rows: [header, cells] }])
  })

  it('keeps every character in CSV, and disarms formulas in cells and headings', async () => {
    const disarmed = FORMULAS.map(text => `'${text}`)
    expect(READERS.csv(await write('csv', FORMULAS, [FORMULAS]))).toEqual([disarmed, disarmed])
    expect(READERS.csv(await write('csv', TEXTS, [TEXTS]))).toEqual([TEXTS, TEXTS])
  })

  it("writes characters that XML forbids in Excel's way, and protects text that looks like it", async () => {
    expect(await sheetXml(['a\0\x1D\uFFFF _x0041_ \uD800'])).toContain('>a_x0000__x001D__xFFFF_ _x005F_x0041_ \uFFFD<')
  })

  it('cuts a cell that is too long for Excel, and says so', async () => {
    const [, [cell]] = await READERS.xlsx(await write('xlsx', ['note'], [['n'.repeat(40_000)]]))
    expect(cell).toHaveLength(32_767)
    expect(cell).toMatch(/n \[cut here/)
  })

  it('goes on to another sheet when one is full', async () => {
    expect(await sheetsIn(await write('xlsx', ['n'], [['1'], ['2'], ['3'], ['4']], 3))).toEqual([
      { sheet: 'Leads A B', rows: [['n'], ['1'], ['2']] },
      { sheet: 'Leads A B 2', rows: [['n'], ['3'], ['4']] },
    ])
  })

  it('follows the clocks when they change', () => {
    const times = ['2024-03-31T00:59:59Z', '2024-03-31T01:00:00Z'].map(Date.parse)
    expect(times.map(timeCellsToTheSecond('Europe/Berlin'))).toEqual(['2024-03-31 01:59:59', '2024-03-31 03:00:00'])
  })
})

it('drops control characters from vCards', async () => {
  const fair = await createFair(server.url)
  const stand = await fair.addStand('Ours')
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  const note = written({ contact: { name: 'Ida\x07 Be\x1brg\x7f', company: '\x01=1+1' }, text: 'One\vTwo\tThree\x9b' })
  await exhibitor.call('POST', '/notes', { notes: [note] })
  const download = async type => (await fair.admin('GET', `${fair.path}/exhibitors/${stand.id}/leads.${type}`)).body
  expect(await download('vcf')).toContain('FN:Ida Berg\r\nORG:=1+1\r\nNOTE:One\\nTwo\tThree\r\n')
})
