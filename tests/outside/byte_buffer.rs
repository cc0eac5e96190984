//! `embedded-nal-coap` with the recipe of docs/adopting.md for a byte buffer.

use std::{convert::Infallible, net::SocketAddr};

use coap_lite::Packet;
use coap_message::{
    Code, MessageOption, MinimalWritableMessage, MutableWritableMessage, ReadableMessage,
};
use coap_path_abbrev::{Table, table};
use embedded_io_async::ErrorKind;
use rand_core::{OsRng, TryRngCore};

const OURS: Table = table![Registry, 9000 => "/own/path"];
/// The size of the stack's buffer.
const BUFFER_LEN: usize = 1152;

fn main() {
    let block = |len| [&b"\xd2\x00\x01\x2e\xd1\x01\x0e\xff"[..], &vec![7; len]].concat();
    // `/.well-known/est/sen` takes 16 bytes more than its abbreviation.
    let fits = BUFFER_LEN - 5 - block(0).len() - 16;
    for (options, code, seen) in [
        (&b"\xd1\x00\x02"[..], "2.05", "/.well-known/edhoc, 0 B"),
        (b"\xd2\x00\x23\x28", "2.05", "/own/path, 0 B"),
        (b"\xb3led", "2.05", "/led, 0 B"),
        (&block(1024), "2.05", "/.well-known/est/sen 27, 1024 B"),
        (&block(fits), "2.05", &format!("/.well-known/est/sen 27, {fits} B")),
        (&block(fits + 1), "4.13", ""),
        (b"\xd1\x00\x63", "4.02", ""),
        (b"\xb1a\x21\x02", "4.02", ""),
    ] {
        // Confirmable and non-confirmable, and the first byte of the answer to each.
        for (kind, answer_kind) in [(0x41, 0x61), (0x51, 0x51)] {
            let answer = exchange(&[&[kind, 2, 0x12, 0x34, 0x77], options].concat()).unwrap();
            assert_eq!((answer[0], answer[4]), (answer_kind, 0x77));
            let answer = Packet::from_bytes(&answer).unwrap();
            let payload = String::from_utf8(answer.payload).unwrap();
            assert_eq!((&*answer.header.get_code(), &*payload), (code, seen));
        }
    }
    // Malformed behind the option.
    assert_eq!(exchange(b"\x40\x01\x12\x34\xd0\x00\xf0").unwrap(), b"\x70\0\x12\x34");
    assert_eq!(exchange(b"\x50\x01\x12\x34\xd0\x00\xf0"), None);
    // A response reaches the stack, even libcoap's 4.02 with the option. It resets this stray one.
    assert!(matches!(
        exchange(b"\x40\x82\x12\x34\xd1\x00\x63").unwrap()[..],
        [0x70, _, 0x12, 0x34]
    ));
}

fn exchange(request: &[u8]) -> Option<Vec<u8>> {
    let mut socket = Socket { request: Some(request), answer: None };
    let (shared, mut rng) = (embedded_nal_coap::CoAPShared::<1>::new(), OsRng.unwrap_err());
    embassy_futures::block_on(shared.split().1.run(&mut socket, &mut Describe, &mut rng, OURS))
        .unwrap_err();
    socket.answer
}

/// Delivers one request, and then fails so that the stack stops.
struct Socket<'a> {
    request: Option<&'a [u8]>,
    answer: Option<Vec<u8>>,
}

impl embedded_nal_async::UnconnectedUdp for Socket<'_> {
    type Error = ErrorKind;

    async fn send(&mut self, _: SocketAddr, _: SocketAddr, data: &[u8]) -> Result<(), ErrorKind> {
        assert_eq!(self.answer.replace(data.into()), None);
        Ok(())
    }

    async fn receive_into(
        &mut self,
        buf: &mut [u8],
    ) -> Result<(usize, SocketAddr, SocketAddr), ErrorKind> {
        let request = self.request.take().ok_or(ErrorKind::NotConnected)?;
        buf[..request.len()].copy_from_slice(request);
        let address = SocketAddr::from(([127, 0, 0, 1], 1));
        Ok((request.len(), address, address))
    }
}

/// Answers with the path, the numbers of the other options, and how much of the payload is intact.
struct Describe;

impl coap_handler::Handler for Describe {
    type RequestData = String;
    type ExtractRequestError = Infallible;
    type BuildResponseError<M: MinimalWritableMessage> = M::UnionError;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<String, Infallible> {
        let options = request.options().map(|option| match option.number() {
            11 => format!("/{}", String::from_utf8_lossy(option.value())),
            number => format!(" {number}"),
        });
        let intact = request.payload().iter().filter(|&&byte| byte == 7).count();
        Ok(format!("{}, {intact} B", options.collect::<String>()))
    }

    fn estimate_length(&mut self, text: &String) -> usize {
        text.len() + 1
    }

    fn build_response<M: MutableWritableMessage>(
        &mut self,
        response: &mut M,
        text: String,
    ) -> Result<(), M::UnionError> {
        response.set_code(M::Code::new(0x45)?);
        Ok(response.set_payload(text.as_bytes())?)
    }
}
