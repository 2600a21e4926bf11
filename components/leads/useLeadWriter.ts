import type { Note } from '#shared/api/leads'
import { useSyncStore } from '~/stores/sync'

/** An exhibitor's writes. Each resolves once it is in the outbox. */
export function useLeadWriter() {
  const sync = useSyncStore()

  function capture(code: string): Promise<void> {
    const { id, writtenAt } = sync.stamp()
    return sync.queue({ kind: 'scan', body: { id, code, scannedAt: writtenAt } })
  }

  async function addNote(note: Omit<Note, 'id' | 'writtenAt'>, picture?: Blob): Promise<void> {
    const attached = picture && { payload: { kind: 'picture', body: sync.stamp() } as const, bytes: await picture.arrayBuffer() }
    await sync.queue({ kind: 'note', body: { ...note, ...sync.stamp(), pictureId: attached?.payload.body.id } }, attached)
  }

  return { capture, addNote }
}
