import { randomBytes } from 'node:crypto'
import * as net from 'node:net'
import * as tls from 'node:tls'
import type { MqttClient } from 'mqtt'
import { t } from '#shared/i18n'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { guardedTarget } from './guard'
import { TIMEOUT_MS, type Payload, type SendResult, type Transport } from './transport'

// A subscriber to the topic itself hears each scan once, as from barcode-server.
const SUBTOPICS: Record<Payload['type'], string> = {
  'scan.recorded': '',
  'scan.corrected': '/corrected',
  'scan.undone': '/undone',
  test: '/test',
}

/** The protocol's own numbers for MQTT 3.1.1 and MQTT 5. */
type Version = 4 | 5

// MQTT 5's reason codes. Its refusals start at 128, so a lower one comes from an older broker.
const FIRST_REFUSAL = 128
const UNSUPPORTED_VERSION = 132
const NOT_AUTHORISED = 135

type MqttError = Error & { code?: string | number }

interface Connection {
  client: MqttClient
  socket: net.Socket
  version: Version
  stage: 'connecting' | 'handshake' | 'accepted'
  fault?: MqttError
}

/**
 * Publishes with QoS 1. The library neither reconnects nor resends: the cursor does that, across restarts too.
 * Each new connection tries MQTT 5 first, since in 3.1.1 a broker acknowledges even what its access list drops.
 */
export async function mqttTransport(destination: DestinationRow, allowsPrivate: boolean): Promise<Transport> {
  const { default: mqtt } = await import('mqtt')
  const url = new URL(destination.url)
  let open: Connection | undefined

  function connect(version: Version): Connection {
    const socket = openSocket(url, allowsPrivate).setNoDelay()
    const client = new mqtt.MqttClient(() => socket, {
      protocolVersion: version,
      // 22 letters and digits, which every broker must take. A test's connection must not displace the delivery worker's.
      clientId: `foyer${randomBytes(9).toString('hex').slice(1)}`,
      username: destination.username || undefined,
      password: destination.secret || undefined,
      reconnectPeriod: 0,
      // Otherwise the library allocates 65,536 buffers up front.
      writeCache: false,
    })
    const connection: Connection = { client, socket, version, stage: 'connecting' }
    const fail = (fault: Error) => {
      connection.fault ??= fault
      socket.destroy()
    }
    socket.once(socket instanceof tls.TLSSocket ? 'secureConnect' : 'connect', () => (connection.stage = 'handshake'))
    client.on('connect', () => (connection.stage = 'accepted')).on('error', fail)
    client.on('disconnect', ({ reasonCode = 0 }) =>
      fail(new Error(t('integrations.result.brokerClosedFor', { reason: describeCode(reasonCode) }))),
    )
    socket.on('error', fail).on('close', () => client.end(true))
    return connection
  }

  function describeCode(reasonCode: number): string {
    return (mqtt.ReasonCodes as Record<number, string>)[reasonCode] || t('integrations.result.reasonCode', { reasonCode })
  }

  function refusedResult(reasonCode: number, topic: string): SendResult {
    const key = reasonCode === NOT_AUTHORISED ? 'integrations.result.brokerForbade' : 'integrations.result.brokerRefused'
    return { delivered: false, detail: t(key, { reason: describeCode(reasonCode), topic }) }
  }

  function publish(connection: Connection, { type, data }: Payload): Promise<SendResult> {
    const { client, socket, version } = connection
    const topic = destination.topic + SUBTOPICS[type]
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => socket.destroy(Object.assign(new Error('Silence'), { code: 'ETIMEDOUT' })), TIMEOUT_MS)
      const lost = () => {
        clearTimeout(timer)
        reject(connection.fault ?? new Error(t('integrations.result.brokerClosed')))
      }
      socket.once('close', lost)
      client.publish(topic, JSON.stringify(data), { qos: 1 }, (error?: MqttError) => {
        const reasonCode = typeof error?.code === 'number' ? error.code : undefined
        if (error && !reasonCode) return void socket.destroy()
        clearTimeout(timer)
        socket.off('close', lost)
        resolve(
          reasonCode
            ? refusedResult(reasonCode, topic)
            : {
                delivered: true,
                detail: t(version === 5 ? 'integrations.result.acknowledged' : 'integrations.result.acknowledgedMqtt3'),
              },
        )
      })
    })
  }

  return {
    close() {
      open?.socket.destroy()
      open = undefined
    },
    async send(payload) {
      if (!open || open.socket.destroyed) open = connect(5)
      const connection = open
      try {
        return await publish(connection, payload)
      } catch (error) {
        const wasClosed = open !== connection
        if (wasClosed || !lacksVersion5(connection)) throw error
        open = connect(4)
        return publish(open, payload)
      }
    },
  }
}

/** An older broker answers MQTT 5's handshake with a refusal of its own version, or just hangs up. */
function lacksVersion5({ version, stage, fault }: Connection): boolean {
  if (version !== 5 || stage !== 'handshake') return false
  const code = fault?.code
  return typeof code === 'number' ? code < FIRST_REFUSAL || code === UNSUPPORTED_VERSION : code !== 'ETIMEDOUT'
}

function openSocket(url: URL, allowsPrivate: boolean): net.Socket {
  const target = guardedTarget(url, allowsPrivate)
  if (url.protocol === 'mqtt:') return net.connect({ ...target, port: Number(url.port || 1883) })
  return tls.connect({ ...target, port: Number(url.port || 8883), servername: net.isIP(target.host) ? undefined : target.host })
}
