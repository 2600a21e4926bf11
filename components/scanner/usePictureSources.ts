import { useEventListener } from '@vueuse/core'

/** Files that are dropped on the page or pasted into it. */
export function usePictureSources(onFiles: (files: File[]) => void): void {
  function take(event: Event, files: FileList | undefined): void {
    if (!files?.length) return
    event.preventDefault()
    onFiles([...files])
  }
  // Or the browser would leave the app to show the file.
  useEventListener('dragover', event => event.preventDefault())
  useEventListener('drop', event => take(event, event.dataTransfer?.files))
  useEventListener(document, 'paste', event => take(event, event.clipboardData?.files))
}
