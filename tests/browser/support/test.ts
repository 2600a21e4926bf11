import { test as base, expect } from '@playwright/test'
import { createFair } from '../../support/fair'
import { startServer } from '../../support/server'
import { installCamera } from './camera'
import { iosScript, IPHONE } from './ios'
import { startNetwork } from './network'
import { holdPhone } from './phone'
import { hearViolations, readViolations } from './policy'

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }
export const SMALL_PHONE = { viewport: { width: 360, height: 740 } }
export const LAPTOP = { viewport: { width: 1366, height: 800 }, hasTouch: false, isMobile: false }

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

  /** Whatever is left in this list fails the test: a request to another host, an uncaught error or a breach of the policy. */
  faults: [
    async ({ playwright: { chromium } }, use) => {
      const faults = []
      const { launch } = chromium
      // A test that launches browsers of its own is watched too.
      chromium.launch = async options => readViolations(await launch.call(chromium, options), fault => faults.push(fault))
      await use(faults)
      chromium.launch = launch
      expect(faults).toEqual([])
    },
    { auto: true },
  ],

  /** Makes phones, each with its own storage, camera and network. */
  async newPhone({ browser, server, faults }, use, { file }) {
    const isBenchmark = file.endsWith('.bench.ts')
    const phones = []
    const relays = []
    await use(
      async ({
        url = server.url,
        before,
        ios,
        context: given,
        paintedCamera = true,
        secondDecoder = isBenchmark,
        ...options
      } = {}) => {
        // A benchmark does without the extra hop.
        const relay = isBenchmark ? undefined : await hearViolations(url, fault => faults.push(fault))
        relays.push(relay)
        const network = await startNetwork(relay?.url ?? url, { carriesSecondDecoder: secondDecoder })
        const context = given ?? (await browser.newContext({ ...PHONE, ...(ios && IPHONE), ...options }))
        context.on('request', request => {
          const { protocol, port } = new URL(request.url())
          if (protocol.startsWith('http') && port !== new URL(network.url).port)
            faults.push(`Asked another host: ${request.url()}`)
        })
        context.on('weberror', error => faults.push(error.error().stack))
        if (paintedCamera) await context.addInitScript(installCamera)
        if (ios) await context.addInitScript(iosScript(ios))
        if (before) await context.addInitScript(before)
        phones.push(holdPhone(context, network, await context.newPage()))
        return phones.at(-1)
      },
    )
    for (const { context, network } of phones) {
      await context.close()
      network.stop()
    }
    for (const relay of relays) relay?.stop()
  },

  /** A phone that is paired and ready for offline. Staff and guests are left at the running scanner. */
  pairedPhone: ({ newPhone, fair }, use) =>
    use(async (wish, { name, ...options } = {}) => {
      const phone = await newPhone(options)
      await phone.pair(await fair.invite(wish), name)
      await phone.readyForOffline()
      if (wish.role !== 'organiser') await phone.scanning()
      return phone
    }),

  door: ({ pairedPhone }, use) => pairedPhone({ role: 'door' }).then(use),
})

export { expect }
