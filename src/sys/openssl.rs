//! Public keys and RSA signatures, through the system's OpenSSL.
//!
//! The `openssl` crate copies every error into a `Vec`, and so would abort when memory is short.

use std::ffi::c_int;
use std::ptr::{self, NonNull};

use openssl_sys as ffi;

use super::AllocError;

/// A public key of any kind.
pub struct PublicKey(NonNull<ffi::EVP_PKEY>);

// SAFETY: OpenSSL ties no key to a thread.
unsafe impl Send for PublicKey {}
// SAFETY: the key is never changed, and OpenSSL lets threads share such a key.
unsafe impl Sync for PublicKey {}

impl PublicKey {
    /// The first public key in `pem`, if there is one.
    pub fn from_pem(pem: &[u8]) -> Result<Option<Self>, AllocError> {
        let Ok(length) = c_int::try_from(pem.len()) else { return Ok(None) };
        // Without a passphrase, OpenSSL asks the terminal for one if the text claims to need it.
        let passphrase = c"".as_ptr().cast_mut().cast();
        // SAFETY: the reader borrows `pem` and is freed here. The passphrase is only read.
        unsafe {
            let reader = NonNull::new(ffi::BIO_new_mem_buf(pem.as_ptr().cast(), length));
            let key = reader.map(|reader| {
                let key =
                    ffi::PEM_read_bio_PUBKEY(reader.as_ptr(), ptr::null_mut(), None, passphrase);
                ffi::BIO_free_all(reader.as_ptr());
                NonNull::new(key).map(Self)
            });
            clear_errors();
            key.ok_or(AllocError::OutOfMemory)
        }
    }

    /// Whether this is an RSA key that made `signature` for `data`, with PKCS#1 v1.5 padding
    /// over SHA-256. Any failure inside OpenSSL counts as no.
    pub fn has_signed(&self, data: &[u8], signature: &[u8]) -> bool {
        // SAFETY: the key and both slices are alive. `settings` belongs to `digest`, and is used
        // only once it has been set.
        unsafe {
            let (digest, mut settings) = (ffi::EVP_MD_CTX_new(), ptr::null_mut());
            let (hash, engine, key) = (ffi::EVP_sha256(), ptr::null_mut(), self.0.as_ptr());
            let is_signed = !digest.is_null()
                && ffi::EVP_DigestVerifyInit(digest, &mut settings, hash, engine, key) == 1
                && ffi::EVP_PKEY_CTX_set_rsa_padding(settings, ffi::RSA_PKCS1_PADDING) > 0
                && ffi::EVP_DigestVerifyUpdate(digest, data.as_ptr().cast(), data.len()) == 1
                && ffi::EVP_DigestVerifyFinal(digest, signature.as_ptr(), signature.len()) == 1;
            ffi::EVP_MD_CTX_free(digest);
            clear_errors();
            is_signed
        }
    }
}

impl Drop for PublicKey {
    fn drop(&mut self) {
        // SAFETY: the key is ours.
        unsafe { ffi::EVP_PKEY_free(self.0.as_ptr()) }
    }
}

/// The host would take an error that we left in this thread's queue for one of its own.
fn clear_errors() {
    // SAFETY: the call has no preconditions.
    unsafe { ffi::ERR_clear_error() }
}
