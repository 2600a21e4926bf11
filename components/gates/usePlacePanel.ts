import { useAddress, usePanel } from '~/components/desk/usePanel'
import { useNoticeStore } from '~/stores/notice'

/** The side panel of a page of gates, areas or sessions. `?area=ID` says where a new one goes. */
export function usePlacePanel<Place extends { id: string }>(places: () => Place[] | undefined, onChanged: () => void) {
  const panel = usePanel()
  const address = useAddress()
  const notice = useNoticeStore()
  const place = computed(() => places()?.find(({ id }) => id === panel.id))
  const close = () => address.write({ open: '', area: '' })

  return reactive({
    place,
    id: computed(() => (place.value || panel.id === 'new' ? panel.id : '')),
    areaId: computed(() => address.read('area')),
    open: panel.open,
    add: (area = '') => address.write({ open: 'new', area }, 'push'),
    close,
    async done(message: string): Promise<void> {
      notice.show(message)
      onChanged()
      await close()
    },
  })
}
