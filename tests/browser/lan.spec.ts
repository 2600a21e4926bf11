import { createHash, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { devices } from '@playwright/test'
import { createFair } from '../support/fair'
import { startServer } from '../support/server'
import { inspect } from './support/inspect'
import { expect, SMALL_PHONE, test } from './support/test'

const ORIGIN = 'https://fair.test:8443'

test('a phone is walked from plain HTTP to a trusted, offline-ready app', async ({ playwright, launchOptions }) => {
  const server = await startServer({ flags: ['--lan', '--host', '127.0.0.1', '--public-url', ORIGIN] })
  const local = new URL(/on this computer: (\S+)\)/.exec(server.output())[1])
  const browsers = []
  async function phone(options, ...args) {
    const rules = `--host-resolver-rules=MAP fair.test 127.0.0.1:${local.port}`
    browsers.push(
      await playwright.chromium.launch({ ...launchOptions, args: [...launchOptions.args, '--no-proxy-server', rules, ...args] }),
    )
    return (await browsers.at(-1).newContext({ ...SMALL_PHONE, ...options })).newPage()
  }

  try {
    const page = await phone({ userAgent: devices['Pixel 7'].userAgent })
    await page.goto('http://fair.test:8443')
    await inspect({ page }, 'trust', 'Not trusted yet')
    const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name: 'Download' }).click()])
    const { fingerprint256 } = new X509Certificate(readFileSync(await file.path()))
    await expect(page.getByTestId('fingerprint')).toHaveText(fingerprint256.replaceAll(':', ' '))

    // Clicking through the warning leads back to the steps.
    await page.goto(ORIGIN).catch(() => undefined)
    await page.locator('#details-button').click()
    await page.locator('#proceed-link').click()
    await page.getByRole('button', { name: 'Show me how' }).click()
    await expect(page.getByTestId('trust-result')).toContainText('Not trusted yet')

    // Chromium has no flag that installs a root. This one accepts chains that hold the given key.
    const [, signer] = readFileSync(join(server.data, 'lan/fair.test.pem'), 'utf8').split(/(?=-----BEGIN )/)
    const key = new X509Certificate(signer).publicKey.export({ type: 'spki', format: 'der' })
    const trust = `--ignore-certificate-errors-spki-list=${createHash('sha256').update(key).digest('base64')}`
    const trusting = await phone({ userAgent: devices['iPhone 15'].userAgent }, trust)
    await trusting.goto('http://fair.test:8443/trust')
    await expect(trusting.getByText('Do not skip this')).toBeVisible()
    await expect(trusting.getByTestId('trust-result')).toContainText('It worked')
    await trusting.getByRole('link', { name: 'Open Foyer' }).click()
    await expect(trusting).toHaveURL(/^https:/)
    await trusting.waitForFunction(() => navigator.serviceWorker.controller)
    expect((await (await createFair(local.origin)).invite({ role: 'door' })).url).toContain(ORIGIN)
  } finally {
    for (const browser of browsers) await browser.close()
    await server.stop()
  }
})
