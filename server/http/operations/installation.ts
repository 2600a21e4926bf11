import * as v from 'valibot'
import { DemoKit } from '#shared/api/demo'
import { organiser, type Operations } from '../operation'

export const INSTALLATION = {
  'GET /health': { summary: 'Answers once the server is ready', who: 'anyone', reply: v.object({ status: v.literal('ok') }) },
  'GET /openapi.json': { summary: 'This description', who: 'anyone' },
  'GET /demo': { summary: "The demo fair's samples", who: organiser, reply: DemoKit },
  'DELETE /demo': { summary: 'Remove the demo fair', who: organiser, status: 204 },
} as const satisfies Operations
