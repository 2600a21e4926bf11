import type { App } from 'h3'
import answerScans from '../api/v1/scans.post'

/** Takes scans straight to their route. Nitro's hooks, route rules and search for a static file cost more than judging one. */
export default function openExpressLane({ h3App }: { h3App: App }): void {
  const { handler } = h3App
  h3App.handler = async http => {
    if (http.path !== '/api/v1/scans' || http.method !== 'POST') return handler(http)
    const json = JSON.stringify(await answerScans(http))
    http.node.res.setHeader('content-type', 'application/json').end(json)
  }
}
