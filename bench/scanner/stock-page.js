// vue-qrcode-reader as it comes, apart from the address of its wasm.
import { QrcodeCapture, QrcodeStream, setZXingModuleOverrides } from 'stock-vue-qrcode-reader'
import { createApp, h } from 'vue'

setZXingModuleOverrides({ locateFile: () => '/stock.wasm' })
const mode = location.hash.slice(1)
const onDetect = codes => window.onStockRead?.(codes.map(({ rawValue }) => rawValue))

createApp(() =>
  mode === 'photos'
    ? h(QrcodeCapture, { formats: ['linear_codes', 'matrix_codes'], onDetect })
    : h(QrcodeStream, { track: mode === 'track' ? () => {} : undefined, onDetect, onCameraOn: () => (window.isStockOn = true) }),
).mount('#app')
