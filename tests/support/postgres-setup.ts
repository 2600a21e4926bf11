import { startPostgres } from './postgres'

/** One PostgreSQL for a whole run, in which each server gets a database of its own. */
export default async function setUp(project) {
  const postgres = await startPostgres()
  project.config.env.TEST_POSTGRES = postgres.url
  return postgres.stop
}
