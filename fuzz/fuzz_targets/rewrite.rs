//! Rewriting keeps a request's meaning, agrees with `coap-lite`, and changes nothing on an error.

#![no_main]

use coap_lite::Packet;
use coap_path_abbrev::rewrite::{self, Error, Framing};
use coap_path_abbrev::{Registry, Table, proxy, server, table};

const TABLE: Table =
    table!["/.well-known/core", "/.well-known/rd", 5 => "/a", 6 => "/b/%2F", 7 => "/"];

/// Everything about a datagram but the form of its path.
fn meaning(datagram: &[u8]) -> impl PartialEq + std::fmt::Debug + use<> {
    // `coap-lite` has no long tokens (RFC 8974), so it gets the message without one.
    let token_end = match datagram[0] & 15 {
        13 => 5 + 13 + usize::from(datagram[4]),
        14 => 6 + 269 + usize::from(u16::from_be_bytes([datagram[4], datagram[5]])),
        len => 4 + usize::from(len),
    };
    let (header, body) = datagram.split_at(token_end);
    let packet = Packet::from_bytes(&[b"\x40\x01\0\0", body].concat()).expect("we accepted it");
    let lists = packet.options();
    let options: Vec<_> =
        lists.flat_map(|(&n, list)| list.iter().map(move |v| (n, &v[..]))).collect();
    let path = server::path(options.clone(), TABLE).map(|path| path.to_string());
    let key: Vec<u8> = proxy::cache_key(options, TABLE).collect();
    (header.to_vec(), path, key, packet.payload.clone())
}

/// The registry has an index, which a small table lacks.
fn assert_registry_agrees(framing: Framing, message: &[u8]) {
    let [mut by_table, mut by_registry] = [0, 0].map(|room| [message, &[room; 32]].concat());
    let registered = table!["/.well-known/core", "/.well-known/rd"];
    let result = rewrite::expand(framing, &mut by_registry, message.len(), Registry);
    if let Ok(len) = rewrite::expand(framing, &mut by_table, message.len(), registered) {
        assert_eq!((result, &by_registry[..len]), (Ok(len), &by_table[..len]));
    }
}

/// Growing towards the front gives the same message or the same error, within `max_growth`.
fn assert_headroom_agrees(framing: Framing, message: &[u8]) {
    let room = vec![0; rewrite::max_growth(framing, TABLE)];
    let [mut behind, mut in_front] =
        [[message, &room], [&room, message]].map(|parts| parts.concat());
    let (before, end) = (in_front.clone(), in_front.len());
    let result = rewrite::expand_with_headroom(framing, &mut in_front, room.len()..end, TABLE);
    match rewrite::expand(framing, &mut behind, message.len(), TABLE) {
        Ok(len) => {
            assert_eq!((result, &in_front[end - len..]), (Ok(end - len..end), &behind[..len]))
        }
        Err(error) => assert_eq!((result, in_front), (Err(error), before)),
    }
}

libfuzzer_sys::fuzz_target!(|message: &[u8]| {
    type Rewrite = fn(Framing, &mut [u8], usize, Table) -> Result<usize, Error>;
    for framing in [Framing::Udp, Framing::Tcp, Framing::WebSocket, Framing::OscorePlaintext] {
        assert_registry_agrees(framing, message);
        assert_headroom_agrees(framing, message);
        for rewrite in [rewrite::expand, rewrite::abbreviate] as [Rewrite; 2] {
            let mut buf = message.to_vec();
            let len = match rewrite(framing, &mut buf, message.len(), TABLE) {
                Ok(len) => len,
                Err(error) => {
                    assert_eq!(buf, message);
                    let Error::BufferTooSmall { needed } = error else { continue };
                    buf.resize(needed, 0);
                    assert_eq!(rewrite(framing, &mut buf, message.len(), TABLE), Ok(needed));
                    needed
                }
            };
            let result = buf[..len].to_vec();
            assert_eq!(
                (rewrite(framing, &mut buf, len, TABLE), &buf[..len]),
                (Ok(len), &result[..])
            );
            if framing == Framing::Udp && result != message {
                assert_eq!(meaning(&result), meaning(message));
            }
        }
    }
});
