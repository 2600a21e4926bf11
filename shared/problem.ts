import { isMessageKey, t, type KeysUnder, type Params } from './i18n'

/** `code`, or `code.cause` where one code has several sentences. Both are part of the API, and never change. */
export type ProblemKey = KeysUnder<'errors'>

/** Why a request, an item of a batch, a row of a list or a print job did not go through. */
export interface Problem {
  code: string
  params: Params
}

export function problem(key: ProblemKey, params: Params = {}): Problem {
  const [code = key, cause] = key.split('.')
  return { code, params: cause ? { ...params, cause } : params }
}

/** In the language shown. What an older or a newer server sends may not be in the catalogue, and then keeps its `english`. */
export function describeProblem({ code, params }: Partial<Problem>, english = code ?? ''): string {
  const key = ['errors', code, params?.cause].filter(Boolean).join('.')
  return params && isMessageKey(key) ? t(key, params) : english
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
