//! The adapter for [`coapcore`] 0.1, which gives a server EDHOC and OSCORE.
//!
//! Call [`handler`] in place of `OscoreEdhocHandler::new`. The permission check and your own handler
//! then both see the path that an abbreviation stands for.
//!
//! ```
//! use coap_handler::Handler;
//! use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
//! use coap_path_abbrev::{Registry, adapters, segments};
//! use coapcore::{scope::AllowAll, seccfg::ConfigBuilder, time::TimeUnknown};
//! # // liboscore's C code needs it. `coapcore`'s default features provide it.
//! # #[unsafe(no_mangle)]
//! # extern "C" fn assert(holds: bool) { assert!(holds) }
//!
//! let tree = new_dispatcher().at(segments!("/.well-known/est/crts"), SimpleRendered("crts"));
//! let config = ConfigBuilder::new().allow_unauthenticated(AllowAll.into());
//! let crypto = || lakers_crypto_rustcrypto::Crypto::new(rand_core_06::OsRng);
//! let rng = rand_core::UnwrapErr(rand_core::OsRng);
//! let mut device = adapters::coapcore::handler(tree, config, crypto, rng, TimeUnknown, Registry);
//!
//! let request = coap_lite::Packet::from_bytes(b"\x40\x01\0\0\xd2\x00\x01\x2d").unwrap();
//! let mut response = coap_lite::Packet::new();
//! let data = device.extract_request_data(&request).unwrap();
//! device.build_response(&mut response, data).unwrap();
//! assert_eq!(response.payload, b"crts");
//! ```

mod config;
mod guard;

use coap_handler::Handler;
use coapcore::{OscoreEdhocHandler, seccfg::ServerSecurityConfig, time::TimeProvider};

use crate::Lookup;
use config::WithTable;
use guard::Guard;

/// [`OscoreEdhocHandler::new`], with the abbreviations of `table`.
///
/// - EDHOC's message 1 may be abbreviated, if `table` has `/.well-known/edhoc`.
/// - The scopes of `authorities` and `inner` see the same spelled-out request, plain or protected.
///   A forbidden one gets what `authorities` answers.
/// - One that cannot be processed gets 4.02. So does an encrypted option 13 with liboscore 0.2.7,
///   which cannot show it, and any other option that it does not know.
/// - A Proxy-Uri or Proxy-Cri gets 5.05, because scopes judge by Uri-Path. To serve a Proxy-Uri
///   for the device itself, put the `SameHost` wrapper around the result.
pub fn handler<Crypto: lakers::Crypto>(
    inner: impl Handler,
    authorities: impl ServerSecurityConfig,
    crypto_factory: impl Fn() -> Crypto,
    rng: impl rand_core::CryptoRng,
    time: impl TimeProvider,
    table: impl Lookup,
) -> impl Handler {
    let inner = Guard::new(inner, table);
    let authorities = WithTable::new(authorities, table);
    Guard::new(OscoreEdhocHandler::new(inner, authorities, crypto_factory, rng, time), table)
}
