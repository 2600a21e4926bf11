import type { Choice } from '#shared/api/consent'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'
import { useUnsent } from '~/composables/useUnsent'

/** A guest's word on sharing, as the server last gave it and as chosen on this phone since. */
export function useMySharing() {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const unsent = useUnsent()
  // Kept beside the outbox, or a choice would flicker between being sent and coming back.
  const chosenHere = ref<Choice[]>([])
  const waiting = computed(() =>
    unsent.value.flatMap(item => (item.kind === 'choice' && item.state === 'unsent' ? item.body : [])),
  )
  const lastWord = (exhibitorId?: string) =>
    [...waiting.value, ...chosenHere.value].findLast(choice => choice.exhibitorId === exhibitorId)?.shares

  const shares = computed(() => lastWord() ?? phone.fair?.me?.badge?.shares ?? false)
  const holders = computed(() =>
    (phone.fair?.me?.holders ?? []).map(holder => ({
      ...holder,
      isWithdrawn: !(lastWord(holder.exhibitorId) ?? !holder.isWithdrawn),
    })),
  )

  async function choose(isSharing: boolean, exhibitorId?: string): Promise<void> {
    const body = { ...sync.stamp(), shares: isSharing, exhibitorId }
    await sync.queue({ kind: 'choice', body })
    chosenHere.value.push(body)
  }

  // A guest's phone syncs seldom.
  watch(() => phone.counts.unsent === 0, sync.syncNow, { immediate: true })

  return reactive({ shares, holders, choose, isWaiting: computed(() => waiting.value.length > 0) })
}
