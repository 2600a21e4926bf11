import { useSessionStorage } from '@vueuse/core'
import type { DemoKit } from '#shared/api/demo'
import type { IssuedInvite } from '#shared/api/pairing'
import { t } from '#shared/i18n'
import { ROLES, type Role } from '#shared/roles'
import { usePairing } from '~/components/pairing/usePairing'
import { useRemote } from '~/composables/useRemote'
import { localKey } from '~/offline/local-storage'
import { pull } from '~/offline/sync'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

/** The demo fair's invites, and trying its samples in any role on one device. */
export function useDemo({ eventId, stands }: DemoKit) {
  const phone = usePhoneStore()
  const scan = useScanStore()
  const { pair } = usePairing()
  // The server stores only hashes of invites, so without this cache each visit would make four new ones.
  const cache = useSessionStorage<Partial<Record<Role, IssuedInvite>>>(localKey(`demo.${eventId}`), {})

  async function inviteFor(role: Role): Promise<IssuedInvite> {
    const body = { role, team: role !== 'organiser', exhibitorId: role === 'exhibitor' ? stands[0]?.id : null }
    return (cache.value[role] ??= await phone.api('POST /events/:event/invites', { params: { event: eventId }, body }))
  }

  const invites = useRemote(() => Promise.all(ROLES.map(async role => ({ role, invite: await inviteFor(role) }))))

  /** Opens the scanner in that role, as if it had just read `text`. */
  async function tryAs(role: Role, text?: string): Promise<void> {
    if (role === 'organiser') await phone.chooseEvent(eventId)
    else await pair(new URL((await inviteFor(role)).url).hash.slice(1), t(`demo.deviceName.${role}`), { park: true })
    await pull()
    await phone.refresh()
    await navigateTo('/scan')
    if (text) await scan.take({ text, source: 'typed' })
  }

  async function remove(): Promise<void> {
    await phone.api('DELETE /demo', { timeoutMs: 600_000 })
    if (phone.identity?.eventId === eventId) await phone.chooseEvent(null)
    await navigateTo('/organiser')
  }

  return { invites, tryAs, remove }
}
