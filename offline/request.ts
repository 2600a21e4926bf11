import { openLink, type Call } from '#shared/device/link'

export { RequestFailure, type Call } from '#shared/device/link'

export const link = openLink('', () => navigator.onLine)
export const { request, isHealthy: linkIsHealthy } = link

export async function requestFile(call: Call): Promise<File> {
  const { headers, body } = await link.exchange(call)
  const name = /filename\*=UTF-8''(.+)$/.exec(headers.get('content-disposition') ?? '')?.[1]
  if (!name) throw link.unreachable()
  const type = headers.get('content-type') ?? ''
  // Firefox cannot show a picture whose first part is only a few bytes, and the network cuts where it likes.
  const parts = type.startsWith('image/') ? [await new Blob(body).arrayBuffer()] : body
  return new File(parts, decodeURIComponent(name), { type })
}
