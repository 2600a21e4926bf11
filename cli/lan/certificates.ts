import { createHash, generateKeyPairSync, randomBytes, sign, X509Certificate, type KeyObject } from 'node:crypto'
import { isIP } from 'node:net'
import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as x509 from '@peculiar/asn1-x509'

const COMMON_NAME = '2.5.4.3'
const ORGANISATION = '2.5.4.10'
const ECDSA_WITH_SHA256 = new x509.AlgorithmIdentifier({ algorithm: '1.2.840.10045.4.3.2' })
/** Under a reserved ending, so no site has it. A kind of name that the constraints leave out would be unlimited. */
const NO_NAME = 'foyer.invalid'

export interface Signer {
  certificate: X509Certificate
  key: KeyObject
}

interface CertificateOptions {
  name: string
  /** An address or a DNS name. */
  host: string
  from: Date
  to: Date
}

/** An authority that can vouch for `host` and its subdomains alone, and only as a web server. With no `parent` it is a root. */
export function makeAuthority(options: CertificateOptions, parent?: Signer): Signer {
  return issue(options, COMMON_NAME, parent, [
    critical(x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: true, pathLenConstraint: parent ? 0 : 1 })),
    critical(x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.keyCertSign)),
    critical(x509.id_ce_nameConstraints, constraintsFor(options.host)),
  ])
}

export function makeServerCertificate(options: CertificateOptions, parent: Signer): Signer {
  const name = new x509.GeneralName(isIP(options.host) ? { iPAddress: options.host } : { dNSName: options.host })
  // No common name: where there is no DNS name, GnuTLS takes it for one and holds it against the constraints.
  return issue(options, ORGANISATION, parent, [
    critical(x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: false })),
    critical(x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.digitalSignature)),
    extension(x509.id_ce_subjectAltName, new x509.SubjectAlternativeName([name])),
  ])
}

function constraintsFor(host: string): x509.NameConstraints {
  const subtrees = (...names: Partial<x509.GeneralName>[]) =>
    new x509.GeneralSubtrees(names.map(name => new x509.GeneralSubtree({ base: new x509.GeneralName(name) })))
  if (isIP(host)) {
    const iPAddress = `${host}/${isIP(host) === 4 ? 32 : 128}`
    return new x509.NameConstraints({ permittedSubtrees: subtrees({ iPAddress }, { dNSName: NO_NAME }, { rfc822Name: NO_NAME }) })
  }
  return new x509.NameConstraints({
    permittedSubtrees: subtrees({ dNSName: host }, { rfc822Name: NO_NAME }),
    // This permits the names below `host` too. Excluding them takes a leading dot, which Python's cryptography refuses.
    excludedSubtrees: subtrees({ iPAddress: '0.0.0.0/0' }, { iPAddress: '::/0' }),
  })
}

function issue(
  { name, from, to }: CertificateOptions,
  nameType: string,
  parent: Signer | undefined,
  extensions: x509.Extension[],
): Signer {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const value = new x509.AttributeValue({ utf8String: name })
  const subject = new x509.Name([new x509.RelativeDistinguishedName([new x509.AttributeTypeAndValue({ type: nameType, value })])])
  const keyIdentifier = new x509.KeyIdentifier(identify(parent?.certificate.publicKey ?? publicKey))

  const tbsCertificate = new x509.TBSCertificate({
    version: x509.Version.v3,
    // The first byte keeps it positive and in its shortest form.
    serialNumber: Uint8Array.of(1, ...randomBytes(16)).buffer,
    signature: ECDSA_WITH_SHA256,
    issuer: parent ? AsnConvert.parse(parent.certificate.raw, x509.Certificate).tbsCertificate.subject : subject,
    validity: new x509.Validity({ notBefore: from, notAfter: to }),
    subject,
    subjectPublicKeyInfo: AsnConvert.parse(publicKey.export({ type: 'spki', format: 'der' }), x509.SubjectPublicKeyInfo),
    extensions: new x509.Extensions([
      ...extensions,
      extension(x509.id_ce_extKeyUsage, new x509.ExtendedKeyUsage([x509.id_kp_serverAuth])),
      extension(x509.id_ce_subjectKeyIdentifier, new x509.SubjectKeyIdentifier(identify(publicKey))),
      extension(x509.id_ce_authorityKeyIdentifier, new x509.AuthorityKeyIdentifier({ keyIdentifier })),
    ]),
  })
  const signature = sign('sha256', Buffer.from(AsnConvert.serialize(tbsCertificate)), parent?.key ?? privateKey)
  const signed = new x509.Certificate({
    tbsCertificate,
    signatureAlgorithm: ECDSA_WITH_SHA256,
    signatureValue: Uint8Array.from(signature).buffer,
  })
  return { certificate: new X509Certificate(Buffer.from(AsnConvert.serialize(signed))), key: privateKey }
}

function identify(publicKey: KeyObject): ArrayBuffer {
  const digest = createHash('sha256')
    .update(publicKey.export({ type: 'spki', format: 'der' }))
    .digest()
  return Uint8Array.from(digest.subarray(0, 20)).buffer
}

function extension(extnID: string, value: object, isCritical = false): x509.Extension {
  return new x509.Extension({ extnID, critical: isCritical, extnValue: new OctetString(AsnConvert.serialize(value)) })
}

function critical(id: string, value: object): x509.Extension {
  return extension(id, value, true)
}
