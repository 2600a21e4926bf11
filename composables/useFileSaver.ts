import { requestFile, type Call } from '~/offline/request'
import { usePhoneStore } from '~/stores/phone'

const LINK_LIFE_MS = 60_000

export function useFileSaver() {
  const phone = usePhoneStore()

  function save(file: File): void {
    const href = URL.createObjectURL(file)
    Object.assign(document.createElement('a'), { href, download: file.name }).click()
    setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS)
  }

  /** Fetched, not linked to: a link could not carry the token. */
  function load(path: string, method?: Call['method']): Promise<File> {
    return requestFile({ path, method, token: phone.identity?.token, patienceMs: 60_000 })
  }

  async function download(path: string, method?: Call['method']): Promise<void> {
    save(await load(path, method))
  }

  return { save, load, download }
}
