/// <reference types="w3c-web-nfc" />
import { broadcastOnTag, tagBytes, tagRecords } from '#shared/broadcast/tag'
import { useTask } from '~/composables/useTask'

type Sign = Parameters<typeof tagRecords>[0]

const FAULTS: Record<string, string> = {
  NotAllowedError: 'NFC is blocked for this site. Allow it in the settings of the browser.',
  NotReadableError: "NFC is off. Switch it on in the phone's settings.",
  NotSupportedError: 'This phone has no NFC, or the tag is of a kind that it cannot use.',
}

/** Broadcasts on NFC tags, where the browser has Web NFC. A task waits for a tag until it is cancelled. */
export function useTag() {
  let waiting = new AbortController()
  const cancel = () => waiting.abort()
  onScopeDispose(cancel)

  const task = useTask(async (work: (signal: AbortSignal) => Promise<void>, otherFault: string) => {
    const { signal } = (waiting = new AbortController())
    try {
      await work(signal)
    } catch (error) {
      if (signal.aborted) return
      throw error instanceof DOMException ? new Error(FAULTS[error.name] ?? otherFault) : error
    } finally {
      cancel()
    }
  })

  function read(onCode: (uri: string) => void): Promise<void> {
    return task.run(async signal => {
      const reader = new NDEFReader()
      const { records } = await new Promise<NDEFMessage>((resolve, reject) => {
        reader.onreading = ({ message }) => resolve(message)
        reader.onreadingerror = signal.onabort = () => reject(new DOMException('', 'NetworkError'))
        reader.scan({ signal }).catch(reject)
      })
      const payloads = records.flatMap(({ data }) =>
        data ? [new Uint8Array(data.buffer, data.byteOffset, data.byteLength)] : [],
      )
      const uri = broadcastOnTag(payloads)
      if (!uri) throw new Error('This tag holds no broadcast.')
      onCode(uri)
    }, 'The tag could not be read. Hold the phone still on it, and try again.')
  }

  function write(sign: Sign, onWritten: () => void): Promise<void> {
    return task.run(
      signal => new NDEFReader().write({ records: tagRecords(sign) }, { signal }).then(onWritten),
      `The tag could not be written. Hold the phone still on it. It must be unlocked and hold ${tagBytes(sign)} bytes.`,
    )
  }

  return { isSupported: 'NDEFReader' in window, task, read, write, cancel }
}
