import { t, type MessageKey } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { messageOf } from '#shared/problem'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { useInstallation } from '#server/platform/installation'
import { deliveriesMade } from '#server/platform/instruments'
import { mqttTransport } from './mqtt'
import { TIMEOUT_MS, type Payload, type SendResult, type Transport } from './transport'
import { webhookTransport } from './webhook'

const NETWORK_ERRORS: Record<string, MessageKey> = {
  ABORT_ERR: 'integrations.result.timeout',
  ETIMEDOUT: 'integrations.result.timeout',
  ECONNREFUSED: 'integrations.result.refused',
  ECONNRESET: 'integrations.result.hungUp',
  ENOTFOUND: 'integrations.result.unknownHost',
  EAI_AGAIN: 'integrations.result.lookupFailed',
  ENETUNREACH: 'integrations.result.noNetwork',
  EHOSTUNREACH: 'integrations.result.noHost',
  EPROTO: 'integrations.result.noTls',
}

export interface Attempt extends SendResult {
  at: number
  type: string
  scanId: string | null
  ms: number
}

export async function openTransport(destination: DestinationRow): Promise<Transport> {
  return (destination.kind === 'mqtt' ? mqttTransport : webhookTransport)(destination, useInstallation().allowsPrivateTargets)
}

/** Sends once. An error is returned as a failed attempt, and not thrown. */
export async function attempt(
  { kind }: DestinationRow,
  transport: Transport,
  payload: Payload,
  scanId: string | null,
): Promise<Attempt> {
  const [at, start] = [Date.now(), performance.now()]
  const result = await transport.send(payload).catch(error => ({ delivered: false, detail: describeError(error) }))
  deliveriesMade.inc({ kind, result: result.delivered ? 'delivered' : 'failed' })
  return { ...result, at, type: payload.type, scanId, ms: Math.round(performance.now() - start) }
}

function describeError(error: NodeJS.ErrnoException): string {
  const key = NETWORK_ERRORS[error.code ?? '']
  return key ? t(key, { seconds: TIMEOUT_MS / 1000 }) : (messageOf(error) || String(error.code)).slice(0, LIMITS.nameLength)
}
