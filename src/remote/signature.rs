//! libucl's signatures: RSA with PKCS#1 v1.5 padding over SHA-256.

#![cfg_attr(not(feature = "sign"), allow(dead_code))]

use std::fmt;

#[cfg(feature = "sign")]
use openssl::{
    error::ErrorStack,
    hash::MessageDigest,
    pkey::{PKey, Public},
    rsa::Padding,
    sign::Verifier,
};

/// Why a key or a signature was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SignError {
    /// The library was built without the feature `sign`.
    Unsupported,
    /// The text is not a public key in PEM.
    BadKey,
    /// There is no key to check with.
    NoKeys,
    /// None of the keys made this signature for these bytes.
    Mismatch,
}

impl fmt::Display for SignError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unsupported => {
                "cannot check signatures without openssl: built without the feature `sign`"
            }
            Self::BadKey => "not a public key in PEM format",
            Self::NoKeys => "no public key has been added",
            Self::Mismatch => "the signature matches no trusted key",
        })
    }
}

impl std::error::Error for SignError {}

/// The public keys, any one of which may vouch for a file.
#[derive(Clone, Default)]
pub struct TrustedKeys {
    #[cfg(feature = "sign")]
    keys: Vec<PKey<Public>>,
}

impl TrustedKeys {
    /// Fails unless this build can check signatures.
    pub fn ensure_supported() -> Result<(), SignError> {
        if cfg!(feature = "sign") { Ok(()) } else { Err(SignError::Unsupported) }
    }
}

#[cfg(feature = "sign")]
impl TrustedKeys {
    /// Trusts one more key. As in libucl, one that is not RSA is accepted but matches nothing.
    pub fn add_pem(&mut self, pem: &[u8]) -> Result<(), SignError> {
        // OpenSSL's lengths are a C `int`.
        i32::try_from(pem.len()).map_err(|_| SignError::BadKey)?;
        // Without a passphrase, OpenSSL asks the terminal for one if the text claims to need it.
        let key = PKey::public_key_from_pem_passphrase(pem, b"").map_err(|_| SignError::BadKey)?;
        self.keys.push(key);
        Ok(())
    }

    /// Succeeds if one of the keys made `signature` for `data`.
    pub fn verify(&self, data: &[u8], signature: &[u8]) -> Result<(), SignError> {
        let signed_by = |key: &PKey<Public>| -> Result<bool, ErrorStack> {
            let mut verifier = Verifier::new(MessageDigest::sha256(), key)?;
            verifier.set_rsa_padding(Padding::PKCS1)?;
            verifier.verify_oneshot(signature, data)
        };
        if self.keys.is_empty() {
            Err(SignError::NoKeys)
        } else if self.keys.iter().any(|key| signed_by(key).unwrap_or(false)) {
            Ok(())
        } else {
            Err(SignError::Mismatch)
        }
    }
}

#[cfg(not(feature = "sign"))]
impl TrustedKeys {
    /// Fails: the feature `sign` is off.
    pub fn add_pem(&mut self, _pem: &[u8]) -> Result<(), SignError> {
        Err(SignError::Unsupported)
    }

    /// Fails: the feature `sign` is off.
    pub fn verify(&self, _data: &[u8], _signature: &[u8]) -> Result<(), SignError> {
        Err(SignError::Unsupported)
    }
}
