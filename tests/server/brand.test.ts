import jpeg from 'jpeg-js'
import PDFDocument from 'pdfkit'
import { PNG } from 'pngjs'
import { afterAll, describe, expect, it } from 'vitest'
import { LIMITS } from '#shared/limits'
import { client, createFair, LOGO, scanOf, ZOE } from '../support/fair'
import { startReceiver } from '../support/receivers'
import { everythingStored, serverForFile } from '../support/running-server'

const server = await serverForFile({ flags: ['--allow-private-targets'] })
const { url } = server
const anyone = client(url)

const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
]
/** Red on the left, blue on the right. */
function flag(width, height) {
  const data = Buffer.alloc(width * height * 4)
  for (let at = 0; at < width * height; at++) data.set(at % width < width / 2 ? RED : BLUE, at * 4)
  return { width, height, data }
}
const pngOf = picture => PNG.sync.write(picture)
const jpegOf = picture => jpeg.encode(picture, 95).data
const svg = inside => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">${inside}</svg>`

async function fetchLogo(id, size = 'screen') {
  const response = await fetch(`${url}/api/v1/logos/${id}?size=${size}`)
  const bytes = Buffer.from(await response.arrayBuffer())
  const { width, height, data } = PNG.sync.read(bytes)
  return { bytes, width, height, at: (x, y) => [...data.subarray((y * width + x) * 4).subarray(0, 4)] }
}

describe('a logo', async () => {
  const fair = await createFair(url)
  const upload = file => fair.admin('PUT', `${fair.path}/logo`, file)
  const stored = async (file, size) => fetchLogo((await upload(file)).body.id, size)

  it('is kept small for screens and large for print, as a PNG that a PDF takes', async () => {
    const { id } = (await upload(pngOf(flag(1800, 600)))).body
    const [screen, print] = [await fetchLogo(id), await fetchLogo(id, 'print')]
    expect([screen.width, screen.height, print.width, print.height]).toEqual([432, 144, 1200, 400])
    expect([screen.at(0, 0), screen.at(431, 143)]).toEqual([RED, BLUE])
    expect(new PDFDocument().openImage(print.bytes)).toMatchObject({ width: 1200, height: 400 })
  })

  it('is turned upright as its EXIF says', async () => {
    const turnRight = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')
    const file = jpegOf(flag(64, 32))
    const logo = await stored(Buffer.concat([file.subarray(0, 2), turnRight, file.subarray(2)]))
    expect([logo.width, logo.height, logo.at(8, 8)[0] > 200, logo.at(8, 56)[2] > 200]).toEqual([32, 64, true, true])
  })

  it('gets a background on which it shows in light and dark', async () => {
    const disc = fill => svg(`<circle cx="10" cy="10" r="5" fill="${fill}"/>`)
    expect((await stored(disc('#000'))).at(0, 0)).toEqual([255, 255, 255, 255])
    expect((await stored(disc('#000'), 'print')).at(0, 0)[3]).toBe(0)
    expect((await stored(disc('#fff'), 'print')).at(0, 0)).toEqual([39, 39, 42, 255])
  })

  const [png, photo] = [pngOf(flag(300, 200)), jpegOf(flag(300, 200))]
  const huge = Buffer.from(png)
  for (const at of [16, 20]) huge.writeUInt32BE(30_000, at)
  it.each([
    ['half a PNG', png.subarray(0, png.length / 2), 422, 'damaged'],
    ['a PNG with a sound header and wrong data', Buffer.from(png).fill(7, 60, 90), 422, 'damaged'],
    ['half a JPEG', photo.subarray(0, photo.length / 2), 422, 'damaged'],
    ['half an SVG', LOGO.slice(0, 100), 422, 'damaged'],
    ['an SVG with a script', svg('<script>alert(1)</script><rect width="9" height="9"/>'), 422, 'script'],
    ['an SVG with a handler', svg('<rect width="9" height="9" onclick="alert(1)"/>'), 422, 'script'],
    ['a PNG with a script after it', Buffer.concat([png, Buffer.from('<script>alert(1)</script>')]), 422, 'script'],
    ['an SVG that needs a font', svg('<text y="9">Fair</text>'), 422, 'text'],
    ['an SVG that needs another file', svg('<image href="mark.png" width="9" height="9"/>'), 422, 'linked_file'],
    ['an empty drawing', svg(''), 422, 'blank'],
    ['a text file', 'Our logo', 422, 'format'],
    ['too many pixels', huge, 413, 'picture_pixels'],
    ['too many bytes', Buffer.alloc(LIMITS.logoBytes + 1), 413, 'body'],
  ])('is refused with the reason, and the last one stays: %s', async (_, file, status, cause) => {
    const { logoId } = (await fair.admin('GET', fair.path)).body
    expect(await upload(file)).toMatchObject({ status, body: { error: { params: { cause } } } })
    expect((await fair.admin('GET', fair.path)).body.logoId).toBe(logoId)
  })

  it('is gone once it is replaced or removed', async () => {
    const ids = [(await upload(LOGO)).body.id, (await upload(LOGO)).body.id]
    await fair.admin('DELETE', `${fair.path}/logo`)
    for (const id of ids) expect((await anyone('GET', `/logos/${id}`)).status).toBe(404)
    expect((await fair.admin('GET', fair.path)).body.logoId).toBeNull()
  })
})

it("shows an event's look and privacy notice on its stands' forms, its invites and its guests' phones", async () => {
  const fair = await createFair(url)
  const settings = { color: '#ffee00', privacyNotice: 'We keep it for a month.', privacyUrl: 'https://fair.example/privacy' }
  await fair.admin('PATCH', fair.path, settings)
  const brand = { ...settings, logoId: (await fair.admin('PUT', `${fair.path}/logo`, LOGO)).body.id }
  expect((await anyone('GET', `/stands/${(await fair.addStand('Solar')).id}`)).body.brand).toEqual(brand)
  expect((await anyone('POST', '/invites/preview', { invite: (await fair.invite({ role: 'guest' })).code })).body.brand).toEqual(
    brand,
  )
  expect((await (await fair.pair({ role: 'guest' })).call('GET', `${fair.path}/sync`)).body.fair).toMatchObject(brand)
  for (const wrong of [{ color: 'red;}' }, { privacyUrl: 'javascript:alert(1)' }])
    expect((await fair.admin('PATCH', fair.path, wrong)).status).toBe(422)
})

describe('a copy', async () => {
  const fair = await createFair(url)
  const must = async (method, path, body) => {
    const reply = await fair.admin(method, path, body)
    expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300)
    return reply.body
  }
  const settings = { color: '#0f766e', privacyNotice: 'Ours', sharesByDefault: false, dayStartsAt: '05:00', language: 'de' }
  await must('PATCH', fair.path, {
    ...settings,
    startsOn: '2027-03-15',
    endsOn: '2027-03-17',
    ticketDays: { Last: ['2027-03-17'] },
  })
  const room = await must('POST', `${fair.path}/areas`, { name: 'Room 1', capacity: 40 })
  const hours = [
    { date: '2027-03-16', from: '09:00', to: '18:00' },
    { from: '20:00', to: '01:00' },
  ]
  await fair.addGate({ name: 'Room door', entry: 'always', areaId: room.id, hours })
  await must('DELETE', `${fair.path}/gates/${(await fair.addGate({ name: 'Closed' })).id}`)
  await must('POST', `${fair.path}/sessions`, {
    name: 'Keynote',
    areaId: room.id,
    date: '2027-03-17',
    from: '10:00',
    to: '11:00',
  })
  const stand = await must('POST', `${fair.path}/exhibitors`, { name: 'Solar', hall: 'A', number: '12' })
  await must('PUT', `${fair.path}/exhibitors/${stand.id}`, { name: 'Solar', about: 'Panels' })
  await must('DELETE', `${fair.path}/exhibitors/${(await fair.addStand('Gone')).id}`)
  const receiver = await startReceiver()
  afterAll(receiver.stop)
  await must('POST', `${fair.path}/destinations`, { url: receiver.url })
  const logo = await must('PUT', `${fair.path}/logo`, LOGO)
  await must('PUT', `${fair.path}/deletion`, { deleteOn: '2099-01-01' })
  await (await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })).scan(scanOf(ZOE.code))
  const copy = async wanted =>
    must('GET', `/events/${(await must('POST', `${fair.path}/copies`, { name: 'Next', ...wanted })).id}`)

  it("moves every date, and keeps the times on the venue's clock across a change to summer time", async () => {
    const event = await copy({ startsOn: '2028-04-03' })
    const [{ id: areaId }] = event.areas
    expect(areaId).not.toBe(room.id)
    expect(event).toMatchObject({
      ...settings,
      name: 'Next',
      endsOn: '2028-04-05',
      deleteOn: null,
      ticketDays: { Last: ['2028-04-05'] },
      areas: [{ name: 'Room 1', capacity: 40 }],
      gates: [{}, { name: 'Room door', entry: 'always', areaId, hours: [{ ...hours[0], date: '2028-04-04' }, hours[1]] }],
      sessions: [{ areaId, date: '2028-04-05', from: '10:00', startsAt: '2028-04-05T08:00:00.000Z' }],
    })
    expect((await fetchLogo(event.logoId)).bytes).toEqual((await fetchLogo(logo.id)).bytes)
  })

  it('has the stands under new addresses, and no people, devices or receivers', async () => {
    const path = `/events/${(await copy()).id}`
    const { items: stands } = await must('GET', `${path}/exhibitors`)
    expect(stands).toMatchObject([{ name: 'Solar', hall: 'A', number: '12' }])
    expect((await anyone('GET', `/stands/${stands[0].id}`)).body).toMatchObject({ about: 'Panels', eventName: 'Next' })
    for (const list of ['guests', 'scans', 'devices', 'destinations', `exhibitors/${stands[0].id}/leads`])
      expect((await must('GET', `${path}/${list}`)).items, list).toEqual([])
  })

  it('is refused whole where a shorter fair has no day for a ticket or a session', async () => {
    const shorter = () =>
      fair.admin('POST', `${fair.path}/copies`, { name: 'Too short', startsOn: '2028-04-03', endsOn: '2028-04-04' })
    expect((await shorter()).body.error.params.cause).toBe('ticket_day_outside_fair')
    await must('PATCH', fair.path, { ticketDays: {} })
    expect((await shorter()).body.error.params).toMatchObject({ cause: 'session_outside_fair', name: 'Keynote' })
    expect(await everythingStored(server)).not.toContain('Too short')
  })
})
