import pLimit from 'p-limit'
import { FORMATS } from '#shared/codes/formats'
import { describeScannerError, useDecoder } from '~/components/scanner/library'
import { usePictureSources } from '~/components/scanner/usePhotoScan'
import type { Sighting } from '~/scanner/read'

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
  const queue = pLimit(1)

  function add(files: File[]): void {
    waiting.value += files.length
    for (const file of files) {
      void queue(async () => {
        const outcome = await decoder
          .readPhoto(file, FORMATS)
          .catch((error: unknown) => ({ sightings: [], fault: describeScannerError(error) }))
        done.push({ file: file.name, ...outcome })
        waiting.value--
      })
    }
  }

  usePictureSources(add)
  return { done, waiting, add }
}
