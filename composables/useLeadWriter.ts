import type { Note } from '#shared/api/leads'
import { newId } from '~/offline/ids'
import { serverNow } from '~/offline/meta'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

/** An exhibitor's writes. Each resolves once it is in the outbox. */
export function useLeadWriter() {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const now = () => new Date(serverNow(phone.stored)).toISOString()

  return {
    capture: (code: string) => sync.queue({ kind: 'scan', body: { id: newId(), code, scannedAt: now() } }),
    addNote: (note: Omit<Note, 'id' | 'writtenAt'>) =>
      sync.queue({ kind: 'note', body: { ...note, id: newId(), writtenAt: now() } }),
  }
}
