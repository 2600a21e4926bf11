import type { Format } from '#shared/codes/formats'
import type { Read, Sighting } from '~/scanner/read'
import { useDecoder } from './useDecoder'
import { usePictureSources } from './usePictureSources'
import { useTask } from '~/composables/useTask'

/** A chosen, dropped or pasted picture as a read. Where it holds several codes, they wait in `choices`. */
export function usePhotoScan(formats: () => Format[], onStart: () => void, onRead: (read: Read) => void) {
  const decoder = useDecoder()
  const choices = shallowRef<Sighting[]>([])

  const reading = useTask(async (file: File) => {
    choices.value = []
    onStart()
    const { sightings } = await decoder.readPhoto(file, formats())
    const [first, second] = sightings
    if (!first) throw new Error('No code was found in this picture. Try a sharper one, with the whole code in it.')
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
