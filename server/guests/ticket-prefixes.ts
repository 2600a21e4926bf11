import { parseWebUrl } from '#shared/codes/classify'

/**
 * What the codes that are URLs start with, one prefix for each site. Every device is told
 * them, so a prefix holds only what two tickets share, and never part of a ticket's secret.
 */
export function ticketPrefixesOf(codes: string[]): string[] {
  const bySite = Map.groupBy(
    codes.filter(code => parseWebUrl(code)),
    code => /^https?:\/\/[^/]+\//i.exec(code)?.[0],
  )
  return [...bySite].flatMap(([site, urls]) => {
    if (!site) return []
    return urls.length === 1 ? [site] : [urls.reduce(commonStart).replace(/[^/=?#]*$/, '')]
  })
}

function commonStart(a: string, b: string): string {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return a.slice(0, length)
}
