import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { KIM, openStand } from '../support/stand'

const { url } = await serverForFile()
const HEADINGS = 'Exhibitor,Hall,Stand number,Email'
// The smallest PNG that has a size.
const PICTURE = Buffer.from('89504e470d0a1a0a0000000d4948445200000001000000010806000000', 'hex')

async function emptyFair() {
  const fair = await createFair(url, { guests: [] })
  const stands = async () => (await fair.admin('GET', `${fair.path}/exhibitors?limit=1000`)).body.items
  const send = (list, route = '') => fair.admin('POST', `${fair.path}/exhibitors/import${route}`, list)
  return {
    fair,
    stands,
    send,
    importRows: async (...rows) => (await send([HEADINGS, ...rows].join('\n'))).body,
    lines: async () => (await stands()).map(({ name, hall, number, email }) => [name, hall, number, email].join()),
  }
}
const causes = ({ notes }) => notes.map(({ code, params }) => params.cause ?? code)

describe('a list of stands', () => {
  it.each([
    'Exhibitor,Hall,Booth #,Contact email',
    'AUSSTELLER;Halle;Stand-Nr.;E-Mail-Adresse',
    "Nom de l'exposant;Pavillon;N° de stand;Courriel",
    'Expositor;Pabellón;Nº de stand;Correo electrónico',
    'Ragione sociale;Padiglione;Stand;Indirizzo e-mail',
    'Standhouder;Hal;Standnummer;E-mailadres',
    'Nome do expositor;Pavilhão;Estande;E-mail (obrigatório)',
    '出展社名,ホール,小間番号,メールアドレス',
    '参展商名称\t展馆\t展位号\t电子邮箱',
    '참가업체명,전시홀,부스 번호,이메일',
    'اسم العارض,القاعة,رقم الجناح,البريد الإلكتروني',
    'Aussteller / Exhibitor|Halle / Hall|Stand / Booth|E-Mail',
  ])('is read below a title, under the headings %s', async headings => {
    const { send, lines } = await emptyFair()
    const [separator] = /[,;\t|]/.exec(headings)
    const { body } = await send(`Exhibitors\n\n${headings}\n${['Kite', '2', 'B14', 'mei@example.org'].join(separator)}`)
    expect(body).toMatchObject({ created: 1, skipped: [], warnings: [] })
    expect(await lines()).toEqual(['Kite,2,B14,mei@example.org'])
  })

  it("takes the company before the contact's name, and names the columns that it did not use", async () => {
    const { send, lines } = await emptyFair()
    const { body } = await send('Name,Stand,Company,Phone,Notes\nMei Tanaka,B14,Kite,0171,')
    expect(body.warnings).toEqual(['These columns were not used: "Name", "Phone".'])
    expect(await lines()).toEqual(['Kite,,B14,'])
  })

  it.each([
    ['Wer,Wo\nKite,2', 'bad_file', 'name,hall'],
    ['Stand,Wer\nB14,Kite', 'ambiguous_columns', 'number,name'],
    ['Exhibitor,Exhibitor\nKite,Delta', 'ambiguous_columns', 'name,ignore'],
  ])('is refused as %j, until its columns are named', async (list, code, columns) => {
    const { send, stands } = await emptyFair()
    expect(await send(list)).toMatchObject({ status: 422, body: { error: { code } } })
    expect((await send(list, '/preview')).body).toMatchObject({ problem: { code }, layout: { columns: [{}, {}] } })
    expect(await stands()).toEqual([])
    await send(list, `?headerRow=1&columns=${columns}`)
    expect(await stands()).toMatchObject([{ name: 'Kite' }])
  })

  it('has a preview that stores nothing and says what the import then does', async () => {
    const { send, stands } = await emptyFair()
    const list = `${HEADINGS}\nKite,2,B14,mei\n,2,B15,\nKITE,Hall 2,b-14,\n#N/A,1,A1,\n${HEADINGS}\nTotal,4,,`
    const { outcome } = (await send(list, '/preview')).body
    expect(await stands()).toEqual([])
    expect((await send(list)).body).toEqual(outcome)
    expect(causes(outcome)).toEqual(['malformed_email'])
    expect(outcome.skipped.map(({ row, code }) => `${row} ${code}`)).toEqual([
      '3 no_name',
      '4 repeated_stand',
      '5 spreadsheet_error',
      '6 not_a_record',
      '7 not_a_record',
    ])
  })
})

describe('a second import', () => {
  const FIRST = 'Müller & Söhne GmbH,1,A1,jo@example.org'

  it.each([
    ['another spelling', 'Mueller und Soehne,1,A1,', []],
    ['a move', 'Müller & Söhne GmbH,3,C7,', ['moved']],
    ['a typo, by its place', 'Müler & Söhne,1,A-01,', ['taken_for']],
    ['a longer name and a move, by its email', 'Müller Söhne Solar,3,C7,JO@example.org', ['taken_for']],
    ['a new name, by place and email', 'Sonnenwerk,1,A1,jo@example.org', ['taken_for']],
  ])('knows a stand after %s', async (_, row, notes) => {
    const { importRows, stands } = await emptyFair()
    await importRows(FIRST)
    const [{ id }] = await stands()
    const report = await importRows(row)
    expect([report.created, report.updated, causes(report)]).toEqual([0, 1, notes])
    expect(report.changes[0].before).toEqual({ name: 'Müller & Söhne GmbH', hall: '1', number: 'A1', email: 'jo@example.org' })
    expect(await stands()).toMatchObject([{ id, name: row.split(',')[0], email: expect.stringMatching(/^jo@/i) }])
    expect(await importRows(row)).toMatchObject({ created: 0, updated: 0, unchanged: 1 })
  })

  it.each([
    ['another company in its place', FIRST, 'Delta Works,1,A1,omar@example.org'],
    ['another client of its agency', FIRST, 'Delta Works,2,B2,jo@example.org'],
    ['a namesake with another legal form, place and email', FIRST, 'Müller & Söhne AG,2,B2,kim@example.org'],
    ['a short name that is one letter off', 'Bayer,,,', 'Baier,,,'],
    ['a name with another number', 'Pavilion 2024,,,', 'Pavilion 2025,,,'],
  ])("gives no stand's leads to %s", async (_, first, row) => {
    const { importRows } = await emptyFair()
    await importRows(first)
    expect(await importRows(row)).toMatchObject({ created: 1, updated: 0, missing: [{ name: first.split(',')[0] }] })
  })

  it('knows a typo in a list of names alone', async () => {
    const { importRows } = await emptyFair()
    await importRows('Kite Robtoics,,,')
    expect(await importRows('Kite Robotics,,,')).toMatchObject({ created: 0, updated: 1 })
  })

  it("keeps a company's two stands apart when the rows change order and one moves", async () => {
    const { importRows, lines } = await emptyFair()
    expect(causes(await importRows('Kite,1,A1,', 'Kite,2,B2,'))).toEqual(['second'])
    expect(await importRows('Kite,3,C3,', 'Kite,1,A1,')).toMatchObject({ created: 0, updated: 1, unchanged: 1 })
    expect(await lines()).toEqual(['Kite,1,A1,', 'Kite,3,C3,'])
  })

  it('leaves a stand the name and the profile that it gave itself', async () => {
    const { fair, importRows, stands } = await emptyFair()
    await importRows('KR Holding 24 GmbH,,,')
    const [{ id }] = await stands()
    const phone = await fair.pair({ role: 'exhibitor', exhibitorId: id })
    await phone.call('PUT', `${fair.path}/exhibitors/${id}`, { name: 'Kite', about: 'Drones' })
    expect(causes(await importRows('KR Holding 24 GmbH,2,B14,'))).toEqual(['keeps_name'])
    expect(await stands()).toMatchObject([{ id, name: 'Kite', number: 'B14' }])
    expect((await client(url)('GET', `/stands/${id}`)).body.about).toBe('Drones')
  })

  it('doubles none when both run at once', async () => {
    const { importRows, stands } = await emptyFair()
    const rows = Array.from({ length: 300 }, (_, index) => `Works ${index},1,A${index},`)
    const reports = await Promise.all([importRows(...rows), importRows(...rows)])
    expect(reports.map(({ created }) => created).sort()).toEqual([0, 300])
    expect(await stands()).toHaveLength(300)
  })
})

it("changes only the details that are sent, and shows no stand's email in public or to a phone", async () => {
  const { fair, stand, path, ida } = await openStand(url)
  await fair.admin('PATCH', path, { hall: '2', email: 'jo@example.org' })
  expect((await fair.admin('PATCH', path, { number: 'B14' })).body).toMatchObject({ name: stand.name, hall: '2', number: 'B14' })
  expect((await fair.admin('PATCH', path, { email: 'jo' })).body.error.message).toBe('email must be an email address.')
  const seen = [await client(url)('GET', `/stands/${stand.id}`), await ida.call('GET', `${fair.path}/sync`)]
  expect(seen.map(({ status, body }) => [status, JSON.stringify(body).includes('jo@')])).toEqual([
    [200, false],
    [200, false],
  ])
})

it('deletes a stand with its leads, pictures, phones and invites, and takes nothing more for it', async () => {
  const { fair, stand, path, ida, join, sendForm } = await openStand(url)
  const neighbour = await fair.addStand('Next door')
  const noor = await join('Noor', neighbour)
  const pictureId = randomUUID()
  await ida.scan(...Array.from({ length: 500 }, () => scanOf(ZOE.code)))
  await noor.scan(scanOf(ZOE.code))
  await ida.write(written({ text: 'A card', from: 'card', pictureId }))
  expect((await ida.call('PUT', `/pictures/${pictureId}`, PICTURE)).status).toBeLessThan(300)
  const invite = await fair.invite({ role: 'exhibitor', exhibitorId: stand.id })

  expect((await fair.admin('DELETE', path)).status).toBe(204)
  expect((await fair.admin('DELETE', path)).status).toBe(404)
  expect((await ida.call('GET', `${fair.path}/sync`)).body.error.code).toBe('revoked_token')
  expect((await client(url)('POST', '/devices', { invite: invite.code, name: 'Late' })).body.error.code).toBe('revoked_invite')
  expect((await fair.admin('POST', `${fair.path}/invites`, { role: 'exhibitor', exhibitorId: stand.id })).status).toBe(422)
  expect((await sendForm(written(KIM))).status).toBe(404)
  const unsent = [
    { kind: 'scan', body: scanOf(ZOE.code) },
    { kind: 'note', body: written({ code: ZOE.code, text: 'Late' }) },
    { kind: 'picture', body: { id: randomUUID(), base64: PICTURE.toString('base64') } },
  ].map(item => ({ ...item, version: 1, deviceId: ida.id }))
  const { results } = (await fair.admin('POST', '/outbox-files', { format: 'foyer-outbox', items: unsent })).body
  expect(results.map(({ outcome, code }) => `${outcome} ${code}`)).toEqual(Array(3).fill('rejected deleted_stand'))

  expect((await noor.call('GET', `${fair.path}/sync`)).body.fair.stands).toMatchObject([{ id: neighbour.id }])
  expect(await fair.leads(neighbour)).toHaveLength(1)
  expect((await fair.admin('GET', `${fair.path}/scans.csv`)).body).toContain(stand.name)
  expect(causes((await fair.admin('POST', `${fair.path}/exhibitors/import`, `Name\n${stand.name}`)).body)).toEqual([
    'was_deleted',
  ])
})

it("counts each stand's phones, their own word on being ready, and its leads, as they change", async () => {
  const { fair, stand, path, ida, join, sendForm, leads } = await openStand(url, [ZOE, OMAR, INES])
  await fair.admin('POST', `${fair.path}/exhibitors/import`, `${HEADINGS}\nÉtoile,1,A10,\nZebra,1,A2,`)
  const table = async (query = '') => (await fair.admin('GET', `${fair.path}/exhibitors/table?${query}`)).body
  const names = async query => (await table(query)).items.map(({ name }) => name)
  const kim = await join('Kim')
  await kim.sync()
  expect((await table()).summary).toEqual({ stands: 3, paired: 1, ready: 0, leads: 0 })
  expect([await names('state=paired'), await names('state=ready')]).toEqual([[stand.name], []])

  await ida.call('GET', `${fair.path}/sync?ready=true&unsent=4`)
  await ida.scan(scanOf(ZOE.code), scanOf(ZOE.code), scanOf(OMAR.code))
  await sendForm(written(KIM))
  expect((await table(`id=${stand.id}`)).items).toMatchObject([{ phones: 2, ready: 1, unsent: 4, leads: (await leads()).length }])
  expect((await table()).summary).toEqual({ stands: 3, paired: 1, ready: 1, leads: 3 })

  expect(await names('')).toEqual(['Étoile', stand.name, 'Zebra'])
  expect(await names('sort=place')).toEqual(['Zebra', 'Étoile', stand.name])
  expect(await names('sort=leads&order=desc&limit=2')).toEqual([stand.name, 'Étoile'])
  expect(await names('sort=ready&offset=2')).toEqual([stand.name])
  expect([await names('q=etoi+a10'), await names('like=Sonne+und+Soehne+GmbH')]).toEqual([['Étoile'], [stand.name]])

  await ida.call('GET', `${fair.path}/sync?ready=false`)
  await fair.admin('DELETE', `/devices/${kim.id}`)
  await fair.admin('DELETE', `${fair.path}/guests/${(await fair.guests())[0].id}`)
  await ida.call('PUT', path, { name: 'Aurora' })
  expect((await table()).items[0]).toMatchObject({ name: 'Aurora', phones: 1, ready: 0, leads: 2 })
  await fair.admin('DELETE', path)
  expect((await table()).summary).toEqual({ stands: 2, paired: 0, ready: 0, leads: 0 })
})
