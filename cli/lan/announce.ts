import { formatList, t } from '#shared/i18n'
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
  const url = `http://${new URL(origin).hostname}:${portOf(origin)}${TRUST.page}`
  const paragraphs = [
    terminalQr(url),
    t('command.lan.setUp', { url }),
    t('command.lan.fingerprint', { name: authority.name, fingerprint: fingerprintLines(authority.root).join('\n  ') }),
    t('command.lan.firewall'),
    t('command.lan.mobileData'),
    ...notices(start).map(notice => t('command.lan.note', { notice })),
  ]
  console.log(`${paragraphs.join('\n\n')}\n`)
}

function notices({ authority, origin, lastOrigin, port, isGuessed }: LanStart): string[] {
  const others = isGuessed ? lanAddresses().filter(address => address !== hostOf(origin)) : []
  return [
    authority.notice,
    lastOrigin?.startsWith('https:') && lastOrigin !== origin && t('command.lan.addressChanged', { lastOrigin }),
    others.length > 0 &&
      t('command.lan.otherAddresses', { addresses: formatList(others), address: String(others[0]), port: String(port) }),
    portOf(origin) !== port && t('command.lan.portsDiffer', { publicPort: String(portOf(origin)), port: String(port) }),
  ].filter(notice => typeof notice === 'string')
}

/** Only reports a change: paired phones know one address, and Wi-Fi that drops usually comes back with it. */
export function watchAddress(host: string): void {
  let wasHere = lanAddresses().includes(host)
  if (!wasHere) return
  setInterval(() => {
    const isHere = lanAddresses().includes(host)
    if (isHere === wasHere) return
    wasHere = isHere
    console.log(isHere ? t('command.lan.addressBack', { host }) : t('command.lan.addressLost', { host }))
  }, WATCH_MS).unref()
}

function portOf(origin: string): number {
  return Number(new URL(origin).port || 443)
}
