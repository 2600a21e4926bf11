import { t, type MessageKey } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { LIMITS } from '#shared/limits'
import { useInstallation } from '#server/platform/installation'
import { deliveriesMade } from '#server/platform/instruments'
import { PATIENCE_MS, type Answer, type Letter, type Link } from './transport'
import { mqttLink } from './mqtt'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { webhookLink } from './webhook'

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

export interface Attempt extends Answer {
  at: number
  type: string
  scanId: string | null
  ms: number
}

export async function openLink(destination: DestinationRow): Promise<Link> {
  return (destination.kind === 'mqtt' ? mqttLink : webhookLink)(destination, useInstallation().allowsPrivateTargets)
}

/** Sends once. Whatever goes wrong becomes an answer in words. */
export async function attempt({ kind }: DestinationRow, link: Link, letter: Letter, scanId: string | null): Promise<Attempt> {
  const [at, start] = [Date.now(), performance.now()]
  const answer = await link.send(letter).catch(error => ({ delivered: false, detail: describeError(error) }))
  deliveriesMade.inc({ kind, result: answer.delivered ? 'delivered' : 'failed' })
  return { ...answer, at, type: letter.type, scanId, ms: Math.round(performance.now() - start) }
}

function describeError(error: NodeJS.ErrnoException): string {
  const key = NETWORK_ERRORS[error.code ?? '']
  return key ? t(key, { seconds: PATIENCE_MS / 1000 }) : (messageOf(error) || String(error.code)).slice(0, LIMITS.nameLength)
}
