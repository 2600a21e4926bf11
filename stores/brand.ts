import { useIntervalFn, useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { Brand } from '#shared/api/brand'
import { pathOf } from '#shared/api/client'
import { localKey } from '~/offline/local-storage'
import { usePhoneStore } from './phone'

/** The fair that a page is about, where that may be another than the phone's own. */
interface PageFair extends Brand {
  name?: string | null
}

const RETRY_MS = 20_000

const pathOfLogo = (logo: string) => pathOf('GET /logos/:logo', { params: { logo } })

/** Whose name, logo and colour the screen shows, and whether it speaks to a guest. */
export const useBrandStore = defineStore('brand', () => {
  const phone = usePhoneStore()
  const ofPage = shallowRef<() => PageFair | undefined>()
  const fair = computed((): PageFair => {
    const page = ofPage.value?.()
    return page?.name ? page : (phone.fair ?? {})
  })
  /** Until it has a role, a phone's holder may well be a guest. */
  const isForGuest = computed(() => (phone.stored.identity?.role ?? 'guest') === 'guest')

  // The logo of the phone's own fair is stored, to be there offline.
  const storedLogo = useLocalStorage(localKey('logo'), { id: '', url: '' }, { writeDefaults: false, onError: () => undefined })
  const logoUrl = (id: string) => (storedLogo.value.id === id ? storedLogo.value.url : pathOfLogo(id))

  async function storeLogo(): Promise<void> {
    const id = phone.fair?.logoId
    if (!id || id === storedLogo.value.id) return
    const reply = await fetch(pathOfLogo(id))
    // A network's login page answers too.
    if (!reply.ok || reply.headers.get('content-type') !== 'image/png') return
    const bytes = Array.from(new Uint8Array(await reply.arrayBuffer()), byte => String.fromCharCode(byte))
    storedLogo.value = { id, url: `data:image/png;base64,${btoa(bytes.join(''))}` }
  }

  const tryToStoreLogo = () => storeLogo().catch(() => undefined)
  watch(() => phone.fair?.logoId, tryToStoreLogo, { immediate: true })
  useIntervalFn(tryToStoreLogo, RETRY_MS)

  /** Shows this fair for as long as the calling page is open. */
  function show(pageFair: () => PageFair | undefined): void {
    ofPage.value = pageFair
    // The next page is set up before this one goes.
    onScopeDispose(() => ofPage.value === pageFair && (ofPage.value = undefined))
  }

  return { fair, isForGuest, logoUrl, show }
})
