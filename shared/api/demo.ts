import * as v from 'valibot'
import { Guest } from './guests'
import { organiser, type Operations } from './operation'
import { Stand } from './stands'

export const DemoKit = v.object({ eventId: v.string(), guests: v.array(Guest), stands: v.array(Stand), broadcast: v.string() })
export type DemoKit = v.InferOutput<typeof DemoKit>

export const DEMO_OPERATIONS = {
  'GET /demo': { summary: "The demo fair's samples", who: organiser, reply: DemoKit },
  'DELETE /demo': { summary: 'Remove the demo fair', who: organiser, status: 204 },
} as const satisfies Operations
