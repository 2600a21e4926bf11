import type { RequestListener } from 'node:http'
import { hostAskedFor, isSecure, type Proxies } from '#server/platform/proxies'

/** The hashes of the page's inline scripts, which scripts/build.mjs fills in. */
declare const INLINE_SCRIPTS: string

/** What `default-src` does not cover. */
export const BASE_POLICY = `base-uri 'none'; form-action 'self'; frame-ancestors 'none'`

// A worker obeys the policy of its own script, and the service worker stores each file with its headers. So all files have it.
const APP_POLICY = [
  `default-src 'self'`,
  `script-src 'self' 'wasm-unsafe-eval' ${INLINE_SCRIPTS}`,
  // Nuxt UI writes its colours and each icon into style elements as the page runs.
  `style-src 'self' 'unsafe-inline'`,
  `style-src-attr 'none'`,
  // Icons, photos and previews are made in the page.
  ...['img', 'media', 'connect'].map(kind => `${kind}-src 'self' data: blob:`),
  `object-src 'none'`,
  `frame-src 'none'`,
  BASE_POLICY,
].join('; ')

const PERMISSIONS = [
  ...['camera', 'bluetooth', 'hid', 'serial', 'screen-wake-lock', 'fullscreen'].map(feature => `${feature}=(self)`),
  // Foyer records no sound, but without this WebKit ignores `audioSession`, and an iPhone's silent switch mutes the door.
  'microphone=(self)',
  ...['geolocation', 'usb', 'payment', 'display-capture'].map(feature => `${feature}=()`),
].join(', ')

const ALWAYS = {
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'cross-origin-resource-policy': 'same-origin',
}
const FOR_APP = Object.entries({
  ...ALWAYS,
  'content-security-policy': APP_POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'permissions-policy': PERMISSIONS,
})
// An SVG or a picture that is opened as a page can run and load nothing.
const FOR_API = Object.entries({
  ...ALWAYS,
  'content-security-policy': `default-src 'none'; frame-ancestors 'none'`,
  'cache-control': 'no-store',
})

// Half a year, and for this name alone: its subdomains are not Foyer's.
const HSTS = 'max-age=15552000'
const NAME = /\.[a-z][a-z\d-]*(:\d+)?$/i
const LOCAL_NAME = /\.(localhost|local|lan|internal|home\.arpa)(:\d+)?$/i

interface HeaderOptions {
  proxies: Proxies | undefined
  /** Under `--lan`, a new phone must get to the trust page over plain HTTP, and past a warning. */
  needsPlainHttp: boolean
}

/** Sets the headers that every response has. A handler may replace one. */
export function withHeaders(next: RequestListener, { proxies, needsPlainHttp }: HeaderOptions): RequestListener {
  return (request, response) => {
    for (const [name, value] of request.url?.startsWith('/api/') ? FOR_API : FOR_APP) response.setHeader(name, value)
    if (!needsPlainHttp && isSecure(request, proxies)) {
      const host = hostAskedFor(request, proxies)
      if (NAME.test(host) && !LOCAL_NAME.test(host)) response.setHeader('strict-transport-security', HSTS)
    }
    next(request, response)
  }
}
