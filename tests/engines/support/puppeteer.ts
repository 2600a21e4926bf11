import { join } from 'node:path'
import { launch } from 'puppeteer-core'
import browserTests from '../../../playwright.config'
import { findFirefox } from '../../../scripts/engines.mjs'
import type { Driver, Launch } from './driver'

async function drive(options, { home, viewport }): Promise<Driver> {
  let browser, page
  async function start() {
    browser = await launch({ ...options, userDataDir: join(home, 'profile'), env: { ...process.env, HOME: home } })
    page = (await browser.pages())[0]
    await page.setViewport(viewport)
  }
  await start()
  return {
    goto: url => page.goto(url),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: (x, y) => page.mouse.click(x, y),
    press: key => page.keyboard.type(key),
    screenshot: () => page.screenshot(),
    async restart(url) {
      await browser.close()
      await start()
      await page.goto(url)
    },
    close: () => browser.close(),
  }
}

export const launchChromium: Launch = setup => {
  const { executablePath, args } = browserTests.use.launchOptions
  const downloadBehavior = { policy: 'allow', downloadPath: setup.downloads }
  // As in Playwright: the sandbox does not start as root, or in most containers.
  return drive({ executablePath, args: [...args, '--no-sandbox'], downloadBehavior }, setup)
}

export const launchFirefox: Launch = setup => {
  const extraPrefsFirefox = {
    'browser.download.folderList': 2,
    'browser.download.dir': setup.downloads,
    'browser.download.alwaysOpenPanel': false,
    // Firefox calls no other host.
    'network.dns.forceResolve': '127.0.0.1',
    'network.proxy.type': 0,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'toolkit.telemetry.enabled': false,
    'app.update.enabled': false,
    // Spare processes cost more to start than a journey saves by them.
    'dom.ipc.processPrelaunch.enabled': false,
  }
  return drive({ browser: 'firefox', executablePath: findFirefox(), extraPrefsFirefox }, setup)
}
