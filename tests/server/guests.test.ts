import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { erasedInList } from '#server/features/guests/erasures'
import { openDatabase } from '#server/platform/db/open'
import { openPostgres } from '#server/platform/db/postgres'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { everythingStored, serverForFile } from '../support/running-server'

const server = await serverForFile()
const { url } = server

async function openDesk(options) {
  const fair = await createFair(url, options)
  const door = await fair.pair({ role: 'door' })
  const [first] = await fair.guests()
  return {
    fair,
    door,
    first,
    path: `${fair.path}/guests/${first.id}`,
    add: body => fair.admin('POST', `${fair.path}/guests`, body),
    outcome: async code => (await door.scan(scanOf(code)))[0].outcome,
    roster: async (cursor = '') => (await door.call('GET', `${fair.path}/sync?cursor=${cursor}`)).body.roster,
    names: async query =>
      (await fair.admin('GET', `${fair.path}/guests?${new URLSearchParams(query)}`)).body.items.map(({ name }) => name),
  }
}

describe('search', async () => {
  const JOERG = { code: 'shop-1', name: 'Jörg Müller', company: '100% Glas_', ticketType: 'Press', status: 'cancelled' }
  const TARO = { code: 'shop-12', name: '山田太郎', ticketType: 'press' }
  const { fair, door, names } = await openDesk({ guests: [ZOE, OMAR, INES, JOERG, TARO] })
  await door.scan(scanOf(ZOE.code), scanOf(OMAR.code), scanOf(OMAR.code, { direction: 'out' }))

  it.each([
    [{ q: 'lindgren ZOE' }, [ZOE]],
    [{ q: 'carre, in' }, [INES]],
    [{ q: 'mueller' }, [JOERG]],
    [{ q: 'muller jorg' }, [JOERG]],
    [{ q: '太郎' }, [TARO]],
    [{ q: 'delta' }, [OMAR]],
    [{ q: 'omar@example.org' }, [OMAR]],
    [{ q: ` ${INES.code.toLowerCase()} ` }, [INES]],
    [{ q: INES.code.slice(0, 5) }, [INES]],
    [{ q: 'shop-1' }, [JOERG]],
    [{ q: 'zoe farouk' }, []],
    [{ q: '%' }, []],
    [{ q: "_' or 1=1 --" }, []],
    [{ status: 'cancelled' }, [JOERG]],
    [{ ticketType: 'PRESS' }, [JOERG, TARO]],
    [{ ticketType: 'Press', status: 'valid' }, [TARO]],
    [{ presence: 'checked_in' }, [ZOE, OMAR]],
    [{ presence: 'inside' }, [ZOE]],
    [{ presence: 'expected', q: 'example' }, [INES]],
  ])('%j finds the right guests', async (query, found) => {
    expect(await names(query)).toEqual(found.map(({ name }) => name))
  })

  it.each(['status=gone', 'presence=yes', 'q=a&q=b', `q=${'a'.repeat(513)}`, 'q=%00'])(
    'names the fault in %.20s',
    async query => {
      const { status, body } = await fair.admin('GET', `${fair.path}/guests?${query}`)
      expect([status, body.error.message.split(' ')[0]]).toEqual([422, query.split('=')[0]])
    },
  )

  it('pages through matches that lie far apart, each once', async () => {
    const guests = Array.from({ length: 21_000 }, (_, at) => ({
      code: `T-${at}`,
      name: `${at % 4999 ? 'Common' : 'Rare'} ${at}`,
    }))
    const large = await createFair(url, { guests })
    const found = []
    for (let cursor = ''; cursor !== null;) {
      const { body } = await large.admin('GET', `${large.path}/guests?q=rare&limit=2&cursor=${cursor}`)
      found.push(...body.items.map(({ code }) => code))
      cursor = body.next
    }
    expect(found).toEqual(['T-0', 'T-4999', 'T-9998', 'T-14997', 'T-19996'])
    expect((await large.attendance()).guests).toBe(21_000)
  })
})

describe('a walk-in', () => {
  it('gets a code that admits, reaches the doors, and is added once however often it is sent', async () => {
    const { fair, add, outcome, roster } = await openDesk()
    const { cursor } = await roster()
    const walkIn = { id: randomUUID(), name: 'Wanda Late', attention: 'Pays at the desk', extra: { Diet: 'vegan' } }
    const { status, body } = await add(walkIn)
    expect([status, body]).toMatchObject([
      201,
      { ...walkIn, status: 'valid', shares: true, code: expect.stringMatching(/^\w{17}$/) },
    ])
    expect((await add(walkIn)).body).toEqual(body)
    expect(await fair.guests()).toHaveLength(4)
    expect((await roster(cursor)).guests).toMatchObject([{ attention: walkIn.attention, codes: [{ code: body.code }] }])
    expect(await outcome(body.code)).toBe('admitted')
  })

  it('takes a pre-printed code, and the leads that waited for it', async () => {
    const { fair, add } = await openDesk()
    const stand = await fair.addStand('Kite')
    await (await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })).scan(scanOf('BLANK-7'))
    await add({ name: 'Wanda Late', code: 'BLANK-7' })
    expect(await fair.leads(stand)).toMatchObject([{ name: 'Wanda Late' }])
  })

  it.each([
    [{ name: ' ' }, /^name must not be empty/],
    [{ name: 'A', code: ZOE.code.toLowerCase() }, /belongs to Zoë/],
    [{ name: 'A', status: 'vip' }, /^status must be one of/],
    [{ name: 'A', extra: ['x'] }, /^extra must be an object/],
    [{ name: 'A', extra: { Age: 3 } }, /^extra.Age must be text/],
  ])('is refused as %j, and nothing is stored', async (body, message) => {
    const { fair, add } = await openDesk()
    expect(await add(body)).toMatchObject({ status: 422, body: { error: { message: expect.stringMatching(message) } } })
    expect(await fair.guests()).toHaveLength(3)
  })
})

it('keeps a printed badge working after its name is corrected', async () => {
  const { fair, first, path, outcome, roster, names } = await openDesk()
  const { cursor } = await roster()
  const changes = { name: 'Zoë Ekström', shares: false, attention: 'VIP', extra: { Seat: '=A1' } }
  expect((await fair.admin('PATCH', path, changes)).body).toEqual({ ...first, ...changes })
  expect((await roster(cursor)).guests).toMatchObject([{ name: changes.name, attention: 'VIP' }])
  expect([await names({ q: 'ekstrom' }), await names({ q: 'lindgren' })]).toEqual([[changes.name], []])
  expect(await outcome(ZOE.code)).toBe('admitted')
})

it('refuses a cancelled guest until they are reinstated, and lists both scans in their history', async () => {
  const { fair, path, outcome } = await openDesk()
  await fair.admin('PATCH', path, { status: 'cancelled' })
  expect(await outcome(ZOE.code)).toBe('cancelled')
  await fair.admin('PATCH', path, { status: 'valid' })
  expect([await outcome(ZOE.code), await outcome(OMAR.code)]).toEqual(['admitted', 'admitted'])
  expect((await fair.admin('GET', `${path}/scans`)).body.items).toMatchObject([
    { outcome: 'admitted', place: 'Main entrance', deviceName: 'A door' },
    { outcome: 'cancelled' },
  ])
})

it('revokes a lost badge for good, and gives no second entry with the new one', async () => {
  const { fair, path, outcome, roster, names } = await openDesk()
  await outcome(ZOE.code)
  const { cursor } = await roster()
  const { body } = await fair.admin('POST', `${path}/codes`, {})
  expect(body.code).toBe(body.badgeCode)
  expect((await roster(cursor)).guests[0].codes).toEqual(
    expect.arrayContaining([
      { code: ZOE.code, revoked: true },
      { code: body.code, revoked: false },
    ]),
  )
  expect(await fair.importGuests([ZOE])).toMatchObject({ created: 0 })
  expect((await fair.admin('POST', `${path}/codes`, { code: ZOE.code })).body.error.code).toBe('code_taken')
  expect([await outcome(ZOE.code), await outcome(body.code)]).toEqual(['revoked', 'already_in'])
  expect(await names({ q: ZOE.code })).toEqual([ZOE.name])
})

it("reaches no guest through another event's address", async () => {
  const [{ fair, first }, other] = [await openDesk(), await createFair(url)]
  for (const [method, tail, body] of [
    ['GET', ''],
    ['GET', '/scans'],
    ['PATCH', '', { name: 'X' }],
    ['POST', '/codes', {}],
    ['DELETE', ''],
  ])
    expect((await fair.admin(method, `${other.path}/guests/${first.id}${tail}`, body)).status).toBe(404)
  expect((await fair.admin('POST', `${other.path}/guests`, { id: first.id, name: 'X' })).status).toBe(422)
  expect((await fair.guests())[0]).toEqual(first)
})

describe('erasing', () => {
  it('leaves no word about the guest in the database', async () => {
    const GUEST = { code: 'FORGET-CODE', name: 'Forget Name', email: 'forget@example.org', company: 'Forget Inc' }
    const { fair, door, add } = await openDesk()
    const stand = await fair.addStand('Kite')
    const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
    await door.scan(scanOf('forget-code'))
    const { id } = (await add({ ...GUEST, attention: 'Forget note', extra: { Diet: 'Forget nuts' } })).body
    const admission = scanOf(GUEST.code, { shown: 'admitted', override: 'Forget reason' })
    await door.scan(admission)
    await exhibitor.call('POST', '/notes', { notes: [written({ code: GUEST.code, text: 'Forget quote' })] })
    await fair.admin('POST', `${fair.path}/guests/${id}/codes`, { code: 'FORGET-NEW' })
    await exhibitor.call('POST', '/notes', { notes: [written({ code: GUEST.code, text: 'Forget old badge' })] })
    const invite = await fair.invite({ role: 'guest', guestId: id })
    const phone = await fair.pair({ role: 'guest', guestId: id }, "Forget's phone")
    const form = `/stands/${stand.id}/contacts`
    await phone.call('POST', form, written({ name: 'Forget', email: 'forget@home.example', message: 'Forget call' }))
    await client(url)('POST', form, written({ name: 'F. Forget', email: 'Forget@example.org' }))
    await client(url)('POST', form, written({ name: OMAR.name, email: OMAR.email }))
    const traces = async () => (await everythingStored(server)).match(/forget.{0,12}/gi) ?? []
    expect(await traces()).not.toEqual([])

    expect((await fair.admin('DELETE', `${fair.path}/guests/${id}`)).status).toBe(204)
    expect(await door.scan(admission)).toMatchObject([{ outcome: 'admitted' }])
    await exhibitor.call('POST', '/notes', { notes: [written({ code: 'FORGET-NEW', text: 'Forget, sent late' })] })
    expect(await traces()).toEqual([])
    expect(await fair.scans()).toMatchObject([{ code: '' }, { code: '', override: null }])
    expect((await fair.leads(stand)).map(({ name }) => name)).toEqual([OMAR.name])
    expect((await phone.call('GET', `${fair.path}/sync`)).status).toBe(401)
    expect((await client(url)('POST', '/devices', { invite: invite.code, name: 'Again' })).status).toBe(422)
  })

  it('drops the guest from doors, lists and counts, and an old file does not bring them back', async () => {
    const { fair, first, path, add, outcome, roster } = await openDesk()
    await outcome(ZOE.code)
    const { cursor } = await roster()
    await fair.admin('DELETE', path)
    expect(await roster(cursor)).toMatchObject({ guests: [], deleted: [first.id] })
    expect(await outcome(ZOE.code)).toBe('unknown_code')
    expect((await fair.scans()).map(({ code }) => code)).toEqual(['', ''])
    expect((await fair.admin('PATCH', path, { status: 'valid' })).status).toBe(404)
    expect(await fair.importGuests([ZOE, OMAR])).toMatchObject({
      created: 0,
      skipped: [{ row: 2, reason: expect.stringMatching(/erased/) }],
    })
    expect(await fair.attendance()).toMatchObject({ guests: 2, checkedIn: 0 })

    await add(ZOE)
    expect(await outcome(ZOE.code)).toBe('admitted')
  })

  it('still knows the guest in a list without codes, and takes no namesake for them', async () => {
    const { fair, path } = await openDesk()
    await fair.admin('DELETE', path)
    const rows = [
      { code: ZOE.code, details: {} },
      { code: '', details: { name: 'Lindgren, Zoe', email: 'Zoe@example.org' } },
      { code: '', details: { name: ZOE.name, email: 'other@example.org' } },
      { code: 'BOUGHT-ANEW', details: ZOE },
    ]
    const db = server.databaseUrl ? openPostgres(server.databaseUrl) : openDatabase(server.data)
    expect(await erasedInList(db, fair.id, rows)).toEqual(new Set(rows.slice(0, 2)))
    await db.destroy()
  })

  it("spares the lead of a colleague who shares the guest's email", async () => {
    const { fair, path } = await openDesk({ guests: [ZOE, { ...OMAR, email: ZOE.email }] })
    const stand = await fair.addStand('Kite')
    for (const name of ['Lindgren, Zoe', OMAR.name])
      await client(url)('POST', `/stands/${stand.id}/contacts`, written({ name, email: ZOE.email }))
    await fair.admin('DELETE', path)
    expect((await fair.leads(stand)).map(({ name }) => name).sort()).toEqual([OMAR.name])
  })
})
