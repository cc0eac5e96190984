//! The adapter for [`coap_lite`] 0.13.
//!
//! On a server, call [`expand`] on each packet before you route it, and your code sees ordinary
//! Uri-Path options. If that fails, send the 4.02 that [`refuse`] makes. On a client, call
//! [`abbreviate`] when the rules in [`client`] choose the abbreviated form.
//!
//! ```
//! use coap_lite::{CoapRequest, Packet};
//! use coap_path_abbrev::adapters::coap_lite::{expand, refuse};
//! use coap_path_abbrev::{Registry, datagram::Payload};
//!
//! fn serve(mut packet: Packet) -> Option<Packet> {
//!     if expand(&mut packet, Registry).is_err() {
//!         return refuse(&packet, Payload::Empty);
//!     }
//!     let request = CoapRequest::from_packet(packet, ()); // route as before
//!     let mut response = request.response.clone()?.message;
//!     response.payload = request.get_path().into();
//!     Some(response)
//! }
//!
//! let get = |value| serve(Packet::from_bytes(&[0x40, 1, 0, 0, 0xd1, 0, value]).unwrap()).unwrap();
//! assert_eq!(get(2).payload, b".well-known/edhoc");
//! assert_eq!(get(99).header.get_code(), "4.02");
//! ```

extern crate alloc;

use alloc::vec::Vec;

use coap_lite::{CoapOption, CoapResponse, MessageClass, Packet};

use crate::datagram::Payload;
use crate::option::{self, PROXY_URI, URI_PATH};
use crate::server::{self, BAD_OPTION, PROBLEM_DETAILS, PROBLEM_DETAILS_FORMAT, Refusal};
use crate::{Lookup, OPTION_NUMBER, client};

/// A packet's options, in the form that the rest of this crate takes.
pub fn options(packet: &Packet) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    let lists = packet.options();
    lists.flat_map(|(&number, values)| values.iter().map(move |value| (number, value.as_slice())))
}

/// Spells out a request's path. A response stays as it is, and so does a refused request.
///
/// If you still have its bytes, [`datagram::expand`](crate::datagram::expand) needs no allocation.
pub fn expand(packet: &mut Packet, table: impl Lookup) -> Result<(), Refusal> {
    if !is_request(packet) {
        return Ok(());
    }
    let Some(abbrev) = server::check(options(packet), table)? else { return Ok(()) };
    let uri = packet.get_first_option(PROXY_URI.into());
    match uri.and_then(|uri| server::expand_proxy_uri(uri, abbrev)) {
        Some(pieces) => packet.set_option(PROXY_URI.into(), [pieces.concat()].into()),
        None => abbrev.segments().for_each(|it| packet.add_option(CoapOption::UriPath, it.into())),
    }
    remove(packet, OPTION_NUMBER);
    Ok(())
}

/// Abbreviates a request's path, if it has an [`abbreviation`](client::abbreviation).
///
/// Call it only where [`client`] has chosen the abbreviated form.
pub fn abbreviate(packet: &mut Packet, table: impl Lookup) {
    if let Some(abbrev) =
        client::abbreviation(options(packet), table).filter(|_| is_request(packet))
    {
        remove(packet, URI_PATH);
        packet.add_option(OPTION_NUMBER.into(), option::encode(abbrev.value()).as_bytes().into());
    }
}

/// The 4.02 response to a refused request. `None` for an acknowledgement or a Reset.
///
/// As with any [`CoapResponse`], give a non-confirmable one a message ID of your own.
#[must_use]
pub fn refuse(request: &Packet, payload: Payload) -> Option<Packet> {
    let mut response = CoapResponse::new(request)?.message;
    response.header.code = BAD_OPTION.into();
    if payload == Payload::ProblemDetails {
        response.add_option(CoapOption::ContentFormat, PROBLEM_DETAILS_FORMAT.to_be_bytes().into());
        response.payload = PROBLEM_DETAILS.into();
    }
    Some(response)
}

/// `clear_option` leaves an empty list, which a check for unknown critical options would find.
fn remove(packet: &mut Packet, number: u16) {
    let others = packet.options().filter(|&(&other, _)| other != number);
    let others: Vec<_> = others.map(|(&other, values)| (other, values.clone())).collect();
    packet.clear_all_options();
    for (other, values) in others {
        packet.set_option(other.into(), values);
    }
}

fn is_request(packet: &Packet) -> bool {
    server::is_request(MessageClass::into(packet.header.code))
}
