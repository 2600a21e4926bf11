import { expect, it } from 'vitest'
import { read } from './read'
import { STYLES, workbook, zip } from './workbook'

const IDA = [
  ['Code', 'Name'],
  ['K9', 'Ida & Berg'],
]
const styled = (style, value) => ({ attributes: `s="${STYLES[style]}"`, xml: `<v>${value}</v>` })

it.each([
  ['a number', 417, '417'],
  ['a fraction', 0.1 + 0.2, '0.3'],
  ['leading zeros', styled('fiveDigits', 417), '00417'],
  ['a date', styled('date', 46096), '2026-03-15'],
  ['a time of day', styled('dateAndTime', 46096.385416666664), '2026-03-15 09:15'],
  ['a tick', { attributes: 't="b"', xml: '<v>1</v>' }, 'TRUE'],
  ["a formula's result", { attributes: 't="str"', xml: '<f>A1&amp;B1</f><v>Sum</v>' }, 'Sum'],
  ['escapes', { attributes: 't="inlineStr"', xml: '<is><t>&#x20BB7;&#235;&amp;lt;_x000A_b</t></is>' }, '𠮷ë&lt;\nb'],
  [
    'runs, without their reading',
    { attributes: 't="inlineStr"', xml: '<is><r><t>山</t></r><r><t>田</t></r><rPh><t>ヤマダ</t></rPh></is>' },
    '山田',
  ],
])('reads %s as the sheet shows it', async (_, cell, text) => {
  const { guests } = await read(workbook({ List: [['Title'], [], ['', 'Name', 'Cell'], ['', 'Ida', cell]] }))
  expect(guests).toMatchObject([{ name: 'Ida', extra: { Cell: text } }])
})

it('skips a code that was stored as a number too long for a spreadsheet, or as a formula without a value', async () => {
  const { skipped } = await read(workbook({ List: [IDA[0], [1234567890123450, 'Ida'], [{ xml: '<f>A1</f>' }, 'Bo']] }))
  expect(skipped).toEqual({ 2: expect.stringMatching(/rounded/), 3: expect.stringMatching(/error/) })
})

it('takes the visible sheet with codes and names, names the others, and reads another when told', async () => {
  const file = workbook({ Old: IDA, Notes: [['Read me']], Staff: [['Name'], ['Bo']], Tickets: IDA }, { hidden: ['Old'] })
  expect(await read(file)).toMatchObject({
    sheet: 'Tickets',
    guests: [{ name: 'Ida & Berg' }],
    warnings: [expect.stringMatching(/"Staff"/)],
  })
  expect(await read(file, { sheet: 'Staff' })).toMatchObject({ guests: [{ name: 'Bo' }], warnings: [] })
})

/** A workbook whose directory states another unpacked size for its last part. */
function stating(size) {
  const file = workbook({ List: IDA })
  file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24)
  return file
}

it.each([
  ['half a workbook', workbook({ List: IDA }).subarray(0, 400), /damaged/],
  [
    'a changed byte',
    Buffer.from(workbook({ List: IDA }, { level: 0 }).toString('latin1').replace('Ida', 'Ada'), 'latin1'),
    /damaged/,
  ],
  [
    'a sheet cut short',
    workbook({ List: IDA }, { parts: { 'xl/worksheets/sheet1.xml': '<worksheet><sheetData><row>' } }),
    /damaged/,
  ],
  ['a part that unpacks to too much', stating(2 ** 30), /more than 512 MB/],
  ['a part that unpacks to more than it states', stating(10), /damaged/],
  ['an endless cell', workbook({ List: [['x'.repeat(2 ** 21)]] }), /cell of more than/],
  ['an .ods', zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '' }), /OpenDocument/],
  ['a zipped list', zip({ 'guests.csv': 'name\nIda' }), /Unpack it/],
])('refuses %s, and names the cause', async (_, file, cause) => {
  await expect(read(file)).rejects.toThrow(cause)
})
