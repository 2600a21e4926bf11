import type { CountedArea } from '#shared/api/areas'
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'

const REFRESH_MS = 3000

/** The event's areas, with who is inside now. `onOutdated` is called when somebody else has added or removed one. */
export function useCountedAreas(event: () => EventWithGates, onOutdated: () => void) {
  const counted = useList('GET /events/:event/areas', { params: useDesk().params }, REFRESH_MS)
  const idsOf = (areas: { id: string }[] = []) => areas.map(({ id }) => id).join()
  watch(event, counted.reload)
  watch(
    () => idsOf(counted.data),
    ids => ids !== idsOf(event().areas) && onOutdated(),
  )

  const withCount = (area: Omit<CountedArea, 'inside'>): CountedArea => ({
    inside: 0,
    ...counted.data?.find(({ id }) => id === area.id),
    ...area,
  })
  return reactive({
    data: computed(() => counted.data && (event().areas ?? []).map(withCount)),
    error: computed(() => counted.error),
    reload: counted.reload,
  })
}
