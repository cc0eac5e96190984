//! For [`coapcore`] 0.1: EDHOC and OSCORE.
//!
//! ```
//! use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
//! use coap_path_abbrev::{Registry, adapters, segments};
//! use coapcore::{seccfg::ConfigBuilder, time::TimeUnknown};
//!
//! fn device<C: lakers::Crypto>(
//!     config: ConfigBuilder,
//!     crypto: fn() -> C,
//!     rng: impl rand_core::CryptoRng,
//! ) -> impl coap_handler::Handler {
//!     let tree = new_dispatcher().at(segments!("/.well-known/est/crts"), SimpleRendered("…"));
//!     adapters::coapcore::handler(tree, config, crypto, rng, TimeUnknown, Registry)
//! }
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
