import { randomUUID } from 'node:crypto'
import { ADMIN_TOKEN } from './server'

export const ZOE = { code: '7H3PQ8XC5TW9ZDN2K', name: 'Zoë Lindgren', email: 'zoe@example.org', company: 'Nordlicht' }
export const OMAR = { code: 'RM4YH6FB9GJ3VP5ET', name: 'Omar Farouk', email: 'omar@example.org', company: 'Delta Works' }
export const INES = { code: 'W2SD7TN4KZ8BM6XQA', name: 'Inès Carré', email: 'ines@example.org', company: 'Atelier Bleu' }

export const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 40"><circle cx="20" cy="20" r="20" fill="#0f766e"/><path d="M48 8h72v9H48zM48 23h48v9H48z"/></svg>'

/** Calls the API with one token. Gives the status and the body, parsed where it is JSON. */
export function client(url, token) {
  return async (method, path, body) => {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: token ? { authorization: `Bearer ${token}` } : {},
      body: body === undefined || typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    })
    const isJson = response.headers.get('content-type')?.includes('json')
    return { status: response.status, headers: response.headers, body: await (isJson ? response.json() : response.text()) }
  }
}

export function guestList(guests) {
  const columns = [...new Set(guests.flatMap(guest => Object.keys(guest)))]
  return [columns, ...guests.map(guest => columns.map(column => guest[column] ?? ''))].map(row => row.join(',')).join('\n')
}

export const scanOf = (code, more = {}) => ({ id: randomUUID(), code, scannedAt: new Date().toISOString(), ...more })

export const written = more => ({ id: randomUUID(), writtenAt: new Date().toISOString(), ...more })

/** Calls the API as an organiser, and gives the body or throws. */
const organiserAt =
  url =>
  async (...call) => {
    const { status, body } = await client(url, ADMIN_TOKEN)(...call)
    if (status >= 400) throw new Error(`${call[0]} ${call[1]}: ${JSON.stringify(body)}`)
    return body
  }

/** A new event with guests, set up through the API as a script would. */
export async function createFair(url, { guests = [ZOE, OMAR, INES], timezone = 'Europe/Berlin', name = 'Spring fair' } = {}) {
  const { id } = await organiserAt(url)('POST', '/events', { name, timezone })
  const fair = fairAt(url, id)
  if (guests.length > 0) await fair.importGuests(guests)
  return fair
}

/** The calls that tests make on an existing event. */
export function fairAt(url, id) {
  const admin = client(url, ADMIN_TOKEN)
  const must = organiserAt(url)
  const path = `/events/${id}`
  const fair = {
    id,
    path,
    admin,
    importGuests: list => must('POST', `${path}/guests/import`, guestList(list)),
    addStand: standName => must('POST', `${path}/exhibitors`, { name: standName }),
    addGate: rules => must('POST', `${path}/gates`, rules),
    invite: wish => must('POST', `${path}/invites`, wish),
    guests: async () => (await must('GET', `${path}/guests?limit=1000`)).items,
    scans: async () => (await must('GET', `${path}/scans?limit=1000`)).items,
    devices: async () => (await must('GET', `${path}/devices`)).items,
    leads: async stand => (await must('GET', `${path}/exhibitors/${stand.id}/leads?limit=1000`)).items,
    attendance: () => must('GET', `${path}/attendance`),
    async pair(wish, deviceName = `A ${wish.role}`) {
      const { body } = await client(url)('POST', '/devices', { invite: (await fair.invite(wish)).code, name: deviceName })
      const call = client(url, body.token)
      return { ...body, call, scan: async (...scans) => (await call('POST', '/scans', { scans })).body.results }
    },
  }
  return fair
}

export const numbered = count => Array.from({ length: count }, (_, index) => ({ code: `T${index}`, name: `G${index}` }))

/** Guests with the codes 1001, 1002 and so on. */
export const sequential = count =>
  Array.from({ length: count }, (_, index) => ({ code: `${1001 + index}`, name: `Guest ${1001 + index}` }))
