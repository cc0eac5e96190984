//! Requests, encoded by `coap-lite` as an independent codec.

use coap_lite::{MessageClass, Packet, RequestType};

pub type Options<'a> = &'a [(u16, &'a [u8])];

/// A confirmable GET.
pub fn request(options: Options<'_>) -> Packet {
    let mut packet = Packet::new();
    packet.header.code = MessageClass::Request(RequestType::Get);
    packet.header.message_id = 0x1234;
    packet.set_token(vec![0x77]);
    for &(number, value) in options {
        packet.add_option(number.into(), value.to_vec());
    }
    packet
}

pub fn options_of(packet: &Packet) -> Vec<(u16, &[u8])> {
    let lists = packet.options();
    lists.flat_map(|(&number, values)| values.iter().map(move |v| (number, &v[..]))).collect()
}

/// The path that a stack without knowledge of option 13 would serve.
pub fn path_as_a_stack_sees_it(options: Options<'_>) -> String {
    let texts = |wanted| {
        let values = options.iter().filter(move |&&(number, _)| number == wanted);
        values.map(|(_, value)| String::from_utf8_lossy(value))
    };
    let segments: Vec<String> = match texts(35).next() {
        Some(uri) => uri.split('?').next().unwrap().split('/').skip(3).map(Into::into).collect(),
        None => texts(11).map(Into::into).collect(),
    };
    format!("/{}", segments.join("/"))
}

/// `options`, and then 65535 again and again. It panics in place of a loop that would not end.
pub fn endless(options: Options<'_>) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    options.iter().copied().chain((0..).map(|repeats| {
        assert!(repeats < 1000, "the options are read without end");
        (65535, &[][..])
    }))
}
