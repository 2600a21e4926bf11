import type { Choice } from '#shared/api/consent'
import { useUnsent } from '~/composables/useUnsent'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

/** A guest's sharing choices: the server's state, overlaid with what was chosen on this phone since. */
export function useMySharing() {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const unsent = useUnsent()
  // A sent choice leaves the outbox before the next pull brings it back. Without this copy it would flicker.
  const chosenHere = ref<Choice[]>([])
  const unsentChoices = computed(() =>
    unsent.value.flatMap(item => (item.kind === 'choice' && item.state === 'unsent' ? item.body : [])),
  )
  const latestChoice = (exhibitorId?: string) =>
    [...unsentChoices.value, ...chosenHere.value].findLast(choice => choice.exhibitorId === exhibitorId)?.shares

  const shares = computed(() => latestChoice() ?? phone.fair?.me?.badge?.shares ?? false)
  const holders = computed(() =>
    (phone.fair?.me?.holders ?? []).map(holder => ({
      ...holder,
      isWithdrawn: !(latestChoice(holder.exhibitorId) ?? !holder.isWithdrawn),
    })),
  )

  async function choose(isSharing: boolean, exhibitorId?: string): Promise<void> {
    const body = { ...sync.stamp(), shares: isSharing, exhibitorId }
    await sync.queue({ kind: 'choice', body })
    chosenHere.value.push(body)
  }

  // A guest's phone pulls only once a minute, so pull now and whenever the outbox empties or fills.
  watch(() => phone.counts.unsent === 0, sync.syncNow, { immediate: true })

  return reactive({ shares, holders, choose, isWaiting: computed(() => unsentChoices.value.length > 0) })
}
