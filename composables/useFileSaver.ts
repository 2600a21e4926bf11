import type { CallArgs, CallOptions, FileOperation } from '#shared/api/client'
import { usePhoneStore } from '~/stores/phone'
import { useSavingStore } from '~/stores/saving'

const FILE_TIMEOUT_MS = 60_000

export function useFileSaver() {
  const phone = usePhoneStore()
  const { save } = useSavingStore()

  /** Fetched, not linked to: a link could not carry the token. */
  function load<N extends FileOperation>(name: N, options: CallOptions<N>): Promise<File> {
    return phone.fetchFile(name, ...([{ ...options, timeoutMs: FILE_TIMEOUT_MS }] as CallArgs<N>))
  }

  async function download<N extends FileOperation>(name: N, options: CallOptions<N>): Promise<void> {
    await save(await load(name, options))
  }

  return { save, load, download }
}
