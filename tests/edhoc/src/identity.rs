//! Keys and credentials, new for each run.

use lakers::{BytesP256ElemLen, Credential, CryptoTrait};
use rand_core_06::OsRng;

pub type Crypto = lakers_crypto_rustcrypto::Crypto<OsRng>;

pub fn crypto() -> Crypto {
    Crypto::new(OsRng)
}

#[derive(Clone, Copy)]
pub struct Identity {
    pub credential: Credential,
    pub key: BytesP256ElemLen,
}

impl Identity {
    pub fn generate(key_id: u8) -> Self {
        let (key, x) = crypto().p256_generate_key_pair();
        // A CWT Claims Set: {2: "", 8: {1: {1: 2, 2: key_id, -1: 1, -2: x}}}
        let head = b"\xa2\x02\x60\x08\xa1\x01\xa4\x01\x02\x02\x41";
        let claims = [head, &[key_id][..], b"\x20\x01\x21\x58\x20", &x].concat();
        Self { credential: Credential::parse_ccs(&claims).expect("the claims are valid"), key }
    }
}
