import { defineStore } from 'pinia'
import { useInstallStore } from './install'

const LINK_LIFE_MS = 60_000

/** Hands a file to the person: as a download, or through the share sheet where downloads do not work. */
export const useSavingStore = defineStore('saving', () => {
  const install = useInstallStore()
  /** A file that waits for a tap, because the tap that asked for it is too old to open the share sheet. */
  const waiting = shallowRef<{ file: File; resolve: (isSaved: boolean | Promise<boolean>) => void }>()

  /** Resolves to whether the file was saved, as far as the browser tells. */
  async function save(file: File): Promise<boolean> {
    // In an iPhone's home-screen app a download saves nothing, or opens a preview with no way back (WebKit bugs 236943, 275288).
    const canDownload = !(install.isIos && install.isInstalled)
    if (canDownload || !navigator.canShare?.({ files: [file] })) {
      download(file)
      return canDownload
    }
    try {
      return await share(file)
    } catch (error) {
      if (!isDomError(error, 'NotAllowedError')) throw error
      cancel()
      return new Promise(resolve => (waiting.value = { file, resolve }))
    }
  }

  /** Call it from a tap. */
  function confirm(): void {
    waiting.value?.resolve(share(waiting.value.file))
    waiting.value = undefined
  }

  function cancel(): void {
    waiting.value?.resolve(false)
    waiting.value = undefined
  }

  return { waiting, save, confirm, cancel }
})

function download(file: File): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: file.name }).click()
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS)
}

async function share(file: File): Promise<boolean> {
  try {
    await navigator.share({ files: [file] })
    return true
  } catch (error) {
    if (isDomError(error, 'AbortError')) return false
    throw error
  }
}

function isDomError(error: unknown, name: string): boolean {
  return error instanceof DOMException && error.name === name
}
