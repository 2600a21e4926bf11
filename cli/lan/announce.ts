import { terminalQr } from '../terminal'
import { hostOf, lanAddresses } from './address'
import { fingerprintLines, type Authority } from './authority'
import { TRUST } from './trust-page'

const WATCH_MS = 3000

export interface LanStart {
  authority: Authority
  origin: string
  lastOrigin: string | undefined
  port: number
  /** No flag named the address. */
  isGuessed: boolean
}

export function announceLan(start: LanStart): void {
  const { authority, origin } = start
  const steps = `http://${new URL(origin).hostname}:${portOf(origin)}${TRUST.page}`
  const paragraphs = [
    terminalQr(steps),
    `Set up each phone once: join this computer's network, then scan the code above or open\n  ${steps}`,
    `The phone must show this SHA-256 fingerprint for "${authority.name}":\n  ${fingerprintLines(authority.root).join('\n  ')}`,
    "If the page does not open, allow Foyer through this computer's firewall. A guest Wi-Fi may keep devices apart.",
    'Where the Wi-Fi has no internet, Android uses mobile data instead: turn that off on the phone.',
    ...notices(start).map(notice => `Note: ${notice}`),
  ]
  console.log(`${paragraphs.join('\n\n')}\n`)
}

function notices({ authority, origin, lastOrigin, port, isGuessed }: LanStart): string[] {
  const others = isGuessed ? lanAddresses().filter(address => address !== hostOf(origin)) : []
  return [
    authority.notice,
    lastOrigin?.startsWith('https:') &&
      lastOrigin !== origin &&
      `The address has changed from ${lastOrigin}. Phones that were paired there and signs that were printed then do not reach this one. ` +
        'Go back to that address, or set up and pair those phones again and reprint the signs.',
    others.length > 0 &&
      `This computer is also at ${others.join(' and ')}. If the phones are there, add --public-url https://${others[0]}:${port}`,
    portOf(origin) !== port &&
      `Phones will call port ${portOf(origin)}, and Foyer listens on ${port}. Forward the one to the other, or make --port and --public-url agree.`,
  ].filter(notice => typeof notice === 'string')
}

/** Never moves by itself: paired phones know one address, and Wi-Fi that drops usually comes back with it. */
export function watchAddress(host: string): void {
  let wasHere = lanAddresses().includes(host)
  if (!wasHere) return
  setInterval(() => {
    const isHere = lanAddresses().includes(host)
    if (isHere === wasHere) return
    wasHere = isHere
    console.log(
      isHere
        ? `This computer is back at ${host}.`
        : `This computer is no longer at ${host}, so phones cannot reach it. Rejoin that network, or restart Foyer to move to another.`,
    )
  }, WATCH_MS).unref()
}

function portOf(origin: string): number {
  return Number(new URL(origin).port || 443)
}
