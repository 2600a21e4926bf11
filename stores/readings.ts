import { defineStore } from 'pinia'
import { bookingCodeFault } from '#shared/codes/booking'
import { t } from '#shared/i18n'
import { keepsDoor } from '#shared/roles'
import { findBadge } from '~/offline/roster'
import { openSeal } from '~/offline/seals'
import { api } from '~/offline/sync'
import { readingsOf, type Reading } from '~/scanner/hardware/readings'
import type { Read } from '~/scanner/read'
import { useHardwareStore } from './hardware'
import { usePhoneStore } from './phone'

const SERVER_WAIT_MS = 1000

/** Picks the right reading of a scanner's keystrokes before anything is logged, so that a wrong keyboard layout causes no refusal. */
export const useReadingsStore = defineStore('readings', () => {
  const phone = usePhoneStore()
  const hardware = useHardwareStore()

  async function isKnownLocally(code: string): Promise<boolean> {
    const salt = phone.fair?.ownStand?.salt
    return Boolean(keepsDoor(phone.identity?.role) ? await findBadge(code) : salt && (await openSeal(salt, code)))
  }

  /** A stand has no seal for a guessable code, so it asks the server. No reply counts as no. */
  async function isKnownToServer(code: string): Promise<boolean> {
    if (!phone.identity?.exhibitorId || !api.isHealthy() || bookingCodeFault(code)) return false
    return phone.api('POST /badges/lookup', { body: { code }, timeoutMs: SERVER_WAIT_MS }).then(
      // A code is held back whether or not it is on the list.
      ({ outcome, isHeldBack }) => outcome !== 'unknown_code' && !isHeldBack,
      () => false,
    )
  }

  async function resolve(read: Read): Promise<Reading> {
    const readings = readingsOf(read, hardware.settings)
    const [likeliest] = readings
    if (!likeliest) throw new Error(t('handScanner.notAllowed'))
    if (readings.length === 1) return likeliest
    for (const isBadge of [isKnownLocally, isKnownToServer]) {
      const matches = await Promise.all(readings.map(({ text }) => isBadge(text.trim())))
      const [badge, ...others] = readings.filter((_, index) => matches[index])
      if (badge?.layout && others.length === 0) hardware.settings.layout = badge.layout
      if (badge) return badge
    }
    return likeliest
  }

  return { resolve, isKnownLocally, isKnownToServer }
})
