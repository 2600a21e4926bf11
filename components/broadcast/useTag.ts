/// <reference types="w3c-web-nfc" />
import { broadcastOnTag, tagBytes, tagRecords } from '#shared/broadcast/tag'
import { t, type MessageKey } from '#shared/i18n'
import { useTask } from '~/composables/useTask'

type Sign = Parameters<typeof tagRecords>[0]

const FAULTS: Record<string, MessageKey> = {
  NotAllowedError: 'broadcast.tag.blocked',
  NotReadableError: 'broadcast.tag.off',
  NotSupportedError: 'broadcast.tag.unsupported',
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
      if (!(error instanceof DOMException)) throw error
      const known = FAULTS[error.name]
      throw new Error(known ? t(known) : otherFault, { cause: error })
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
      if (!uri) throw new Error(t('broadcast.tag.noBroadcast'))
      onCode(uri)
    }, t('broadcast.tag.readFailed'))
  }

  function write(sign: Sign, onWritten: () => void): Promise<void> {
    return task.run(
      signal => new NDEFReader().write({ records: tagRecords(sign) }, { signal }).then(onWritten),
      t('broadcast.tag.writeFailed', { bytes: String(tagBytes(sign)) }),
    )
  }

  return { isSupported: 'NDEFReader' in window, task, read, write, cancel }
}
