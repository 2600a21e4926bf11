import { describeScannerError } from '~/components/scanner/library'
import type { CardFinder } from '~/scanner/card/finder'
import type { Guidance } from '~/scanner/card/guide'
import type { Shot } from '~/scanner/card/worker'
import type { Size } from '~/scanner/view'

const REST_MS = 60
const RETRY_MS = 1000

/** While there is a video, shows its frames to the finder one at a time, until one is captured. */
export function useCardGuide(finder: CardFinder, source: () => HTMLVideoElement | undefined, onShot: (shot: Shot) => void) {
  const guidance = shallowRef<Guidance & Size>()
  const fault = ref<string>()

  watch(source, (video, _, onCleanup) => {
    guidance.value = fault.value = undefined
    if (!video) return
    let isStopped = false
    onCleanup(() => (isStopped = true))

    const look = async () => {
      if (isStopped) return
      try {
        // A video that has just started, or is changing its size, has no frame to give.
        const frame = await createImageBitmap(video).catch(() => undefined)
        const seen = frame && (await finder.look(frame))
        if (isStopped) return
        guidance.value = seen
        fault.value = undefined
        if (seen?.shot) onShot(seen.shot)
        setTimeout(look, REST_MS)
      } catch (error) {
        if (!isStopped) fault.value = describeScannerError(error)
        setTimeout(look, RETRY_MS)
      }
    }
    void look()
  })

  return { guidance, fault }
}
