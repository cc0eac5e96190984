//! A device that serves abbreviated paths behind EDHOC and OSCORE.

use coap_handler::Handler;
use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_path_abbrev::{Lookup, Path, adapters, path, segments};
use coapcore::{scope::AifValue, scope::UnionScope, seccfg::ConfigBuilder, time::TimeUnknown};
use lakers::Credential;
use rand_core::{OsRng, TryRngCore};

use crate::identity::{Identity, crypto};

/// Anyone may read this and `/`.
pub const CRTS: Path = path!("/.well-known/est/crts");
/// Only the known client may read this.
pub const SECRET: Path = path!("/secret");
/// No one may read this.
pub const ATT: Path = path!("/.well-known/est/att");

fn resources() -> impl Handler {
    new_dispatcher()
        .at(segments!("/"), SimpleRendered("root"))
        .at(segments!(CRTS), SimpleRendered("crts"))
        .at(segments!(SECRET), SimpleRendered("secret"))
        .at(segments!(ATT), SimpleRendered("att"))
}

pub fn config(own: Identity, client: Credential) -> ConfigBuilder {
    ConfigBuilder::new()
        .with_own_edhoc_credential(own.credential, own.key)
        .with_known_edhoc_credential(client, may_get(&[path!("/"), CRTS, SECRET]))
        .allow_unauthenticated(may_get(&[path!("/"), CRTS]))
        .with_request_creation_hints(b"hints")
}

pub fn handler(config: ConfigBuilder, table: impl Lookup) -> impl Handler {
    adapters::coapcore::handler(resources(), config, crypto, OsRng.unwrap_err(), TimeUnknown, table)
}

/// The same device without the adapter.
pub fn stock_handler(config: ConfigBuilder) -> impl Handler {
    coapcore::OscoreEdhocHandler::new(resources(), config, crypto, OsRng.unwrap_err(), TimeUnknown)
}

/// As RFC 9237 writes it.
pub fn may_get(paths: &[Path]) -> UnionScope {
    const GET: u32 = 1;
    let permissions: Vec<_> = paths.iter().map(|path| (path.as_str(), GET)).collect();
    let mut encoded = [0; 64];
    minicbor::encode(permissions.as_slice(), &mut encoded[..]).expect("the scope is short");
    AifValue::parse(&encoded).expect("the scope is valid").into()
}
