import { usesDesk } from '#shared/desk'
import { keepsDoor } from '#shared/roles'
import { useKioskStore } from '~/stores/kiosk'
import { usePhoneStore } from '~/stores/phone'

const WORKS_WITHOUT_STORAGE = ['storage', 'listen', 'stand', 'diagnostics']

/** Redirects people from screens that their role cannot use, and holds a kiosk on its screen. The server enforces access. */
export default defineNuxtRouteMiddleware(to => {
  const { identity, home, isLoaded } = usePhoneStore()
  const [, section = '', standId] = to.path.toLowerCase().split('/')
  if (!isLoaded)
    return WORKS_WITHOUT_STORAGE.includes(section)
      ? undefined
      : navigateTo({ path: '/storage', hash: `#${to.fullPath}` }, { replace: true })
  if (useKioskStore().isOn) return to.path === '/kiosk' ? undefined : navigateTo('/kiosk', { replace: true })
  const isWrongRole =
    (section === 'organiser' && identity?.role !== 'organiser') ||
    (section === 'help-desk' && !usesDesk(identity?.role)) ||
    (section === 'me' && identity?.role !== 'guest') ||
    (section === 'door' && !keepsDoor(identity?.role)) ||
    (section === 'exhibitor' && identity?.exhibitorId !== standId)
  if (section === '' || section === 'kiosk' || isWrongRole) return navigateTo(home, { replace: true })
})
