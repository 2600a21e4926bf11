import { FORMATS } from '#shared/codes/formats'
import { messageOf } from '#shared/problem'
import type { Sighting } from '~/scanner/read'
import { useDecoder } from '~/components/scanner/useDecoder'
import { usePictureSources } from '~/components/scanner/usePictureSources'

export interface PhotoTrial {
  file: string
  sightings: Sighting[]
  ms?: number
  fault?: string
}

/** Reads many pictures, one after the other, with every format switched on. */
export function usePhotoTrials() {
  const decoder = useDecoder()
  const done = shallowReactive<PhotoTrial[]>([])
  const waiting = ref(0)
  let line = Promise.resolve()

  function add(files: File[]): void {
    waiting.value += files.length
    for (const file of files) {
      line = line.then(async () => {
        const outcome = await decoder
          .readPhoto(file, FORMATS)
          .catch((error: unknown) => ({ sightings: [], fault: messageOf(error) }))
        done.push({ file: file.name, ...outcome })
        waiting.value--
      })
    }
  }

  usePictureSources(add)
  return { done, waiting, add }
}
