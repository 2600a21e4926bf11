import * as v from 'valibot'
import { Stand } from './events'
import { Guest } from './guests'

export const DemoKit = v.object({ eventId: v.string(), guests: v.array(Guest), stands: v.array(Stand), broadcast: v.string() })
export type DemoKit = v.InferOutput<typeof DemoKit>
