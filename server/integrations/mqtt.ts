import { randomBytes } from 'node:crypto'
import * as net from 'node:net'
import * as tls from 'node:tls'
import type { MqttClient } from 'mqtt'
import { guardedTarget } from './guard'
import { PATIENCE_MS, type Letter, type Link } from './link'
import type { DestinationRow } from './rows'

// A subscriber to the topic itself hears each scan once, as from barcode-server.
const SUBTOPICS: Record<Letter['type'], string> = {
  'scan.recorded': '',
  'scan.corrected': '/corrected',
  'scan.undone': '/undone',
  test: '/test',
}

interface Connection {
  client: MqttClient
  socket: net.Socket
  fault?: Error
}

/** Publishes with QoS 1. The library neither reconnects nor resends: the cursor does that, across restarts too. */
export async function mqttLink(destination: DestinationRow, allowsPrivate: boolean): Promise<Link> {
  const { default: mqtt } = await import('mqtt')
  const url = new URL(destination.url)
  let open: Connection | undefined

  function connect(): Connection {
    const socket = openSocket(url, allowsPrivate).setNoDelay()
    const client = new mqtt.MqttClient(() => socket, {
      // 22 letters and digits, which every broker must take. A test's connection must not throw the courier's out.
      clientId: `foyer${randomBytes(9).toString('hex').slice(1)}`,
      username: destination.username || undefined,
      password: destination.secret || undefined,
      reconnectPeriod: 0,
      // Or the library would make 65,536 buffers first.
      writeCache: false,
    })
    const connection: Connection = { client, socket }
    const fail = (fault: Error) => {
      connection.fault ??= fault
      socket.destroy()
    }
    client.on('error', fail)
    socket.on('error', fail).on('close', () => client.end(true))
    return connection
  }

  return {
    close: () => void open?.socket.destroy(),
    send: ({ type, data }) =>
      new Promise((resolve, reject) => {
        if (!open || open.socket.destroyed) open = connect()
        const connection = open
        const { client, socket } = connection
        const timer = setTimeout(() => socket.destroy(Object.assign(new Error('Silence'), { code: 'ETIMEDOUT' })), PATIENCE_MS)
        const lost = () => {
          clearTimeout(timer)
          reject(connection.fault ?? new Error('The broker closed the connection.'))
        }
        socket.once('close', lost)
        client.publish(destination.topic + SUBTOPICS[type], JSON.stringify(data), { qos: 1 }, error => {
          if (error) return void socket.destroy()
          clearTimeout(timer)
          socket.off('close', lost)
          resolve({ delivered: true, detail: 'Acknowledged by the broker' })
        })
      }),
  }
}

function openSocket(url: URL, allowsPrivate: boolean): net.Socket {
  const target = guardedTarget(url, allowsPrivate)
  if (url.protocol === 'mqtt:') return net.connect({ ...target, port: Number(url.port || 1883) })
  return tls.connect({ ...target, port: Number(url.port || 8883), servername: net.isIP(target.host) ? undefined : target.host })
}
