import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { buildSync } from 'esbuild'

/** Opens the stock component on a phone, in the mode `plain`, `track` or `photos`. */
export async function openStock(phone, mode) {
  const stock = createRequire(import.meta.url).resolve('stock-vue-qrcode-reader')
  // Its own copy of zxing-wasm, by way of the package that brings it.
  const wasm = createRequire(createRequire(stock).resolve('barcode-detector')).resolve('zxing-wasm/reader/zxing_reader.wasm')
  const define = { 'process.env.NODE_ENV': '"production"' }
  const [script] = buildSync({
    entryPoints: [`${import.meta.dirname}/stock-page.js`],
    bundle: true,
    write: false,
    define,
  }).outputFiles
  const files = {
    '/stock': [
      'text/html',
      '<meta name="viewport" content="width=device-width"><div id="app" style="height:95vh"></div><script src="/stock.js"></script>',
    ],
    '/stock.js': ['text/javascript; charset=utf-8', script.text],
    '/stock.wasm': ['application/wasm', readFileSync(wasm)],
  }
  phone.network.rewrite = ({ url }, reply) =>
    files[url] && reply.writeHead(200, { 'content-type': files[url][0] }).end(files[url][1])
  await phone.open(`/stock#${mode}`)
  if (mode !== 'photos') await phone.page.waitForFunction(() => window.isStockOn)
}
