import { test } from '../../tests/browser/support/test'
import { client } from '../../tests/support/fair'
import { startServer } from '../../tests/support/server'
import { quantile, round } from '../figures'
import { createLargeFair, GUESTS } from './large-fair'

const SIZES = [
  { guests: 3000, stands: 120 },
  { guests: GUESTS, stands: 2000 },
]
const RUNS = 40

/** Each on a server of its own, so that the small fair has a small database. Every stand has paired a phone. */
async function openFair({ guests, stands }) {
  const server = await startServer()
  const { fair, waiting } = await createLargeFair(server.url, guests)
  const rows = Array.from({ length: stands }, (_, index) => `Maker ${index},Hall ${index % 8},${index},stand${index}@example.org`)
  await fair.admin('POST', `${fair.path}/exhibitors/import`, ['Name,Hall,Stand number,Email', ...rows].join('\n'))
  const { items } = (await fair.admin('POST', `${fair.path}/invites/bulk`, { role: 'exhibitor' })).body
  for (const { code, name } of items) await client(server.url)('POST', '/devices', { invite: code, name: `Phone of ${name}` })

  const lastAdmitted = guests - waiting.length - 1
  const paths = {
    'guests, first page': '/guests?sort=name',
    'guests, by company': '/guests?sort=company&order=desc',
    'guests, by check-in': '/guests?sort=checkedInAt&order=desc',
    'guests, a filter': '/guests?sort=name&presence=expected',
    'guests, a common name': '/guests?sort=name&q=mueller+jorg',
    'guests, one match': `/guests?sort=name&q=guest${guests - 1}`,
    'guests, by code': `/guests?sort=name&q=${waiting[0].code}`,
    'scans, first page': '/scans/table?',
    'scans, oldest first': '/scans/table?order=asc',
    'scans, a common name': '/scans/table?q=mueller+jorg',
    'scans, one guest': `/scans/table?q=guest${lastAdmitted}`,
    'stands, first page': '/exhibitors/table?',
    'stands, by leads': '/exhibitors/table?sort=leads&order=desc',
    'stands, a search': `/exhibitors/table?q=maker+${stands - 1}`,
    'devices, first page': '/devices/table?',
    'devices, by name': '/devices/table?sort=name&order=asc',
    'devices, a search': `/devices/table?q=maker+${stands - 1}`,
  }
  async function time(name) {
    const start = performance.now()
    const { body } = await fair.admin('GET', `${fair.path}${paths[name]}&limit=25`)
    if (!body.items?.length) throw new Error(`${name}: ${JSON.stringify(body)}`)
    return performance.now() - start
  }
  return { server, names: Object.keys(paths), time }
}

test("the desk's tables at a small fair and at a large one", async () => {
  const fairs = []
  try {
    for (const size of SIZES) fairs.push(await openFair(size))
    const [small, large] = fairs
    const figures = {}
    for (const name of small.names) {
      const times = { small: [], large: [] }
      // In turns, so that other work on the machine slows both alike.
      for (let run = 0; run < RUNS; run++) {
        times.small.push(await small.time(name))
        times.large.push(await large.time(name))
      }
      const [smallMs, largeMs] = [quantile(times.small, 0.5), quantile(times.large, 0.5)]
      figures[name] = {
        'small, median ms': round(smallMs, 1),
        'large, median ms': round(largeMs, 1),
        ratio: round(largeMs / smallMs, 1),
        'large, first ms': round(times.large[0]),
      }
    }
    console.table(figures)
  } finally {
    for (const { server } of fairs) await server.stop()
  }
})
