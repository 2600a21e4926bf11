import { usePhoneStore } from '~/stores/phone'

/** Keeps people off screens that would not work for them. The server does the guarding. */
export default defineNuxtRouteMiddleware(to => {
  const { identity, home } = usePhoneStore()
  const [, area, standId] = to.path.toLowerCase().split('/')
  const isAstray =
    (area === 'organiser' && identity?.role !== 'organiser') || (area === 'exhibitor' && identity?.exhibitorId !== standId)
  if (area === '' || isAstray) return navigateTo(home, { replace: true })
})
