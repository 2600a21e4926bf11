// Bare Node doing one durable SQLite insert for each request, with no checks. Prints its address.
import { createServer } from 'node:http'
import Sqlite from 'better-sqlite3'

const database = new Sqlite(process.argv[2])
database.pragma('journal_mode = WAL')
database.pragma('synchronous = FULL')
database.exec('create table scans (id text primary key, code text, scannedAt text)')
const insert = database.prepare('insert into scans values (@id, @code, @scannedAt)')

const server = createServer((request, response) => {
  let body = ''
  request.on('data', chunk => (body += chunk))
  request.on('end', () => {
    const [scan] = JSON.parse(body).scans
    insert.run(scan)
    response.end(JSON.stringify({ results: [{ id: scan.id, outcome: 'admitted', conflict: false }] }))
  })
})
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`))
