import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** A self-signed certificate for 127.0.0.1, made afresh so that the repository holds no key. */
export function makeCertificate(folder, name) {
  const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)]
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:prime256v1',
      '-nodes',
      '-days',
      '2',
      '-subj',
      `/CN=${name}`,
      '-addext',
      'subjectAltName=IP:127.0.0.1',
      '-out',
      cert,
      '-keyout',
      key,
    ],
    { stdio: 'pipe' },
  )
  return { cert, key }
}

/** What someone could make who took the key from an authority's file. Gives the options for a TLS server. */
export function signWithAuthority(authorityFile, altName) {
  const [, signer, signerKey] = readFileSync(authorityFile, 'utf8').split(/(?=-----BEGIN )/)
  const [signerFile, keyFile] = [`${authorityFile}.signer`, `${authorityFile}.key`]
  writeFileSync(signerFile, signer + signerKey)
  const command = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /O=Other'.split(' ')
  const extensions = ['basicConstraints=CA:FALSE', `subjectAltName=${altName}`].flatMap(text => ['-addext', text])
  const cert = execFileSync('openssl', [...command, ...extensions, '-CA', signerFile, '-keyout', keyFile], { stdio: 'pipe' })
  return { cert: cert + signer, key: readFileSync(keyFile) }
}
