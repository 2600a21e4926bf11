import { hostOf } from './address'
import { dayOf, fingerprintLines, type Authority } from './authority'
import { page } from './page'

export const TRUST = { page: '/trust', file: '/trust/foyer.crt', forApple: '/trust/foyer.cer' }

/** Nothing here needs escaping: `address.ts` lets only letters, digits, dots, hyphens and colons into a host. */
export function walkThrough({ root, name }: Authority, origin: string): string {
  const download = (path: string) => `<a class="button" href="${path}">Download the certificate</a>`
  return page(
    'Set up this phone for Foyer',
    `<p>The camera and offline use need a trusted connection, so this phone must trust the fair's certificate.
    It is valid for <b>${hostOf(origin)}</b> alone, and cannot be used to read or imitate any other site.</p>

    <h2>1. Install the certificate</h2>
    <details id="ios" name="system"><summary>iPhone or iPad</summary><ol>
      <li>Open this page in <b>Safari</b>. Tap the button, then <b>Allow</b>. ${download(TRUST.forApple)}</li>
      <li>Open <b>Settings › General › VPN &amp; Device Management</b> and tap <b>${name}</b>.</li>
      <li>Under <b>More Details</b> it must hold one certificate and nothing else. Tap that to see its fingerprint, for part 2.</li>
      <li>Go back, tap <b>Install</b> and enter your passcode.</li>
      <li><b>Do not skip this:</b> open <b>Settings › General › About › Certificate Trust Settings</b> and switch on <b>${name}</b>.</li>
    </ol></details>
    <details id="android" name="system"><summary>Android</summary><ol>
      <li>Tap the button. If Chrome says that the download is not secure, tap <b>Keep</b>. ${download(TRUST.file)}</li>
      <li>Open <b>Settings</b>, search for <b>CA certificate</b> and tap it. It is under Security, in
        <b>Encryption &amp; credentials › Install a certificate</b>, or on a Samsung in <b>Install from device storage</b>.</li>
      <li>Tap <b>Install anyway</b>, unlock the phone, and choose <b>foyer.crt</b> from Downloads.</li>
      <li>Search Settings for <b>Trusted credentials</b> (Samsung: <b>View security certificates</b>). Under <b>User</b>,
        tap <b>${name}</b> to see its fingerprint, for part 2.</li>
      <li>Use Foyer in <b>Chrome</b>.</li>
    </ol></details>
    <details id="computer" name="system"><summary>Computer</summary><ol>
      <li>${download(TRUST.file)}</li>
      <li><b>Windows:</b> open the file and install it into Trusted Root Certification Authorities.
        <b>Mac:</b> open it, find it in Keychain Access and choose Always Trust.
        <b>Linux, ChromeOS:</b> import it as an authority in the browser's certificate settings.</li>
    </ol></details>

    <h2>2. Compare the fingerprint</h2>
    <p>The SHA-256 fingerprint <b>in your phone's settings</b> must be the one <b>in the organiser's terminal</b>.
    If it differs, remove the certificate and tell the organiser. This copy is no proof, since others on the network could alter this page.</p>
    <pre data-testid="fingerprint">${fingerprintLines(root).join('\n')}</pre>

    <h2>3. Check that it worked</h2>
    <p id="result" role="status" data-testid="trust-result"
      data-yes="It worked. Open Foyer, then scan your invite."
      data-no="Not trusted yet. On an iPhone, look at Certificate Trust Settings. On Android, close Chrome and open it again. Never click through a browser's warning: Foyer would not work offline."></p>
    <button id="again" class="button">Check again</button>
    <a id="enter" class="button" href="${origin}/" hidden>Open Foyer</a>

    <h2>After the fair: remove it</h2>
    <p>First make sure that Foyer has nothing left to send. A certificate that you forget expires on ${dayOf(root.validToDate)}.</p>
    <ul>
      <li><b>iPhone or iPad:</b> Settings › General › VPN &amp; Device Management › ${name} › Remove Profile.</li>
      <li><b>Android:</b> Settings › Trusted credentials › User › ${name} › Uninstall.</li>
    </ul>`,
  )
}
