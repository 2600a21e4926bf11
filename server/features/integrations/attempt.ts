import { messageOf } from '#shared/problem'
import { LIMITS } from '#shared/limits'
import { useInstallation } from '#server/platform/installation'
import { deliveriesMade } from '#server/platform/instruments'
import { PATIENCE_MS, type Answer, type Letter, type Link } from './link'
import { mqttLink } from './mqtt'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { webhookLink } from './webhook'

const SILENCE = `No answer within ${PATIENCE_MS / 1000} seconds.`
const FAULTS: Record<string, string> = {
  ABORT_ERR: SILENCE,
  ETIMEDOUT: SILENCE,
  ECONNREFUSED: 'The connection was refused. Check the port, and that the receiver is running.',
  ECONNRESET: 'The receiver hung up without an answer.',
  ENOTFOUND: 'The host name is not known.',
  EAI_AGAIN: 'The host name could not be looked up. Is this server online?',
  ENETUNREACH: 'There is no route to that network. Is this server online?',
  EHOSTUNREACH: 'There is no route to that host.',
  EPROTO: 'The receiver does not speak TLS on that port.',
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
  const answer = await link
    .send(letter)
    .catch((error: NodeJS.ErrnoException) => ({
      delivered: false,
      detail: FAULTS[error.code ?? ''] ?? (messageOf(error) || String(error.code)).slice(0, LIMITS.nameLength),
    }))
  deliveriesMade.inc({ kind, result: answer.delivered ? 'delivered' : 'failed' })
  return { ...answer, at, type: letter.type, scanId, ms: Math.round(performance.now() - start) }
}
