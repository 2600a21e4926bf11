import { defineStore } from 'pinia'
import { bookingCodeFault } from '#shared/codes/booking'
import { keepsDoor } from '#shared/roles'
import { findBadge } from '~/offline/roster'
import { openSeal } from '~/offline/seals'
import { api } from '~/offline/sync'
import { NOT_ALLOWED, readingsOf, type Reading } from '~/scanner/hardware/readings'
import type { Read } from '~/scanner/read'
import { useHardwareStore } from './hardware'
import { usePhoneStore } from './phone'

const SERVER_WAIT_MS = 1000

/** Settles what a read means before anything is logged, so that a wrong keyboard layout costs no refusal. */
export const useReadingsStore = defineStore('readings', () => {
  const phone = usePhoneStore()
  const hardware = useHardwareStore()

  async function isHeld(code: string): Promise<boolean> {
    const salt = phone.fair?.ownStand?.salt
    return Boolean(keepsDoor(phone.identity?.role) ? await findBadge(code) : salt && (await openSeal(salt, code)))
  }

  /** A stand holds no seal for a code that could be guessed. With no answer, the likeliest reading stands. */
  async function isKnownToServer(code: string): Promise<boolean> {
    if (!phone.identity?.exhibitorId || !api.isHealthy() || bookingCodeFault(code)) return false
    return phone.api('POST /badges/lookup', { body: { code }, timeoutMs: SERVER_WAIT_MS }).then(
      // A code is held back whether or not it is on the list.
      ({ outcome, isHeldBack }) => outcome !== 'unknown_code' && !isHeldBack,
      () => false,
    )
  }

  async function settle(read: Read): Promise<Reading> {
    const readings = readingsOf(read, hardware.settings)
    const [likeliest] = readings
    if (!likeliest) throw new Error(NOT_ALLOWED)
    if (readings.length === 1) return likeliest
    for (const isBadge of [isHeld, isKnownToServer]) {
      const answers = await Promise.all(readings.map(({ text }) => isBadge(text.trim())))
      const [badge, ...others] = readings.filter((_, index) => answers[index])
      if (badge?.layout && others.length === 0) hardware.settings.layout = badge.layout
      if (badge) return badge
    }
    return likeliest
  }

  return { settle, isHeld, isKnownToServer }
})
