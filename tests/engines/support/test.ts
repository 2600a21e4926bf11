import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { startNetwork } from '../../browser/support/network'
import { hearViolations } from '../../browser/support/policy'
import { PHONE } from '../../browser/support/test'
import { createFair } from '../../support/fair'
import { scratchFolder, startServer } from '../../support/server'
import { addPageScript } from './page-script'
import { holdPhone } from './phone'
import { launchChromium, launchFirefox } from './puppeteer'
import { launchWebKit } from './webkit'

const LAUNCHERS = { Chromium: launchChromium, WebKit: launchWebKit, Firefox: launchFirefox }

export const test = base.extend({
  server: [
    async ({ browserName: _ }, use) => {
      const server = await startServer()
      await use(server)
      await server.stop()
    },
    { scope: 'worker' },
  ],

  fair: ({ server }, use) => createFair(server.url).then(use),

  /** A breach of the content security policy fails the test. */
  async network({ server }, use) {
    const violations = []
    const listener = await hearViolations(server.url, violation => violations.push(violation))
    const relay = await addPageScript(listener.url)
    const network = await startNetwork(relay.url, { carriesSecondDecoder: false })
    await use(network)
    for (const proxy of [network, relay, listener]) proxy.stop()
    expect(violations).toEqual([])
  },

  /** A new browser of the project's engine. An uncaught error fails the test, and a failed test leaves a screenshot. */
  async phone({ network }, use, testInfo) {
    const home = scratchFolder()
    const downloads = join(home, 'downloads')
    mkdirSync(downloads)
    const driver = await LAUNCHERS[testInfo.project.name]({ home, downloads, viewport: PHONE.viewport })
    try {
      const phone = holdPhone(driver, network, downloads)
      await use(phone)
      if (testInfo.status !== 'passed') writeFileSync(testInfo.outputPath('screen.png'), await driver.screenshot())
      expect(await phone.uncaughtErrors()).toEqual([])
    } finally {
      await driver.close()
      rmSync(home, { recursive: true, force: true, maxRetries: 5 })
    }
  },
})

export { expect }
