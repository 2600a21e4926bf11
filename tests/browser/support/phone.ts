import { expect } from '@playwright/test'
import { showToCamera } from './camera'

/** One phone, as its holder uses it. `page` may be replaced, as when the app is closed and opened again. */
export function holdPhone(context, network, page) {
  const phone = {
    context,
    network,
    page,
    find: testId => phone.page.getByTestId(testId),
    button: name => phone.page.getByRole('button', { name }),
    open: path => phone.page.goto(network.url + path),
    /** A link of the server's, as it reads on this phone's network. */
    local: url => url.replace(/^https?:\/\/[^/]+/, network.url),
    show: (...codes) => showToCamera(phone.page, codes),
    scanning: () => expect(phone.find('scanner')).toHaveAttribute('data-state', 'ready'),
    readyForOffline: () => expect(phone.find('offline-ready')).toBeVisible(),
    unsent: count => expect(phone.find('outbox')).toHaveAttribute('data-count', String(count)),

    /** A row of a desk's table. */
    row: text => phone.page.locator('tbody tr').filter({ hasText: text }),

    /** Answers the dialog that asks before something is destroyed, and waits until it has gone. */
    async confirm(question = '', answer = 'confirm-action') {
      await expect(phone.page.getByRole('dialog').filter({ has: phone.find(answer) })).toContainText(question)
      await phone.find(answer).click()
      await expect(phone.find(answer)).toHaveCount(0)
    },

    /** Picks from a `SelectField`. A panel's comes after the page's own. */
    async choose(label, option) {
      await phone.page.locator(`button[aria-label="${label}"]`).last().click()
      await phone.page.getByRole('option', { name: option, exact: true }).click()
      await expect(phone.page.getByRole('listbox')).toHaveCount(0)
    },

    /** Goes to a page of the desk by its sidebar, which a narrow screen opens first. */
    async goTo(name) {
      if (phone.page.viewportSize().width < 1024) await phone.button('Open sidebar').click()
      await phone.page.getByRole('navigation', { name: 'Event' }).getByRole('link', { name, exact: true }).click()
      await expect(phone.page.getByRole('dialog')).toHaveCount(0)
    },

    async pair(invite, name) {
      await phone.page.goto(phone.local(invite.url))
      if (name) await phone.page.getByLabel('Your name').fill(name)
      await phone.find('pair-confirm').click()
      await expect(phone.page).not.toHaveURL(/\/pair/)
    },

    /** Waits until a sync that starts after this call is stored, which the one after it shows. */
    async synced() {
      const syncs = () => network.requests.filter(({ url }) => url.includes('/sync')).length
      const before = syncs()
      await expect
        .poll(async () => (await phone.page.evaluate(() => dispatchEvent(new Event('online'))), syncs()))
        .toBeGreaterThan(before + 2)
    },

    /** Between a journey's steps: the network is back, nothing is unsent, and the phone trusts its link again. */
    async reconnect() {
      network.mode = 'up'
      await phone.unsent(0)
      await phone.synced()
    },

    async type(code) {
      await phone.find('manual-code').fill(code)
      await phone.find('manual-code').press('Enter')
    },

    async verdict(outcome, text = '') {
      await expect(phone.page.locator(`[data-testid=scan-result][data-outcome=${outcome}]`)).toContainText(text)
    },

    async offer(kind, text = '') {
      await expect(phone.page.locator(`[data-testid=scan-result][data-kind=${kind}]`)).toContainText(text)
    },

    /** Shows a guest's badge to the camera and waits for this verdict. */
    async checkIn(guest, outcome = 'admitted') {
      await phone.show(guest.code)
      await phone.verdict(outcome, guest.name)
    },

    /** Into the pocket, or out of it. */
    setVisibility: value =>
      phone.page.evaluate(state => {
        Object.defineProperty(document, 'visibilityState', { value: state, configurable: true })
        document.dispatchEvent(new Event('visibilitychange'))
      }, value),

    /** Long enough for a code to count again. */
    async lookAway() {
      await phone.show()
      await phone.page.waitForTimeout(2600)
    },

    /** All that the app keeps in IndexedDB and local storage, as text. */
    stored: () =>
      phone.page.evaluate(async () => {
        const result = request => new Promise(resolve => (request.onsuccess = () => resolve(request.result)))
        const db = await result(indexedDB.open('foyer'))
        const stores = await Promise.all(
          [...db.objectStoreNames].map(name => result(db.transaction(name).objectStore(name).getAll())),
        )
        db.close()
        return JSON.stringify([stores, { ...localStorage }])
      }),

    async reopen(path = '/scan') {
      await phone.page.close()
      phone.page = await context.newPage()
      await phone.open(path)
    },
  }
  return phone
}
