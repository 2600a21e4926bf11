import { pathOf } from '#shared/api/client'
import { hostOf } from './address'
import { isoDate, fingerprintLines, type Authority } from './authority'
import { html, page } from './page'

export const TRUST = { page: '/trust', file: '/trust/foyer.crt', forApple: '/trust/foyer.cer' }

/** `origin` needs no escaping: `address.ts` lets only letters, digits, dots, hyphens and colons into a host. */
export function trustPage({ root, name }: Authority, origin: string): string {
  const download = (path: string) => `<a class="button" href="${path}">${html('command.trust.download')}</a>`
  return page(
    html('command.trust.title'),
    `<p>${html('command.trust.why', { host: hostOf(origin) })}</p>

    <h2>${html('command.trust.install')}</h2>
    <details id="ios" name="system"><summary>${html('command.trust.ios.title')}</summary><ol>
      <li>${html('command.trust.ios.download')} ${download(TRUST.forApple)}</li>
      <li>${html('command.trust.ios.openProfile', { name })}</li>
      <li>${html('command.trust.ios.inspect')}</li>
      <li>${html('command.trust.ios.install')}</li>
      <li>${html('command.trust.ios.enable', { name })}</li>
    </ol></details>
    <details id="android" name="system"><summary>${html('command.trust.android.title')}</summary><ol>
      <li>${html('command.trust.android.download')} ${download(TRUST.file)}</li>
      <li>${html('command.trust.android.openSettings')}</li>
      <li>${html('command.trust.android.install')}</li>
      <li>${html('command.trust.android.inspect', { name })}</li>
      <li>${html('command.trust.android.browser')}</li>
    </ol></details>
    <details id="computer" name="system"><summary>${html('command.trust.computer.title')}</summary><ol>
      <li>${download(TRUST.file)}</li>
      <li>${html('command.trust.computer.install')}</li>
    </ol></details>

    <h2>${html('command.trust.compare.title')}</h2>
    <p>${html('command.trust.compare.how')}</p>
    <pre data-testid="fingerprint">${fingerprintLines(root).join('\n')}</pre>

    <h2>${html('command.trust.check.title')}</h2>
    <p id="result" role="status" data-testid="trust-result"
      data-health="${origin}${pathOf('GET /health')}" data-checking="${html('command.trust.check.running')}"
      data-yes="${html('command.trust.check.trusted')}"
      data-no="${html('command.trust.check.untrusted')}"></p>
    <button id="again" class="button">${html('command.trust.check.again')}</button>
    <a id="enter" class="button" href="${origin}/" hidden>${html('command.trust.check.open')}</a>

    <h2>${html('command.trust.remove.title')}</h2>
    <p>${html('command.trust.remove.before', { date: isoDate(root.validToDate) })}</p>
    <ul>
      <li>${html('command.trust.remove.ios', { name })}</li>
      <li>${html('command.trust.remove.android', { name })}</li>
    </ul>`,
  )
}
