import type { Operations } from '../operation'

export const PRINT = {} as const satisfies Operations
