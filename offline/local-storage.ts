import { isForgotten } from '#shared/sync/identities'
import type { Phone } from './database'
import { loadLeads } from './leads'
import { markOf, openSeal } from './seals'

// Every key that Foyer keeps in local and session storage, and when each is removed.

/** These describe the phone and not a person, so they stay. */
type Setting =
  'gate' | 'session' | 'direction' | 'muted' | 'lens' | 'frontLens' | 'hand-scanner' | 'install-answered' | `print.${string}`
/** `draft.<identity>.<subject>`, `visits.<event>`, and `demo.<event>` in session storage. */
type Personal = 'kiosk' | 'logo' | `draft.${string}` | `visits.${string}` | `demo.${string}`

export type DraftSubject = `${'badge' | 'lead' | 'stand' | 'card'}.${string}`

export const localKey = (name: Setting | Personal) => `foyer.${name}`

export const draftName = (owner: { id: string } | undefined, subject: DraftSubject | '') =>
  `draft.${owner?.id ?? 'visitor'}.${subject}` as const

/** Removes what belongs to an identity that the phone no longer has. */
export function sweepLocalStorage(phone: Phone): void {
  const { identity } = phone
  const present = identity?.revoked ? undefined : identity
  const own = localKey(draftName(present, ''))
  remove('localStorage', key => key.startsWith(localKey('draft.')) && !key.startsWith(own))
  // An earlier release also called a device revoked that the server had only forgotten.
  if (!identity?.revoked || isForgotten(phone)) return
  remove('localStorage', key => key.startsWith(localKey('visits.')) || [localKey('kiosk'), localKey('logo')].includes(key))
  remove('sessionStorage', key => key.startsWith(localKey('demo.')))
}

/** Runs `change`, and removes the drafts about each lead or badge that it took off the phone. */
export async function sweepingDrafts<T>(phone: Phone, change: () => Promise<T>): Promise<T> {
  const before = await draftsWithSubject(phone)
  const result = await change()
  const after = before.length > 0 ? await draftsWithSubject(phone) : []
  remove('localStorage', key => before.includes(key) && !after.includes(key))
  return result
}

async function draftsWithSubject({ identity, fair }: Phone): Promise<string[]> {
  const [ofBadge, ofLead] = [localKey(draftName(identity, 'badge.')), localKey(draftName(identity, 'lead.'))]
  const keys = keysIn('localStorage').filter(key => key.startsWith(ofBadge) || key.startsWith(ofLead))
  const salt = fair?.ownStand?.salt
  if (!identity || !salt || keys.length === 0) return []
  const leads = await loadLeads(identity, salt)
  async function hasSubject(key: string): Promise<boolean> {
    if (key.startsWith(ofLead)) return leads.some(({ entryIds }) => entryIds.includes(key.slice(ofLead.length)))
    const code = key.slice(ofBadge.length)
    const mark = await markOf(salt ?? '', code)
    return leads.some(({ marks }) => marks.includes(mark)) || Boolean(await openSeal(salt ?? '', code))
  }
  const found = await Promise.all(keys.map(hasSubject))
  return keys.filter((_, index) => found[index])
}

type Area = 'localStorage' | 'sessionStorage'
const areas = globalThis as unknown as Record<Area, { removeItem: (key: string) => void }>

function keysIn(area: Area): string[] {
  try {
    return Object.keys(areas[area])
  } catch {
    // A worker has none, and a browser that blocks cookies throws.
    return []
  }
}

function remove(area: Area, isStale: (key: string) => boolean): void {
  for (const key of keysIn(area).filter(isStale)) areas[area].removeItem(key)
}
