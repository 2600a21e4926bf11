/** What the image-capture specification adds to a camera track. */
export interface Abilities {
  torch?: boolean
  zoom?: { min: number; max: number }
  focusMode?: string[]
}

export function trackOf(video: HTMLVideoElement | undefined): MediaStreamTrack | undefined {
  return video?.srcObject instanceof MediaStream ? video.srcObject.getVideoTracks()[0] : undefined
}

/**
 * Asked for the rear camera, some Samsungs open a wide lens that cannot focus. Android labels its lenses
 * "camera2 0, facing back" in every language, and gives the main one the lowest number.
 */
export function betterRearLens(label: string, { focusMode }: Abilities, lenses: MediaDeviceInfo[]): MediaDeviceInfo | undefined {
  if (focusMode?.includes('continuous')) return undefined
  const [main] = lenses
    .filter(lens => /facing back/i.test(lens.label))
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }))
  return main?.label === label ? undefined : main
}

/** The magnifications to offer: a few steps are quicker under a thumb than a slider. */
export function zoomSteps({ zoom }: Abilities): number[] {
  // Webcams count their zoom from 100, and phones with a wide lens from below 1.
  const unit = Math.max(zoom?.min ?? 1, 1)
  return zoom ? [1, 1.5, 2, 3].filter(step => step * unit <= zoom.max) : []
}

/** Set on the live track: QrcodeStream's own `torch` restarts the camera. Resolves to whether the camera obeyed. */
export function adjustTrack(
  track: MediaStreamTrack,
  abilities: Abilities,
  { torch, zoom }: { torch: boolean; zoom: number },
): Promise<boolean> {
  const wishes = [
    abilities.torch && { torch },
    abilities.zoom && { zoom: Math.min(zoom * Math.max(abilities.zoom.min, 1), abilities.zoom.max) },
    abilities.focusMode?.includes('continuous') && { focusMode: 'continuous' },
  ].filter(wish => !!wish)
  if (wishes.length === 0) return Promise.resolve(true)
  return track.applyConstraints({ advanced: [Object.assign({}, ...wishes)] }).then(
    () => true,
    () => false,
  )
}
