//! The rules for clients: when to abbreviate a path, and when to send the request again.
//!
//! A path is *spelled out* if it is sent as ordinary Uri-Path options. A client abbreviates it only
//! if you state, with [`Support`], that the server knows the option or is likely to. If support is
//! only likely, the client makes *tentative use* of the option. It tries the abbreviation, and if the
//! server refuses it, it *falls back*: it sends the request again, spelled out.
//!
//! This module sends nothing itself. Keep one [`Peer`] for each server, which remembers what has
//! failed there. Start one [`Exchange`] for each request, and tell the `Peer` what came of each message.
//! The rules are those of section 2.2 of the draft.
//!
//! ```
//! use coap_path_abbrev::client::{Delivery, Next, Outcome, Peer, Support};
//! use coap_path_abbrev::{Form, Path, path};
//!
//! const EDHOC: Path = path!("/.well-known/edhoc");
//! // An old server answers option 13 with 4.02, and anything else with 2.04.
//! let send = |form| Outcome::Response(if form == Form::Abbreviated { 0x82 } else { 0x44 });
//!
//! let mut peer = Peer::new();
//! let others = [12]; // the numbers of the request's other options: here, Content-Format
//! let mut exchange = peer.start(EDHOC.abbrev(), Support::Likely, Delivery::Confirmable, others);
//! loop {
//!     let outcome = send(exchange.form());
//!     if peer.handle(&mut exchange, outcome) == Next::Deliver {
//!         break;
//!     }
//! }
//!
//! // The next request does not try the abbreviation again.
//! let next = peer.start(EDHOC.abbrev(), Support::Likely, Delivery::Confirmable, others);
//! assert_eq!(next.form(), Form::SpelledOut);
//! ```
//!
//! # When a request falls back
//!
//! With [`Support::Likely`], a request falls back once, on any of these four signals:
//!
//! | Signal | Can the request have run already? |
//! |---|---|
//! | A 4.02 Bad Option response | No |
//! | A Reset, if the request is non-confirmable | No |
//! | Silence, if the request is non-confirmable | Yes, if its response was lost, or is only late |
//! | A 5.02 Bad Gateway response from a proxy | Yes, if the server's response never reached the proxy |
//!
//! With [`Support::KnownForOtherValues`], only the 4.02 counts. The same holds once the `Peer` has
//! seen an abbreviated request succeed.
//!
//! Some requests could not fall back safely, such as one block of an upload, or a request with
//! No-Response. Those are spelled out from the start, and [`Peer::start`] lists them. A request with
//! Observe is the exception: `Peer::start` may abbreviate it, so you must spell it out yourself.
//!
//! # Hazards of tentative use
//!
//! - **A fallback after silence or a 5.02 can run a request twice**, even a confirmable POST. If that
//!   must not happen, send the request confirmable and with [`Support::KnownForOtherValues`]. Its
//!   fallback never repeats a request that has run: the request fails instead. Your stack's
//!   retransmission can still repeat one, on a server that does not deduplicate. Every other hazard in
//!   this list remains.
//! - **Silence can mean that the response is only late.** On a link whose round trip is longer than your
//!   wait, a non-confirmable POST runs twice though nothing was lost. The way round is the same.
//! - **With Observe, a late refusal can end the observation that the fallback began**, because both
//!   have the same token. That happens to a confirmable request too, if a proxy takes a delayed copy
//!   for a new one. So spell such a request out unless support is [`Support::Known`].
//! - **A time-out that is shorter than the wait for silence prevents the fallback.** The `Peer` then
//!   learns nothing, so every such request fails. Give the caller's time-out room for both the
//!   silence and the fallback.
//! - `coap` (coap-rs) 0.29, npm's `coap` 1.5, and aiocoap before 0.4.16 ignore the option. **They
//!   run the root resource, `/`, if there is one**, and send its answer. No client can detect that, so
//!   do not call support likely where those servers may run.
//! - A server that ignores the option and has no root resource answers 4.04. `aiocoap-rd` does, and so
//!   does such a `coap-handler` tree. For them, use [`Peer::falling_back_on_not_found`].
//! - A stock `coapcore` 0.1 answers an abbreviated EDHOC message 1 with 4.01, so the handshake
//!   fails. For it, use [`Peer::falling_back_on_unauthorized`].
//! - **Those two methods act only with [`Support::Likely`]**, and only until an abbreviated request has
//!   succeeded on that `Peer`. With `KnownForOtherValues`, that handshake fails every time.
//! - **An encrypted option 13 freezes a device with stock `coapcore`**, which loops for ever over the
//!   request's options. Within OSCORE, abbreviate only for a device that is known to cope, such as
//!   one with this crate's `coapcore` adapter.
//! - A server may refuse an upload only at its last block. If you split a tentative request into
//!   blocks yourself, **the fallback must start again from the first block**.

mod candidate;
mod exchange;
mod peer;

pub use candidate::abbreviation;
pub(super) use candidate::rules_out_fallback;
pub use exchange::{Delivery, Exchange, Next, Outcome, Support};
pub use peer::Peer;
