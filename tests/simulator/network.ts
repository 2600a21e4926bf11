const text = (status, body) => ({ status, body: Buffer.from(body) })
const LOGIN_PAGE = { ...text(200, '<h1>Log in to the Wi-Fi</h1>'), headers: { 'content-type': 'text/html' } }
const BUSY = text(503, JSON.stringify({ error: { code: 'unavailable', message: 'The disk is full.' } }))
const PROXY_BUSY = text(503, 'Service unavailable')

/** How often each fate meets a request, in each state of a phone's network. */
const WEATHER = {
  good: { carried: 1 },
  poor: { carried: 8, dropped: 1, doubled: 2, delayed: 2, 'reply lost': 2, 'reply delayed': 2, '503': 1, 'login page': 1 },
  offline: { dropped: 1 },
  captive: { 'login page': 1 },
}

/** One phone's way to the server. Requests reach it in the order of their simulated arrival. */
export function openNetwork({ timeline, server, count, trace, together, questions }, name, dice) {
  let sent = 0
  let latestArrived = 0

  const network = {
    weather: 'good',
    /** Requests that the phone is waiting for. */
    waiting: new Set(),
    isSending: () => [...network.waiting].some(({ body }) => body),

    /** Resolves to the response, and rejects if the connection breaks. It may do neither. */
    fetch(path, call) {
      const number = ++sent
      const fate = dice.weighted(WEATHER[network.weather])
      const trip = isSlow => (isSlow ? dice.between(250, 12_000) : dice.between(5, 60))
      if (fate !== 'carried') count(fate)

      const arrive = (ms, onReply) =>
        (together ? timeline.atTickAfter : timeline.after)(ms, async () => {
          if (number < latestArrived) count('reordered')
          latestArrived = Math.max(latestArrived, number)
          if (path.endsWith('/scans'))
            for (const { id, shown } of JSON.parse(call.body).scans) if (!shown) questions.add(`${id} ${timeline.now}`)
          const reply = server.isUp() ? await server.answer(path, call) : undefined
          trace(name, number, fate, reply?.status)
          count('requests')
          if (reply?.status >= 500) throw new Error(`${call.method} ${path} gave ${reply.status}: ${reply.body}`)
          onReply?.(reply)
        })

      network.waiting.add(call)
      return new Promise((resolve, reject) => {
        const cut = () => reject(new TypeError('Failed to fetch'))
        const hand = reply =>
          timeline.after(trip(fate === 'reply delayed'), () => (reply ? resolve(new Response(reply.body, reply)) : cut()))
        // Either the connection breaks, or it stays silent until the phone gives up.
        const lose = () => dice.chance(0.6) && hand(undefined)
        call.signal.addEventListener('abort', cut)

        if (fate === 'dropped') return lose()
        if (fate === 'login page') return hand(LOGIN_PAGE)
        if (fate === '503') return hand(dice.pick([BUSY, PROXY_BUSY]))
        arrive(trip(fate === 'delayed'), fate === 'reply lost' ? lose : hand)
        if (fate === 'doubled') arrive(trip(dice.chance(0.5)))
      }).finally(() => network.waiting.delete(call))
    },
  }
  return network
}
