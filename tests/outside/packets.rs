//! A program on the coap-lite 0.14 of docs/adopting.md, beside our adapter for 0.13.

use coap_path_abbrev::{Registry, adapters};
use native::{CoapRequest, LikelyServer, Packet, path};

/// Answers with the path that it serves.
fn native_server(request: &[u8]) -> Packet {
    match CoapRequest::accept(Packet::from_bytes(request).unwrap(), ()) {
        Ok(request) => {
            let mut response = request.response.clone().unwrap().message;
            let uri = request.message.get_first_option(35.into()).cloned();
            response.payload = uri.unwrap_or(request.get_path().into());
            response
        }
        Err(refusal) => refusal.unwrap().message,
    }
}

fn main() {
    for (options, code, path) in [
        (&b"\xd1\x00\x02"[..], "2.05", ".well-known/edhoc"),
        (b"\xb3led", "2.05", "led"),
        (b"\xd1\x00\x02\xd8\x09coap://h", "2.05", "coap://h/.well-known/edhoc"),
        (b"\xd1\x00\x63", "4.02", ""),
        (b"\xb1a\x21\x02", "4.02", ""),
    ] {
        let response = native_server(&[b"\x40\x01\0\0", options].concat());
        assert_eq!((&*response.header.get_code(), &*response.payload), (code, path.as_bytes()));
    }

    // The native client, twice, to a 0.13 server with our adapter and to one without.
    for (has_adapter, lens) in [(true, &[7, 7][..]), (false, &[7, 22, 22])] {
        let (mut server, mut sent) = (LikelyServer::default(), Vec::new());
        for _ in 0..2 {
            let response = server.send(path!("/.well-known/edhoc"), &Packet::new(), |request| {
                let bytes = request.to_bytes()?;
                sent.push(bytes.len());
                Packet::from_bytes(&old_server(&bytes, has_adapter))
            });
            assert_eq!(response.unwrap().payload, b".well-known/edhoc");
        }
        assert_eq!(sent, lens);
    }
}

fn old_server(request: &[u8], has_adapter: bool) -> Vec<u8> {
    let mut request = coap_lite::Packet::from_bytes(request).unwrap();
    if has_adapter {
        adapters::coap_lite::expand(&mut request, Registry).unwrap();
    }
    let mut response = coap_lite::CoapResponse::new(&request).unwrap().message;
    response.header.set_code(request.get_option(13.into()).map_or("2.05", |_| "4.02"));
    response.payload = coap_lite::CoapRequest::from_packet(request, ()).get_path().into();
    response.to_bytes().unwrap()
}
