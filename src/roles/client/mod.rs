//! The rules for clients (section 2.2): when to abbreviate, and when to fall back.
//!
//! Keep one [`Peer`] for each server, and one [`Exchange`] for each request.
//!
//! ```
//! use coap_path_abbrev::client::{Delivery, Next, Outcome, Peer, Support};
//! use coap_path_abbrev::{Form, Path, path};
//!
//! const EDHOC: Path = path!("/.well-known/edhoc");
//! // An old server: 4.02 to option 13, and else 2.04.
//! let send = |form| Outcome::Response(if form == Form::Abbreviated { 0x82 } else { 0x44 });
//!
//! let mut peer = Peer::new();
//! let mut exchange = peer.start(EDHOC.abbrev(), Support::Likely, Delivery::Confirmable, []);
//! loop {
//!     let outcome = send(exchange.form());
//!     if peer.handle(&mut exchange, outcome) == Next::Deliver {
//!         break;
//!     }
//! }
//!
//! // The failed attempt is not repeated.
//! let next = peer.start(EDHOC.abbrev(), Support::Likely, Delivery::Confirmable, []);
//! assert_eq!(next.form(), Form::SpelledOut);
//! ```
//!
//! # Hazards of tentative use
//!
//! - Some servers ignore critical options. A `coap-handler` tree without a root resource and
//!   `aiocoap-rd` answer 4.04; see [`Peer::falling_back_on_not_found`].
//! - `coap` (coap-rs) 0.29 and npm's `coap` 1.5 ignore it too, and **serve `/` with 2.05**. No
//!   client can detect that, so do not call support likely where they may run.
//! - A stock `coapcore` 0.1 answers an abbreviated EDHOC message 1 with 4.01, so the handshake
//!   fails; see [`Peer::falling_back_on_unauthorized`].
//! - **An encrypted option 13 freezes a device with stock `coapcore`**: it loops for ever over the
//!   request's options. Within OSCORE, abbreviate only for a device that is known to take it, such
//!   as one with this crate's `coapcore` adapter.
//! - Silence can mean that only the response was lost. Falling back then **repeats the request**,
//!   even a POST. Send such requests confirmable.
//! - A server may refuse an upload only at its last block. The resend **starts from the first**.

mod candidate;
mod exchange;
mod peer;

pub use candidate::abbreviation;
pub(super) use candidate::rules_out_fallback;
pub use exchange::{Delivery, Exchange, Next, Outcome, Support};
pub use peer::Peer;
