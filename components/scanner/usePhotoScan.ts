import { useEventListener } from '@vueuse/core'
import type { Format } from '#shared/codes/formats'
import { t } from '#shared/i18n'
import type { Read, Sighting } from '~/scanner/read'
import { useDecoder, useScannerTask } from './library'

/** A chosen, dropped or pasted picture as a read. Where it holds several codes, they wait in `choices`. */
export function usePhotoScan(formats: () => Format[], onStart: () => void, onRead: (read: Read) => void) {
  const decoder = useDecoder()
  const choices = shallowRef<Sighting[]>([])

  const reading = useScannerTask(async (file: File) => {
    choices.value = []
    onStart()
    const { sightings } = await decoder.readPhoto(file, formats())
    const [first, second] = sightings
    if (!first) throw new Error(t('scanner.noCodeInPicture'))
    if (second) choices.value = sightings
    else choose(first)
  })

  function choose({ text, gs1 }: Sighting): void {
    clear()
    onRead({ text, gs1, source: 'photo' })
  }

  function clear(): void {
    choices.value = []
    reading.error = undefined
  }

  usePictureSources(([file]) => file && reading.run(file))
  return reactive({ reading, choices, choose, clear })
}

/** Files that are dropped on the page or pasted into it. */
export function usePictureSources(onFiles: (files: File[]) => void): void {
  function take(event: Event, files: FileList | undefined): void {
    if (!files?.length) return
    event.preventDefault()
    onFiles([...files])
  }
  // Without this, the browser leaves the app to show the dropped file.
  useEventListener('dragover', event => event.preventDefault())
  useEventListener('drop', event => take(event, event.dataTransfer?.files))
  useEventListener(document, 'paste', event => take(event, event.clipboardData?.files))
}
