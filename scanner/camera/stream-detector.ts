/**
 * vue-qrcode-reader is pinned to 5.7.2 because that version takes `window.BarcodeDetector` when it lists the
 * formats asked for. 5.7.3 always decodes on the main thread, with wasm from a CDN. `QrcodeStream` owns the
 * camera, and this detector leaves the decoding to our own frame loop, which is many times faster than its timer.
 */
class IdleDetector {
  static getSupportedFormats = async () => STREAM_FORMATS

  // A rejection here would end QrcodeStream's loop.
  detect = async () => []
}

/** With any other format, QrcodeStream may fall back to its own decoder. Ours sets its formats itself. */
export const STREAM_FORMATS: ['qr_code'] = ['qr_code']

export const HAS_NATIVE_DETECTOR = 'BarcodeDetector' in globalThis

export function replaceStreamDetector(): void {
  Object.defineProperty(globalThis, 'BarcodeDetector', { value: IdleDetector, configurable: true, writable: true })
  // QrcodeStream knows WebKit by this name, which it never calls, and refuses the camera where WebRTC is left out.
  if (!('RTCPeerConnection' in globalThis)) Object.assign(globalThis, { RTCPeerConnection: Object })
}
