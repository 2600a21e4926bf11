import { requestFile, type Call } from '~/offline/request'
import { usePhoneStore } from '~/stores/phone'
import { useSavingStore } from '~/stores/saving'

export function useFileSaver() {
  const phone = usePhoneStore()
  const { save } = useSavingStore()

  /** Fetched, not linked to: a link could not carry the token. */
  function load(path: string, method?: Call['method']): Promise<File> {
    return requestFile({ path, method, token: phone.identity?.token, patienceMs: 60_000 })
  }

  async function download(path: string, method?: Call['method']): Promise<void> {
    await save(await load(path, method))
  }

  return { save, load, download }
}
