import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb'
import { t } from '#shared/i18n'
import { untilLeft } from './page-lifecycle'

// Each try gets this long for its first answer, and then this long to finish.
const START_MS = 3000
const FINISH_MS = 60_000

/** Nothing was stored. Whoever catches this must not confirm. */
export class StorageFailure extends Error {
  constructor(cause: unknown) {
    const isFull = cause instanceof Error && cause.name === 'QuotaExceededError'
    super(t(isFull ? 'storage.full' : 'storage.silent'), { cause })
  }
}

export type Transaction<Schema extends DBSchema, Mode extends IDBTransactionMode> = IDBPTransaction<
  Schema,
  StoreNames<Schema>[],
  Mode
>

/** An IndexedDB database whose transactions end in time, and never outlive the page. */
export function openDatabase<Schema extends DBSchema>(
  name: string,
  version: number,
  upgrade: (db: IDBPDatabase<Schema>, fromVersion: number) => void,
) {
  let connection: Promise<IDBPDatabase<Schema>> | undefined
  let writesUnderWay = 0

  function disconnect(): void {
    connection?.then(
      db => db.close(),
      () => undefined,
    )
    connection = undefined
  }

  /** All of `work` or none of it. iOS drops the connection while the app sleeps, so a failure gets one more try on a new one. */
  async function transact<T, Mode extends 'readonly' | 'readwrite'>(
    stores: readonly StoreNames<Schema>[],
    mode: Mode,
    work: (tx: Transaction<Schema, Mode>) => Promise<T>,
    durability: IDBTransactionDurability = 'default',
  ): Promise<T> {
    for (let failures = 0; ;) {
      const left = await untilLeft()
      try {
        return await attempt(left, db => db.transaction([...stores], mode, { durability }), work)
      } catch (error) {
        if (left.aborted) continue
        disconnect()
        if (++failures === 2) throw new StorageFailure(error)
      }
    }
  }

  function attempt<T, Mode extends IDBTransactionMode>(
    left: AbortSignal,
    begin: (db: IDBPDatabase<Schema>) => Transaction<Schema, Mode>,
    work: (tx: Transaction<Schema, Mode>) => Promise<T>,
  ): Promise<T> {
    const { promise, resolve, reject } = deferred<T>()
    let tx: Transaction<Schema, Mode> | undefined
    let [isOver, isWriting] = [false, false]
    let timer = setTimeout(checkStart, START_MS)

    function fail(error: unknown): void {
      isOver = true
      reject(error)
      try {
        tx?.abort()
      } catch {
        // It has ended already.
      }
    }
    const failOnLeaving = () => fail(left.reason)
    const failOnTime = () => fail(new Error(`${name} did not answer in time.`))

    function checkStart(): void {
      // Waiting behind a long write of this page is no hang.
      if (writesUnderWay > 0) timer = setTimeout(checkStart, START_MS)
      else failOnTime()
    }

    function noteStart(): void {
      if (isOver) return
      clearTimeout(timer)
      timer = setTimeout(failOnTime, FINISH_MS)
      isWriting = tx?.mode === 'readwrite'
      if (isWriting) writesUnderWay++
    }

    async function run(): Promise<void> {
      const db = await (connection ??= openDB<Schema>(name, version, { upgrade, blocking: disconnect, terminated: disconnect }))
      if (isOver || left.aborted) return failOnLeaving()
      tx = begin(db)
      tx.addEventListener('success', noteStart, { capture: true, once: true })
      const [value] = await Promise.all([work(tx), tx.done])
      resolve(value)
    }

    left.addEventListener('abort', failOnLeaving)
    run().catch(fail)
    return promise.finally(() => {
      isOver = true
      clearTimeout(timer)
      left.removeEventListener('abort', failOnLeaving)
      if (isWriting) writesUnderWay--
    })
  }

  return transact
}

// `Promise.withResolvers` needs iOS 17.4.
function deferred<T>() {
  let resolve!: (value: T) => void
  let reject!: (error: unknown) => void
  const promise = new Promise<T>((...settle) => ([resolve, reject] = settle))
  return { promise, resolve, reject }
}
