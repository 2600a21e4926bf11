import { openLink, type Call } from '#shared/device/link'

export { RequestFailure, type Call } from '#shared/device/link'

export const link = openLink('', () => navigator.onLine)
export const { request, isHealthy: linkIsHealthy } = link

export async function requestFile(call: Call): Promise<File> {
  const { headers, body } = await link.exchange(call)
  const name = /filename\*=UTF-8''(.+)$/.exec(headers.get('content-disposition') ?? '')?.[1]
  if (!name) throw link.unreachable()
  return new File(body, decodeURIComponent(name), { type: headers.get('content-type') ?? '' })
}
