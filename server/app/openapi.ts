import { toJsonSchema } from '@valibot/to-json-schema'
import type * as v from 'valibot'
import { ERROR_CODES } from '#shared/api/errors'
import type { Operation } from '#shared/api/operation'
import { OPERATIONS } from '#shared/api/operations'
import { Failure } from '#shared/api/replies'

export function describeApi(): object {
  const paths: Record<string, Record<string, object>> = {}
  for (const [name, operation] of Object.entries<Operation>(OPERATIONS)) {
    const [method = '', path = ''] = name.split(' ')
    const methods = (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {})
    methods[method.toLowerCase()] = { operationId: operationIdOf(method, path), ...describeOperation(path, operation) }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Foyer', version: '1' },
    servers: [{ url: '/api/v1' }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } }, responses: { Failure: describeFailure() } },
    paths,
  }
}

/** Generated clients name their methods by it, so it is made of what never changes: `getEventsByEventScans`. */
function operationIdOf(method: string, path: string): string {
  const words = path.replaceAll(':', 'by/').match(/[a-z\d]+/gi) ?? []
  return method.toLowerCase() + words.map(word => word.charAt(0).toUpperCase() + word.slice(1)).join('')
}

function describeOperation(path: string, { summary, who, body, documentedBody, query, status, reply }: Operation): object {
  const schema = { type: 'string' }
  return {
    summary,
    description: who === 'anyone' ? 'Needs no token.' : `Roles: ${who.join(', ')}.`,
    security: who === 'anyone' ? [] : [{ token: [] }],
    parameters: [
      ...Array.from(path.matchAll(/:(\w+)/g), ([, name]) => ({ name, in: 'path', required: true, schema })),
      ...Object.entries(query?.entries ?? {}).map(([name, entry]) => describeParam(name, entry)),
    ],
    requestBody: body && { required: true, content: body === 'file' ? { '*/*': {} } : json(documentedBody ?? body) },
    responses: {
      [status ?? 200]: { description: 'Done', content: reply && (typeof reply === 'string' ? { [reply]: {} } : json(reply)) },
      default: { $ref: '#/components/responses/Failure' },
    },
  }
}

function describeParam(name: string, entry: v.GenericSchema & { description?: string }): object {
  return { name, in: 'query', description: entry.description, schema: { type: 'string', ...jsonSchemaOf(entry, 'input') } }
}

function describeFailure(): object {
  const codes = Object.entries(ERROR_CODES).map(([status, codes]) => `- ${status}: ${codes.join(', ')}`)
  return { description: ['Why the request was refused. The codes, by status:', ...codes].join('\n'), content: json(Failure) }
}

const json = (schema: v.GenericSchema) => ({ 'application/json': { schema: jsonSchemaOf(schema) } })

function jsonSchemaOf(schema: v.GenericSchema, typeMode?: 'input'): object {
  // Checks that JSON Schema cannot express are left out.
  const { $schema: _, ...rest } = toJsonSchema(schema, { target: 'draft-2020-12', errorMode: 'ignore', typeMode })
  return rest
}
