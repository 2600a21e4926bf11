import { createHash } from 'node:crypto'
import { stringify } from 'csv-stringify/sync'
import { workbook } from '../../tests/import/workbook'

const FIRST = ['Zoë', 'Seán', 'Åsa', 'Omar', 'Mei', 'Jörg', 'Anna', 'Tom', 'Łukasz', 'Noor']
const HEADER = [
  'Order code',
  'Attendee name',
  'Product',
  'Price',
  'Secret',
  'Email',
  'Phone number',
  'Company',
  'Order date',
  'City',
]

/** A shop's export of ten columns, the same on every run. */
function rowsFor(count: number): string[][] {
  const rows = Array.from({ length: count }, (_, index) => {
    const hash = createHash('sha256').update(String(index)).digest('hex')
    const name = `${FIRST[index % FIRST.length]} M${hash.slice(40, 48).replace(/\d/g, digit => 'aeioulmnrs'.charAt(Number(digit)))}`
    const [order, secret] = [hash.slice(32, 37).toUpperCase(), hash.slice(0, 32)]
    return [
      order,
      name,
      index % 9 ? 'Day pass' : 'VIP',
      '23.00',
      secret,
      `guest${index}@example.org`,
      `+4930${index}`,
      `Works ${index % 5000}, Ltd`,
      '2026-11-02',
      'Berlin',
    ]
  })
  return [HEADER, ...rows]
}

export const LISTS = {
  CSV: (count: number) => Buffer.from(stringify(rowsFor(count))),
  XLSX: (count: number) => workbook({ Guests: rowsFor(count) }),
  'CSV, four columns': (count: number) =>
    Buffer.from(stringify(rowsFor(count).map(([, name, , , code, email, , company]) => [code, name, email, company]))),
  'CSV, no codes': (count: number) =>
    Buffer.from(stringify(rowsFor(count).map(row => row.filter((_, at) => at !== 0 && at !== 4)))),
}
