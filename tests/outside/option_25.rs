//! Runs in a copy of the crate whose `OPTION_NUMBER` is 25. `coap-lite` encodes what is expected.

#[path = "../support/table2.rs"]
mod table2;

use coap_lite::{MessageClass, MessageType, Packet, RequestType, ResponseType};
use coap_path_abbrev::datagram::{self, Error, MAX_GROWTH, Payload};
use coap_path_abbrev::earlier_drafts::{SHOPINC_00, short_uri_path};
use fastrand::Rng;

/// On both sides of Uri-Path and of 25. The number 13 is now that of some other option.
const OTHERS: [u16; 16] = [1, 3, 4, 7, 12, 13, 14, 15, 17, 23, 24, 28, 38, 60, 293, 2049];

fn requests() -> impl Iterator<Item = (Rng, Packet)> {
    (0..5_000).map(|seed| {
        let (mut rng, mut packet) = (Rng::with_seed(seed), Packet::new());
        packet.header.code = MessageClass::Request(RequestType::Post);
        packet.header.message_id = rng.u16(..);
        packet.set_token(vec![0x77; rng.usize(..9)]);
        for _ in 0..rng.usize(..5) {
            packet.add_option(rng.choice(OTHERS).unwrap().into(), vec![b'v'; rng.usize(..20)]);
        }
        packet.payload = vec![b'p'; rng.choice([0, 1, 30]).unwrap()];
        (rng, packet)
    })
}

fn with<'a>(packet: &Packet, options: impl IntoIterator<Item = (u16, &'a [u8])>) -> Vec<u8> {
    let mut packet = packet.clone();
    for (number, value) in options {
        packet.add_option(number.into(), value.to_vec());
    }
    packet.to_bytes().unwrap()
}

fn rewritten(
    message: &[u8],
    rewrite: impl Fn(&mut [u8], usize) -> Result<usize, Error>,
) -> Result<Vec<u8>, Error> {
    let mut buf = [message, &[0; MAX_GROWTH]].concat();
    rewrite(&mut buf, message.len()).map(|len| buf[..len].to_vec())
}

#[test]
fn each_form_becomes_the_other() {
    for (mut rng, packet) in requests() {
        let (value, path) = rng.choice(table2::TABLE_2).unwrap();
        let value = &value.to_be_bytes()[value.leading_zeros() as usize / 8..];
        let short = with(&packet, [(25, value)]);
        let long = with(&packet, path.split('/').skip(1).map(|it| (11, it.as_bytes())));
        assert_eq!(rewritten(&short, datagram::expand).as_ref(), Ok(&long));
        assert_eq!(rewritten(&long, datagram::abbreviate), Ok(short));

        let by_proxy = with(&packet, [(25, value), (35, b"coap://h")]);
        let whole_uri = with(&packet, [(35, format!("coap://h{path}").as_bytes())]);
        assert_eq!(rewritten(&by_proxy, datagram::expand), Ok(whole_uri));
    }
}

#[test]
fn a_refusal_names_the_new_number() {
    for (_, packet) in requests() {
        let request = with(&packet, [(25, &[0x80][..])]);
        assert!(matches!(rewritten(&request, datagram::expand), Err(Error::Refused(_))));

        let mut response = Packet::new();
        response.header.set_type(MessageType::Acknowledgement);
        response.header.code = MessageClass::Response(ResponseType::BadOption);
        response.header.message_id = packet.header.message_id;
        response.set_token(packet.get_token().to_vec());
        // RFC 9290: a map from -8, "unprocessed-coap-option", to 25, with Content-Format 257.
        response.payload = vec![0xa1, 0x27, 0x18, 0x19];
        let refuse = |buf: &mut [u8], len| datagram::refuse(buf, len, 0, Payload::ProblemDetails);
        assert_eq!(rewritten(&request, refuse), Ok(with(&response, [(12, &[1, 1][..])])));
    }
}

#[test]
fn short_uri_path_stays_on_13() {
    let read = |number| short_uri_path([(number, &[0][..])], SHOPINC_00).unwrap();
    assert!(read(13).unwrap().eq([&b".well-known"[..], b"rd"]));
    assert!(read(25).is_none());
}
