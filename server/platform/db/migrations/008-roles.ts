import type { Kysely } from 'kysely'

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const table of ['invites', 'devices'])
    await db.schema
      .alterTable(table)
      .addColumn('forbidsOverride', 'integer', column => column.notNull().defaultTo(0))
      .execute()
}
