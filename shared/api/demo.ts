import * as v from 'valibot'
import { Stand } from './events'
import { Guest } from './guests'
import { organiser, type Operations } from './operation'

export const DemoKit = v.object({ eventId: v.string(), guests: v.array(Guest), stands: v.array(Stand), broadcast: v.string() })
export type DemoKit = v.InferOutput<typeof DemoKit>

export const INSTALLATION_OPERATIONS = {
  'GET /health': { summary: 'Answers once the server is ready', who: 'anyone', reply: v.object({ status: v.literal('ok') }) },
  'GET /openapi.json': { summary: 'This description', who: 'anyone' },
  'GET /demo': { summary: "The demo fair's samples", who: organiser, reply: DemoKit },
  'DELETE /demo': { summary: 'Remove the demo fair', who: organiser, status: 204 },
} as const satisfies Operations
