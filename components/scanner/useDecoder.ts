import { createSharedComposable } from '@vueuse/core'
import { Decoder } from '~/scanner/decoder/decoder'

/** One decoder for the camera and the photos of a screen, closed with the last of them. */
export const useDecoder = createSharedComposable(() => {
  const decoder = new Decoder()
  // It warms up while the camera starts. A failure shows again, and is reported, at its first job.
  decoder.start().catch(() => undefined)
  onScopeDispose(() => decoder.close())
  return decoder
})
