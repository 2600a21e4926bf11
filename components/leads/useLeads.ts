import { loadLeads } from '~/offline/leads'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from '~/composables/useRemote'

/** The stand's leads, from this phone's storage and kept up to date. */
export function useLeads() {
  const phone = usePhoneStore()
  const leads = useRemote(async () => (phone.identity ? loadLeads(phone.identity, phone.fair?.ownStand?.salt ?? '') : []))
  // Every write to the phone's storage renews the counts.
  watch(() => phone.counts, leads.reload)
  return leads
}
