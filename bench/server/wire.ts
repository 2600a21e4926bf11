import { connect } from 'node:net'

const HEAD_END = Buffer.from('\r\n\r\n')

/**
 * A device's keep-alive connections, one for each request under way. `fetch` would use more of the
 * machine than the server does, and this reads only answers that state their length.
 */
export function openWire(url, token = '') {
  const { hostname, port, host } = new URL(url)
  const [idle, all] = [[], []]
  const headers = `host: ${host}\r\nauthorization: Bearer ${token}\r\naccept-encoding: gzip\r\ncontent-type: application/json`

  function open() {
    const socket = connect({ host: hostname, port: Number(port), noDelay: true })
    const line = { socket, waiter: undefined }
    let [chunks, received, head] = [[], 0, undefined]
    socket.on('data', chunk => {
      chunks.push(chunk)
      received += chunk.length
      head ??= readHead(Buffer.concat(chunks))
      if (!head || received < head.length + head.bodyLength) return
      const reply = { ...head, body: Buffer.concat(chunks).subarray(head.length) }
      ;[chunks, received, head] = [[], 0, undefined]
      idle.push(line)
      line.waiter.resolve(reply)
    })
    socket.on('error', () => undefined).on('close', () => line.waiter?.reject(new Error('The connection closed.')))
    all.push(socket)
    return line
  }

  function request(method, path, body = '') {
    let line = idle.pop()
    if (!line || line.socket.destroyed) line = open()
    line.waiter = Promise.withResolvers()
    line.socket.write(
      `${method} /api/v1${path} HTTP/1.1\r\n${headers}\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    )
    return line.waiter.promise
  }

  return {
    request,
    async scan(scans, details) {
      const { status, body } = await request('POST', '/scans', JSON.stringify({ scans, details }))
      if (status !== 200) throw new Error(`${status} ${body}`)
      return JSON.parse(body).results
    },
    close: () => all.forEach(socket => socket.destroy()),
  }
}

function readHead(bytes) {
  const end = bytes.indexOf(HEAD_END)
  if (end < 0) return undefined
  const text = bytes.toString('latin1', 0, end)
  const bodyLength = Number(/content-length: (\d+)/i.exec(text)[1])
  return { status: Number(text.slice(9, 12)), isGzip: /encoding: gzip/i.test(text), length: end + 4, bodyLength }
}
