export type CameraFailure = 'denied' | 'none' | 'in_use' | 'insecure' | 'unsupported' | 'silent' | 'decoder'

export function cameraFailureOf(error: unknown): CameraFailure {
  switch (error instanceof Object && 'name' in error ? error.name : '') {
    case 'NotAllowedError':
    case 'SecurityError':
      return 'denied'
    case 'NotFoundError':
    case 'OverconstrainedError':
      return 'none'
    case 'NotReadableError':
    case 'AbortError':
      return 'in_use'
    case 'InsecureContextError':
      return 'insecure'
    case 'StreamApiNotSupportedError':
    case 'NotSupportedError':
      return 'unsupported'
    default:
      return 'silent'
  }
}
