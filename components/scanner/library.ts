// The scanner library as components use it: one shared decoder, and its errors in words.
import { createSharedComposable } from '@vueuse/core'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { useTask } from '~/composables/useTask'
import { fetchSecondReader } from '~/offline/service-worker-messages'
import { Decoder } from '~/scanner/decoder/decoder'
import { ScannerError } from '~/scanner/errors'

/** One decoder for the camera and the photos of a screen, closed with the last of them. */
export const useDecoder = createSharedComposable(() => {
  const decoder = new Decoder(fetchSecondReader)
  // It warms up while the camera starts. A failure shows again, and is reported, at its first job.
  decoder.start().catch(() => undefined)
  onScopeDispose(() => decoder.close())
  return decoder
})

export function describeScannerError(error: unknown): string {
  return error instanceof ScannerError ? t(`scanner.error.${error.code}`, error.params) : messageOf(error)
}

/** `useTask` for work that may throw a `ScannerError`. */
export function useScannerTask<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>) {
  return useTask((...args: Args) =>
    work(...args).catch((cause: unknown) => Promise.reject(new Error(describeScannerError(cause), { cause }))),
  )
}
