//! libucl's signatures: RSA with PKCS#1 v1.5 padding over SHA-256.

#![cfg_attr(not(feature = "sign"), allow(dead_code))]

use std::fmt;

#[cfg(feature = "sign")]
use crate::sys::{AllocError, TryPush, openssl::PublicKey};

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
    /// There is no memory for the key.
    OutOfMemory,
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
            Self::OutOfMemory => "out of memory",
        })
    }
}

impl std::error::Error for SignError {}

#[cfg(feature = "sign")]
impl From<AllocError> for SignError {
    fn from(_: AllocError) -> Self {
        Self::OutOfMemory
    }
}

/// The public keys, any one of which may vouch for a file.
#[derive(Default)]
pub struct TrustedKeys {
    #[cfg(feature = "sign")]
    keys: Vec<PublicKey>,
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
        let key = PublicKey::from_pem(pem)?.ok_or(SignError::BadKey)?;
        Ok(self.keys.try_push(key)?)
    }

    /// Succeeds if one of the keys made `signature` for `data`.
    pub fn verify(&self, data: &[u8], signature: &[u8]) -> Result<(), SignError> {
        if self.keys.is_empty() {
            Err(SignError::NoKeys)
        } else if self.keys.iter().any(|key| key.has_signed(data, signature)) {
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
