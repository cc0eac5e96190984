//! What every server must make of the option.

use coap_path_abbrev::server::Refusal;

pub type Case = (&'static [(u16, &'static [u8])], Result<&'static str, Refusal>);

/// A request's options, and its path or the reason for a 4.02.
pub const CASES: &[Case] = &[
    (&[(11, b".well-known"), (11, b"edhoc")], Ok("/.well-known/edhoc")),
    (&[(13, &[])], Ok("/.well-known/core")),
    (&[(13, &[0])], Ok("/.well-known/core")),
    (&[(13, &[2])], Ok("/.well-known/edhoc")),
    (&[(13, &[0, 2])], Ok("/.well-known/edhoc")),
    (&[(13, &[1, 0x2d])], Ok("/.well-known/est/crts")),
    (&[(13, &[0, 0, 1, 0x2d])], Ok("/.well-known/est/crts")),
    (&[(12, &[]), (13, &[1]), (15, b"ep=x")], Ok("/.well-known/rd")),
    (&[(13, &[2]), (35, b"coap://h")], Ok("/.well-known/edhoc")),
    (&[(13, &[2]), (35, b"coap://h/")], Ok("/.well-known/edhoc")),
    (&[(13, &[2]), (35, b"coap://h?a=/b")], Ok("/.well-known/edhoc")),
    (&[(13, &[0, 0, 0, 0, 0])], Err(Refusal::ValueTooLong)),
    (&[(13, &[2]), (13, &[2])], Err(Refusal::Repeated)),
    (&[(11, b"a"), (13, &[2])], Err(Refusal::WithUriPath)),
    (&[(11, b""), (13, &[2])], Err(Refusal::WithUriPath)),
    (&[(13, &[4, 0xd2])], Err(Refusal::UnknownValue(1234))),
    (&[(13, &[128])], Err(Refusal::UnknownValue(128))),
    (&[(13, &[2]), (35, b"coap://h/x")], Err(Refusal::ProxyUriHasPath)),
    (&[(13, &[2]), (235, &[0x80])], Err(Refusal::WithProxyCri)),
];
