/** A link to this computer alone, which is no use on a sign or on another phone. */
export function isLocalUrl(url: string | undefined): boolean {
  return /^https?:\/\/(localhost\b|127\.|\[::1\])/.test(url ?? '')
}
