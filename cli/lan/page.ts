import { createHash } from 'node:crypto'
import { locale, t, type MessageKey, type Params } from '#shared/i18n'
import { BASE_POLICY } from '../headers'

// These pages stand alone: a phone that trusts nothing yet can load none of the app's files.

const STYLE = `
:root { color-scheme: light dark; --text: #18181b; --back: #fff; --soft: #f4f4f5; --line: #d4d4d8; --accent: #4338ca; --good: #166534 }
.dark { --text: #f4f4f5; --back: #18181b; --soft: #27272a; --line: #52525b; --accent: #a5b4fc; --good: #86efac }
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0; background: var(--back); color: var(--text); font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
main { max-width: 40rem; margin: auto; padding: 1rem 1rem 3rem }
h1 { font-size: 1.5rem; line-height: 1.25; margin: .5rem 0 }
h2 { font-size: 1.125rem; margin: 1.75rem 0 .5rem }
a { color: var(--accent) }
ol, ul { padding-left: 1.5rem; margin: 0 }
li { margin-bottom: .75rem }
details { border: 1px solid var(--line); border-radius: .75rem; padding: 0 1rem; margin: .5rem 0 }
summary { padding: .75rem 0; font-weight: 600; cursor: pointer }
pre { background: var(--soft); border-radius: .75rem; padding: .75rem; font-size: 1.125rem; text-align: center }
.button { display: block; width: 100%; padding: .75rem; border: 0; border-radius: .5rem; background: var(--accent); color: var(--back);
  font: inherit; font-weight: 600; text-align: center; text-decoration: none; cursor: pointer }
li .button { margin-top: .5rem }
[data-trusted=true] { color: var(--good); font-weight: 600 }
`

const SCRIPT = `
const dark = matchMedia('(prefers-color-scheme: dark)')
const paint = () => (document.documentElement.className = dark.matches ? 'dark' : 'light')
dark.addEventListener('change', paint)
paint()

const [result, again, enter] = ['result', 'again', 'enter'].map(id => document.getElementById(id))
async function probe() {
  // Fails unless the browser accepts the server's certificate, or was told to ignore it.
  await fetch(result.dataset.health, { mode: 'no-cors', cache: 'no-store' })
  // Only true trust lets a worker register. A page on plain HTTP cannot try; the app then does, and leads back here.
  await navigator.serviceWorker?.register('/sw.js')
}
async function check() {
  result.textContent = result.dataset.checking
  const isTrusted = await probe().then(() => true, () => false)
  result.dataset.trusted = isTrusted
  result.textContent = isTrusted ? result.dataset.yes : result.dataset.no
  again.hidden = isTrusted
  enter.hidden = !isTrusted
}
if (result) {
  const agent = navigator.userAgent
  // An iPad calls itself a Mac.
  const isIos = /iPhone|iPad/.test(agent) || (/Macintosh/.test(agent) && navigator.maxTouchPoints > 1)
  document.getElementById(isIos ? 'ios' : /Android/.test(agent) ? 'android' : 'computer').open = true
  again.addEventListener('click', check)
  document.addEventListener('visibilitychange', () => document.hidden || check())
  check()
}
`

const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`

/** `origin` is the one that the page tries. A policy has no way to name an IPv6 address. */
export function pagePolicy(origin?: string): string {
  const tried = origin?.includes('[') ? 'https:' : (origin ?? "'none'")
  return `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}; worker-src 'self'; img-src data:; connect-src ${tried}; ${BASE_POLICY}`
}

/** A text of the catalogue as HTML. All of it is escaped, and then `**bold**` and backticks become tags. */
export function html(key: MessageKey, params?: Params): string {
  return t(key, params)
    .replace(/[&<>"]/g, character => `&#${character.charCodeAt(0)};`)
    .replace(/\*\*(.+?)\*\*/g, '<b>$1</b>')
    .replace(/`(.+?)`/g, '<code>$1</code>')
}

export function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="${locale()}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
<main><h1>${title}</h1>${body}</main>
<script>${SCRIPT}</script>
</html>`
}

export function noAuthorityPage(): string {
  return page(
    html('command.trust.none.title'),
    `<p>${html('command.trust.none.why')}</p>
    <h2>${html('command.trust.none.organiser')}</h2>
    <ul>
      <li>${html('command.trust.none.proxy')}</li>
      <li>${html('command.trust.none.lan')}</li>
    </ul>
    <a class="button" href="/">${html('command.trust.none.back')}</a>`,
  )
}
