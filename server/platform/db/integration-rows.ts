import type { DestinationKind } from '#shared/api/integrations'

/** The place in the event's order at which a stored scan's verdict or conflict changed. */
export interface CorrectionRow {
  eventId: string
  seq: number
  scanId: string
  at: number
}

export interface DestinationRow {
  id: string
  eventId: string
  seq: number
  kind: DestinationKind
  url: string
  /** A webhook's signing secret, or a broker's password. */
  secret: string
  topic: string
  username: string
  paused: 0 | 1
  /** Every message up to this `seq` was taken. */
  cursor: number
  failure: string | null
  retryAt: number | null
}

/** One attempt. It holds neither the message nor the answer's body, so no booking code and nothing about a guest. */
export interface DeliveryRow {
  destinationId: string
  seq: number
  at: number
  type: string
  scanId: string | null
  delivered: 0 | 1
  detail: string
  ms: number
}

export interface FeedClientRow {
  id: string
  eventId: string
  clientId: string
  cursor: number
  connectedAt: number
}

export interface IntegrationTables {
  corrections: CorrectionRow
  destinations: DestinationRow
  deliveries: DeliveryRow
  feedClients: FeedClientRow
}
