import { keepsDoor } from '#shared/roles'
import { useKioskStore } from '~/stores/kiosk'
import { usePhoneStore } from '~/stores/phone'

/** Keeps people off screens that would not work for them, and a kiosk on its own. The server does the guarding. */
export default defineNuxtRouteMiddleware(to => {
  if (useKioskStore().isOn) return to.path === '/kiosk' ? undefined : navigateTo('/kiosk', { replace: true })
  const { identity, home } = usePhoneStore()
  const [, area, standId] = to.path.toLowerCase().split('/')
  const isAstray =
    (area === 'organiser' && identity?.role !== 'organiser') ||
    (area === 'me' && identity?.role !== 'guest') ||
    (area === 'door' && !keepsDoor(identity?.role)) ||
    (area === 'exhibitor' && identity?.exhibitorId !== standId)
  if (area === '' || area === 'kiosk' || isAstray) return navigateTo(home, { replace: true })
})
