//! For [`coap_lite`] 0.13.

use coap_lite::{CoapOption, CoapResponse, MessageClass, Packet};

use crate::datagram::Payload;
use crate::option::{self, PROXY_URI};
use crate::server::{self, BAD_OPTION, PROBLEM_DETAILS, PROBLEM_DETAILS_FORMAT, Refusal};
use crate::{Lookup, OPTION_NUMBER, client};

/// A packet's options, in the form that the rest of this crate takes.
pub fn options(packet: &Packet) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    let lists = packet.options();
    lists.flat_map(|(&number, values)| values.iter().map(move |value| (number, value.as_slice())))
}

/// Spells out a request's path. A response stays as it is, and so does a refused request.
pub fn expand(packet: &mut Packet, table: impl Lookup) -> Result<(), Refusal> {
    if !is_request(packet) {
        return Ok(());
    }
    let Some(abbrev) = server::check(options(packet), table)? else { return Ok(()) };
    packet.clear_option(OPTION_NUMBER.into());
    let uri = packet.get_first_option(PROXY_URI.into());
    match uri.and_then(|uri| server::expand_proxy_uri(uri, abbrev)) {
        Some(pieces) => packet.set_option(PROXY_URI.into(), [pieces.concat()].into()),
        None => packet.set_option(CoapOption::UriPath, abbrev.segments().map(Into::into).collect()),
    }
    Ok(())
}

/// Abbreviates a request's path, if it has an [`abbreviation`](client::abbreviation).
///
/// Call it only where [`client`] has chosen the abbreviated form.
pub fn abbreviate(packet: &mut Packet, table: impl Lookup) {
    if let Some(abbrev) =
        client::abbreviation(options(packet), table).filter(|_| is_request(packet))
    {
        packet.clear_option(CoapOption::UriPath);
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

fn is_request(packet: &Packet) -> bool {
    super::is_request(MessageClass::into(packet.header.code))
}
