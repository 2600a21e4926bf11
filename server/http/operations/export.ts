import type { Operations } from '../operation'

export const EXPORT = {} as const satisfies Operations
