import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished } from 'vitest'
import { calculate } from '~/cli/station/modes/arithmetic'
import { loadModes } from '~/cli/station/modes/files'
import { modesFolder, startOnTerminal, startStation } from './station'

async function setUp() {
  const requests = []
  const server = createServer(async (request, reply) => {
    const body = await text(request)
    requests.push({ method: request.method, url: request.url, headers: request.headers, body: body && JSON.parse(body) })
    if (request.url !== '/slow') reply.writeHead(request.url === '/moved' ? 302 : 200, { location: '/scan' }).end('words')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}`
  const folder = modesFolder({
    'DEFAULT.yaml': `name: DEFAULT\nendpoint: "${url}/scan"\nheader:\n  X-Key: secret\ntrigger:\n  - DEFAULT\ntimeout:\n`,
    'count.yml': `name: COUNT\nendpoint: ${url}/count\ntrigger: [0012]\nenable_trigger_req: yes\nenable_input: true`,
    'find.yaml': `name: FIND\nendpoint: ${url}/find\nmethod: get\nprefix_trigger:\n  - F;\nstrip_prefix: true`,
    'moved.yaml': `name: MOVED\nendpoint: ${url}/moved\nprefix_trigger: M;`,
    'slow.yaml': `name: SLOW\nendpoint: ${url}/slow\nprefix_trigger: S;\ntimeout: 0.1`,
    'notes.yaml.example': '[',
  })
  return { requests, url, folder }
}

it("sends scanner-cli's payloads, and logs its events", async () => {
  const { requests, url, folder } = await setUp()
  const log = join(folder, 'log')
  const lines = [' 123 ', '', 'F;a&b', 'M;1', '0012', '456', '2*(3+4)', '789', '', 'DEFAULT', 'S;1']
  const run = await startStation(['--modes-dir', folder, '--log-file', log, '-vv']).end(lines.join('\r\n'))
  expect(run.status).toBe(0)
  expect(requests[0].headers).toMatchObject({ 'x-key': 'secret', 'content-type': 'application/json' })
  expect(requests.slice(0, 6).map(({ method, url, body }) => [method, url, body])).toEqual([
    ['POST', '/scan', { barcode: '123', mode: 'DEFAULT', action: 'scan' }],
    ['GET', '/find?barcode=a%26b&mode=FIND&action=scan&raw_barcode=F%3Ba%26b', ''],
    ['POST', '/moved', { barcode: 'M;1', mode: 'MOVED', action: 'scan' }],
    ['POST', '/count', { barcode: '0012', mode: 'COUNT', action: 'mode' }],
    ['POST', '/count', { barcode: '456', mode: 'COUNT', action: 'scan+input', input: '14' }],
    ['POST', '/count', { barcode: '789', mode: 'COUNT', action: 'scan' }],
  ])
  const events = readFileSync(log, 'utf8')
    .trim()
    .split('\n')
    .map(line => JSON.parse(line))
  expect(events).toMatchObject([
    { event: 'startup', current_mode: 'DEFAULT', modes: ['DEFAULT', 'COUNT', 'FIND', 'MOVED', 'SLOW'] },
    { event: 'sent', mode: 'DEFAULT', endpoint: `${url}/scan`, status: 200, method: 'POST', payload: requests[0].body },
    { event: 'sent', method: 'GET' },
    { event: 'error', status: 302, response: 'words' },
    { event: 'mode_switch', new_mode: 'COUNT', trigger: '0012' },
    ...Array(3).fill({ event: 'sent' }),
    { event: 'mode_switch', new_mode: 'DEFAULT' },
    { event: 'exception', mode: 'SLOW', error: 'timed out after 0.1 s' },
    { event: 'stdin_eof' },
  ])
  expect(run.stderr).toContain('{"event": "mode_switch", "new_mode": "COUNT", "trigger": "0012"}\n')
})

it('on a terminal, asks for input, returns to the default mode when idle, and ends on Ctrl+C', async () => {
  const { requests, folder } = await setUp()
  const station = startOnTerminal(['--modes-dir', folder, '--idle-timeout', '1', '-v'])
  station.type('0012\r456\r')
  await station.says(/>>> INPUT/, 'stdout')
  station.type('7/2\r')
  await station.says(/3\.5/, 'stdout')
  await station.says(/"event": "mode_auto_revert", "to_mode": "DEFAULT", "reason": "inactivity"/, 'stdout')
  expect(requests[1].body.input).toBe('3.5')
  station.type('\x03')
  expect(await station.closed).toBe(0)
  expect(station.stdout).toContain('{"event": "shutdown", "current_mode": "DEFAULT"}')
})

it("has scanner-cli's exit codes", async () => {
  const { folder } = await setUp()
  const cases = [
    [['--modes-dir', folder, '--list-modes'], 0, /FIND +http\S+ +F;/],
    [[], 1, /Modes directory modes does not exist/],
    [['--modes-dir', folder, '--default-mode', 'OTHER'], 1, /Default mode OTHER not found/],
    [['--modes-dir', modesFolder({ 'a.yaml': '# Mine\nname: DEFAULT' })], 1, /a\.yaml:2: endpoint is missing/],
    [['--idle-timeout', 'soon'], 2, /--idle-timeout must be a whole number/],
  ]
  for (const [args, status, words] of cases) {
    const run = await startStation(args).end()
    expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(words)])
  }
})

it.each([
  ['name: A\nheader:\n\tX: y', /bad\.yaml:3: Tabs/],
  ['', /bad\.yaml:1: name is missing/],
  ['name: A\nendpoint: ftp://x', /bad\.yaml:2: endpoint must be an http/],
  ['name: A\n\ntimeout: soon', /bad\.yaml:3: timeout must be a number/],
  ['name: A\ntrigger:\n  - B\n  - { c: d }', /bad\.yaml:4: trigger must be text/],
  ['name: A\nstrip_prefix: maybe', /bad\.yaml:2: strip_prefix must be true or false/],
  ['name: A\nheader: { X: "a\\nb" }', /bad\.yaml:2: header holds/],
  ['name: A\ndirection: up', /bad\.yaml:2: direction must be one of in, out/],
  ['name: A\nendpoint: http://x\ngate: North', /bad\.yaml:3: gate needs a mode without an endpoint/],
  ['\nname: GOOD', /bad\.yaml:2: the name GOOD is taken by .*a\.yaml:1/],
  [Buffer.from('name: A\ntrigger: [TÜR]', 'latin1'), 'bad.yaml:2: This line is not UTF-8'],
])('refuses the mode file %j with its name and line', (content, message) => {
  expect(() => loadModes(modesFolder({ 'a.yaml': 'name: GOOD', 'bad.yaml': content }))).toThrow(message)
})

it('reads a mode file that Windows saved as UTF-16 like one in UTF-8', () => {
  const text = 'name: TÜR\r\ntrigger: [SÜD]\r\n'
  const [plain, wide] = [text, Buffer.from(`\uFEFF${text}`, 'utf16le')].map(content =>
    loadModes(modesFolder({ 'a.yaml': content })),
  )
  expect(wide).toMatchObject([{ name: 'TÜR', trigger: plain[0].trigger }])
})

it.each(
  Object.entries({
    '1 + 2*3': '7',
    '6/2': '3',
    '-7//2': '-4',
    '-7%3': '2',
    '7.5%-2': '-0.5',
    '1//0.1': '9',
    '-2**2': '-4',
    '2**3**2': '512',
    '2**-1': '0.5',
    '2**70': '1180591620717411303424',
    '.1+.2': '0.30000000000000004',
    '1/100000': '1e-05',
    '1.50': '1.5',
  }),
)('works out %s as Python does: %s', (sum, value) => {
  expect(calculate(sum)).toBe(value)
})

it.each([
  '007',
  '1/0',
  '1//0',
  '1.0%0',
  '9**9**9',
  '1000000000001+1',
  '1e3',
  '1,5',
  '2 3',
  '(1',
  'process.exit()',
  '('.repeat(3000),
])('leaves what is no safe sum as it is (%#)', input => expect(calculate(input)).toBe(input))
