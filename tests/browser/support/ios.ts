import { devices } from '@playwright/test'

export const IPHONE = { userAgent: devices['iPhone 15'].userAgent }

/**
 * What iOS does and Chromium does not. Each switch runs in the page, after the painted camera, and keeps its controls and
 * records in `window.ios`. The comments name the WebKit bug or source that each imitates.
 */
const SWITCHES = {
  /** Bug 296331. */
  keysStampedZero() {
    Object.defineProperty(KeyboardEvent.prototype, 'timeStamp', { get: () => 0 })
  },

  /** MediaStreamTrack.cpp mutes a hidden page's camera. WebCodecsVideoFrame.cpp throws for a video that has no frame. */
  mutedTrack() {
    const { camera, ios } = window
    const setMuted = isMuted => {
      camera.isFrozen = isMuted
      for (const track of camera.tracks.filter(({ readyState, muted }) => readyState === 'live' && muted !== isMuted)) {
        Object.defineProperty(track, 'muted', { value: isMuted, configurable: true })
        track.dispatchEvent(new Event(isMuted ? 'mute' : 'unmute'))
      }
    }
    const refuseMuted = source => {
      if (source.srcObject?.getVideoTracks()[0]?.muted) throw new DOMException('No frame', 'InvalidStateError')
    }
    Object.assign(ios, { muteCamera: () => setMuted(true), unmuteCamera: () => setMuted(false) })
    document.addEventListener('visibilitychange', () => setMuted(document.visibilityState === 'hidden'))
    const { createImageBitmap } = window
    window.createImageBitmap = async (source, ...rest) => (refuseMuted(source), createImageBitmap(source, ...rest))
    window.VideoFrame = new Proxy(VideoFrame, { construct: (Frame, args) => (refuseMuted(args[0]), new Frame(...args)) })
  },

  /** The permission ends a minute after the page's last track. `waitAMinute` stands for that time. */
  lapsingPermission() {
    const { camera, ios } = window
    if (!navigator.mediaDevices) return
    let isAllowed = false
    const clones = []
    const { clone } = MediaStreamTrack.prototype
    MediaStreamTrack.prototype.clone = function () {
      clones.push(clone.call(this))
      return clones.at(-1)
    }
    ios.prompts = 0
    ios.liveTracks = () => [...camera.tracks, ...clones].filter(({ readyState }) => readyState === 'live').length
    ios.waitAMinute = () => (isAllowed &&= ios.liveTracks() > 0)
    const { getUserMedia } = navigator.mediaDevices
    navigator.mediaDevices.getUserMedia = constraints => {
      if (!isAllowed) ios.prompts++
      isAllowed = true
      return getUserMedia(constraints)
    }
  },

  /** WebCodecsVideoFrame.idl has no `rotation`. This phone is held so that its sensor is upside down. */
  frameWithoutRotation() {
    delete VideoFrame.prototype.rotation
    delete VideoFrame.prototype.flip
    window.VideoFrame = new Proxy(VideoFrame, {
      construct(Frame, [video]) {
        const { videoWidth: width, videoHeight: height } = video
        const sensor = new OffscreenCanvas(width, height).getContext('2d')
        sensor.setTransform(-1, 0, 0, -1, width, height)
        const upright = new Frame(video)
        sensor.drawImage(upright, 0, 0)
        upright.close()
        return new Frame(sensor.canvas, { timestamp: 0 })
      },
    })
  },

  /** Bugs 236943 and 275288: a download link saves nothing. The share sheet works, once for each recent tap. */
  homeScreenApp() {
    const { ios } = window
    Object.assign(ios, { shared: [], cancelsShare: false, isTapRecent: false })
    navigator.standalone = true
    addEventListener('click', ({ isTrusted }) => (ios.isTapRecent ||= isTrusted), true)
    const { click } = HTMLElement.prototype
    HTMLAnchorElement.prototype.click = function () {
      if (!this.download) click.call(this)
    }
    navigator.canShare = ({ files }) => files.length > 0
    navigator.share = async ({ files: [file] }) => {
      if (!ios.isTapRecent) throw new DOMException('The tap is too old', 'NotAllowedError')
      ios.isTapRecent = false
      if (ios.cancelsShare) throw new DOMException('Cancelled', 'AbortError')
      ios.shared.push({ name: file.name, text: await file.text() })
    }
  },

  /** AudioContext.cpp: sound starts only in a tap, or while the camera runs unless `soundNeedsTap` is set. */
  lockedAudio() {
    const { camera, ios } = window
    const isAllowed = () =>
      (window.event?.isTrusted && ['click', 'touchend', 'keydown'].includes(window.event.type)) ||
      (!ios.soundNeedsTap && camera.tracks.some(({ readyState, muted }) => readyState === 'live' && !muted))
    let state = 'suspended'
    let tell
    const setState = next => {
      if (next === state) return
      state = next
      setTimeout(() => tell(new Event('statechange')))
    }
    window.AudioContext = class extends AudioContext {
      get state() {
        return state
      }

      async resume() {
        tell = event => this.dispatchEvent(event)
        if (isAllowed()) setState('running')
      }
    }
    ios.interruptSound = () => setState('interrupted')
  },

  /** It mutes Web Audio unless the session is `playback`, which DOMAudioSession.cpp ignores where no microphone is allowed. */
  silentSwitch() {
    const { ios } = window
    let type = 'auto'
    navigator.audioSession = {
      get type() {
        return type
      },
      set type(wanted) {
        if (document.featurePolicy.allowsFeature('microphone')) type = wanted
      },
    }
    ios.tones = 0
    const { start } = OscillatorNode.prototype
    OscillatorNode.prototype.start = function (when) {
      if (type === 'playback') ios.tones++
      start.call(this, when)
    }
  },
}

/** An init script with the named switches on, or with all of them for `true`. */
export function iosScript(names) {
  const chosen = names === true ? Object.keys(SWITCHES) : names
  return ['window.ios = {}', ...chosen.map(name => `(function ${SWITCHES[name]})()`)].join(';\n')
}
