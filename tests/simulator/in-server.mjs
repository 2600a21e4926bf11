// Loaded into the built server before its own code: it gives the server the simulated time, and plants a bug if asked to.
import { subscribe } from 'node:diagnostics_channel'
import { registerHooks } from 'node:module'

let now = Number(process.env.SIMULATED_TIME)
subscribe('http.server.request.start', ({ request }) => (now = Number(request.headers['x-simulated-time'] ?? now)))

globalThis.Date = new Proxy(Date, {
  construct: (Real, values, target) => Reflect.construct(Real, values.length > 0 ? values : [now], target),
  get: (Real, key) => (key === 'now' ? () => now : Real[key]),
})

if (process.env.PLANTED_BUG) {
  const [sound, broken] = JSON.parse(process.env.PLANTED_BUG)
  registerHooks({
    load(url, context, next) {
      const loaded = next(url, context)
      if (loaded.format !== 'module' || url.includes('/server/node_modules/')) return loaded
      return { ...loaded, source: String(loaded.source).replace(sound, broken) }
    },
  })
}
