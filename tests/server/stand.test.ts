import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { readSheet } from 'read-excel-file/node'
import { describe, expect, it } from 'vitest'
import { OPERATIONS } from '#shared/api/operations'
import { parseContact } from '#shared/codes/contact'
import { client, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { KIM, openStand } from '../support/stand'

const { url } = await serverForFile()
const PICTURE = readFileSync(new URL('../../public/icon-192.png', import.meta.url))
const bytesOf = async (path, { token }) =>
  Buffer.from(await (await fetch(`${url}/api/v1${path}`, { headers: { authorization: `Bearer ${token}` } })).arrayBuffer())

async function standWithCard() {
  const scene = await openStand(url)
  const card = written({ contact: KIM, from: 'card', text: 'Our secret', pictureId: randomUUID() })
  await scene.ida.write(card)
  const upload = (bytes = PICTURE) => scene.ida.call('PUT', `/pictures/${card.pictureId}`, bytes)
  return { ...scene, card, upload, picturePath: `${scene.path}/pictures/${card.pictureId}` }
}

describe("a card's picture", () => {
  it('is stored once, for the stand and the organiser, and goes with its lead', async () => {
    const { fair, path, ida, card, upload, picturePath } = await standWithCard()
    expect([(await upload()).status, (await upload()).status]).toEqual([200, 200])
    expect(await bytesOf(picturePath, ida)).toEqual(PICTURE)
    expect((await fair.admin('GET', picturePath)).headers.get('content-type')).toBe('image/png')
    expect(unzipSync(await bytesOf(`${path}/cards.zip`, ida))).toEqual({ [`${card.pictureId}.png`]: new Uint8Array(PICTURE) })
    await ida.write(written({ deletes: [card.id] }))
    await upload()
    expect((await ida.call('GET', picturePath)).status).toBe(404)
  })

  const vast = Buffer.from(PICTURE)
  vast.writeUInt32BE(1_000_000, 16)
  it.each([
    ['a script', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script/></svg>'), 422, 'no JPEG'],
    ['empty', Buffer.alloc(0), 422, 'no JPEG'],
    ['over 4 MB', Buffer.concat([PICTURE, Buffer.alloc(4 * 2 ** 20)]), 413, '4 MB'],
    ['vast once unpacked', vast, 413, 'million pixels'],
  ])('that is %s is refused with the cause, and the note is kept', async (_, bytes, status, words) => {
    const { upload, leads } = await standWithCard()
    expect(await upload(bytes)).toMatchObject({ status, body: { error: { message: expect.stringContaining(words) } } })
    expect(await leads()).toMatchObject([{ ...KIM, notes: [{ text: 'Our secret' }] }])
  })

  it('can be handed in with a saved outbox', async () => {
    const { fair, ida, card, picturePath } = await standWithCard()
    const items = [
      { version: 1, kind: 'picture', deviceId: ida.id, body: { id: card.pictureId, base64: PICTURE.toString('base64') } },
    ]
    await fair.admin('POST', '/outbox-files', { format: 'foyer-outbox', items })
    expect(await bytesOf(picturePath, ida)).toEqual(PICTURE)
  })
})

it("no route gives a stand another's leads or pictures, or lets it change them", async () => {
  const { fair, stand, ida, join, card, upload, picturePath, leads } = await standWithCard()
  await upload()
  await ida.write(written({ code: ZOE.code, text: 'Our secret' }))
  const other = await fair.addStand('Wind')
  const rival = await join('Rival', other)
  // Naming the picture in a note of its own, and deleting that, must neither show nor remove it.
  const decoy = written({ contact: { name: 'Decoy' }, pictureId: card.pictureId })
  await rival.write(decoy, written({ code: ZOE.code }))
  const before = await leads()

  const bodies = { 'POST /badges/lookup': { code: ZOE.code }, 'PUT /pictures/:picture': Buffer.concat([PICTURE, Buffer.of(0)]) }
  for (const name of Object.keys(OPERATIONS)) {
    for (const exhibitor of [stand.id, other.id]) {
      const [method, path] = name.split(' ')
      const ids = { event: fair.id, exhibitor, stand: exhibitor, picture: card.pictureId }
      const filled = path.replace(/:(\w+)/g, (_, param) => ids[param] ?? card.id)
      const { status, body } = await rival.call(
        method,
        filled,
        method === 'GET' ? undefined : (bodies[name] ?? { name: 'Taken' }),
      )
      expect(JSON.stringify(body), name).not.toMatch(/Our secret|Kim Sato|IHDR/)
      if (path.includes(':exhibitor') && exhibitor === stand.id) expect(status, name).toBe(403)
    }
  }
  expect(unzipSync(await bytesOf(`${fair.path}/exhibitors/${other.id}/cards.zip`, rival))).toEqual({})
  await rival.write(written({ deletes: [decoy.id, card.id] }))
  expect(await leads()).toEqual(before)
  expect(await bytesOf(picturePath, ida)).toEqual(PICTURE)
})

describe('a stand', () => {
  const asked = { text: 'When?', options: ['Soon', 'Later'], onForm: true }
  const profile = {
    name: 'Sonne',
    about: 'Panels',
    tags: ['Timewaster'],
    questions: [asked, { text: 'Serious?', options: ['Yes', 'No'] }],
  }

  it('edits its profile, of which guests and other stands see no tags and no private question', async () => {
    const { fair, stand, path, ida } = await openStand(url)
    expect((await ida.call('PUT', path, profile)).status).toBe(200)
    expect((await ida.call('PUT', path, { ...profile, website: 'javascript:alert(1)' })).body.error.message).toContain('website')
    const sign = (await client(url)('GET', `/stands/${stand.id}`)).body
    expect(sign).toMatchObject({ name: 'Sonne', about: 'Panels', questions: [asked] })
    const synced = (await (await fair.pair({ role: 'guest' })).call('GET', `${fair.path}/sync`)).body
    expect(JSON.stringify([sign, synced])).not.toMatch(/Timewaster|Serious|salt/)
  })

  it('invites a colleague to itself and to nothing else', async () => {
    const { stand, path, ida } = await openStand(url)
    const { code } = (await ida.call('POST', `${path}/invites`, { role: 'organiser' })).body
    const pair = () => client(url)('POST', '/devices', { invite: code, name: 'Ben' })
    expect((await pair()).body).toMatchObject({ role: 'exhibitor', exhibitorId: stand.id })
    expect((await pair()).status).toBe(422)
  })

  it('exports a workbook and vCards in which words stay words', async () => {
    const { path, ida } = await openStand(url)
    const text = `=1+1; a, b\nEMAIL:forged@example.org ${'ü'.repeat(80)}`
    await ida.write(
      written({ code: ZOE.code, text, facts: { rating: 4, addTags: ['Hot'], answers: [{ question: 'When?', answer: 'Soon' }] } }),
    )
    const [header, row] = await readSheet(await bytesOf(`${path}/leads.xlsx`, ida))
    expect(Object.fromEntries(header.map((heading, index) => [heading, row[index]]))).toMatchObject({
      name: ZOE.name,
      notes: text,
      rating: '4',
      tags: 'Hot',
      'captured by': 'Ida',
      'question: When?': 'Soon',
      consent: expect.stringMatching(/^Badge shown \d{4}-.*, shared by the event's default$/),
    })
    const vCard = (await ida.call('GET', `${path}/leads.vcf`)).body
    expect(parseContact(vCard)).toEqual({ name: ZOE.name, email: ZOE.email, company: ZOE.company, phone: '' })
    expect(vCard.match(/^EMAIL/gm)).toHaveLength(1)
    expect(Math.max(...vCard.split('\r\n').map(line => Buffer.byteLength(line)))).toBeLessThanOrEqual(75)
  })
})
