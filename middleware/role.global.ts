import { keepsDoor } from '#shared/roles'
import { useKioskStore } from '~/stores/kiosk'
import { usePhoneStore } from '~/stores/phone'

const WITHOUT_STORAGE = ['storage', 'listen', 'stand', 'diagnostics']

/** Keeps people off screens that would not work for them, and a kiosk on its own. The server does the guarding. */
export default defineNuxtRouteMiddleware(to => {
  const { identity, home, isLoaded } = usePhoneStore()
  const [, area = '', standId] = to.path.toLowerCase().split('/')
  if (!isLoaded)
    return WITHOUT_STORAGE.includes(area)
      ? undefined
      : navigateTo({ path: '/storage', hash: `#${to.fullPath}` }, { replace: true })
  if (useKioskStore().isOn) return to.path === '/kiosk' ? undefined : navigateTo('/kiosk', { replace: true })
  const isAstray =
    (area === 'organiser' && identity?.role !== 'organiser') ||
    (area === 'me' && identity?.role !== 'guest') ||
    (area === 'door' && !keepsDoor(identity?.role)) ||
    (area === 'exhibitor' && identity?.exhibitorId !== standId)
  if (area === '' || area === 'kiosk' || isAstray) return navigateTo(home, { replace: true })
})
