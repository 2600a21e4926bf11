import { sql, type Kysely } from 'kysely'
import { isPostgres } from '../postgres'

export async function up(db: Kysely<unknown>): Promise<void> {
  // The columns are those that rate-limiter-flexible expects.
  await db.schema
    .createTable('rateLimits')
    .addColumn('key', 'text', column => column.primaryKey().notNull())
    .addColumn('points', 'integer', column => column.notNull().defaultTo(0))
    .addColumn('expire', 'bigint')
    .execute()
  // By bytes, as SQLite compares. In a language's order, the codes that start alike would not lie together.
  if (isPostgres(db))
    await sql`alter table codes alter column folded type text collate "C", alter column code type text collate "C"`.execute(db)
}
