import en from '../i18n/locales/en.json' with { type: 'json' }

/**
 * Runs in the page before the app, so it keeps to syntax that any browser knows. Each test stands for one floor:
 * import maps came with iOS 16.4, `color-mix` with Chrome 111, and `registerProperty` with Firefox 128.
 * No translator runs yet, so 'common.browserTooOld' is written in at build time.
 */
export const BROWSER_FLOOR_SCRIPT = `(function () {
  var scripts = window.HTMLScriptElement
  if (scripts.supports && scripts.supports('importmap') && CSS.registerProperty && CSS.supports('color', 'color-mix(in oklab, red, red)')) return
  var notice = document.createElement('p')
  notice.setAttribute('role', 'alert')
  notice.style.cssText = 'position:relative;z-index:99;margin:0;padding:24px;font:18px/1.4 sans-serif;color:#000;background:#fcd34d'
  notice.textContent = ${JSON.stringify(en.common.browserTooOld)}
  document.body.insertBefore(notice, document.body.firstChild)
})()`
