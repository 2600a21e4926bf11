// Days and sessions pass, so the fixtures of a fair with rooms are made and opened at one moment.
import { loadPhoneCode } from '../simulator/phone-code'

export const FIXED_TIME = Date.parse('2027-03-16T16:00Z')

/** The environment of a server or a station. */
export const AT_FIXED_TIME = {
  DATABASE_URL: '',
  SIMULATED_TIME: String(FIXED_TIME),
  NODE_OPTIONS: `--import=${new URL('../simulator/in-server.mjs', import.meta.url)}`,
}

/** A door's phone on this storage. Without a `url` it is offline. */
export async function openPhone(indexedDB, url) {
  const app = (await loadPhoneCode())({
    indexedDB,
    fetch: (path, call) => (url ? fetch(url + path, call) : Promise.reject(new TypeError('Failed to fetch'))),
    Date: class extends Date {
      static now = () => FIXED_TIME
    },
  })
  async function checkIn(code) {
    const phone = await app.loadPhone()
    const { identity, fair } = phone
    const door = { phone, identity, gate: fair.gates.find(({ id }) => id === identity.gateId), direction: 'in' }
    const { verdict, settled } = await app.checkIn(door, code, await app.findBadge(code))
    await settled
    return verdict
  }
  return { app, checkIn }
}
