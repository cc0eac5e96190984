//! Plain and protected requests to a `coapcore` handler, in memory and without an allocator.
//!
//! The context comes from an ACE token (RFC 9203), which is far less work than EDHOC.

use coap_handler::Handler;
use coap_message::error::RenderableOnMinimal;
use coap_message::{MessageOption, MinimalWritableMessage, ReadableMessage};
use coap_message_implementations::{inmemory, inmemory_write};
use liboscore::{AeadAlg, HkdfAlg, OscoreOption, PrimitiveContext, PrimitiveImmutables};

/// For `with_aif_symmetric_as_aesccm256`.
pub const TOKEN_KEY: [u8; 32] = [1; 32];
const MASTER_SECRET: [u8; 16] = [2; 16];
/// `{1: token, 40: 'nonce123', 43: 'c'}`. The token holds that secret, and allows a GET to `/`,
/// `/.well-known/est/crts` and `/secret`.
const TOKEN_POST: &[u8] = b"\
    \xa3\x01\x58\x74\xd0\x83\x44\xa1\x01\x18\x1f\xa1\x05\x4d\x00\x00\x00\x00\x00\x00\x00\x00\
    \x00\x00\x00\x00\x00\x58\x5b\x97\x7e\x50\xc6\xef\x66\xbc\xa6\xcb\xe7\x16\x30\xad\x3d\xbf\
    \x4e\x07\x95\x1e\x3a\x2a\x5c\xfd\x58\xd5\x27\xaf\xb0\xa4\x11\xfe\x61\x33\x85\xa0\xe1\x4b\
    \xf3\xb2\xc1\xf7\x3b\x93\xbf\xee\x0d\x3c\x5c\x20\x09\x43\xf9\x19\xea\x74\x43\x94\xed\x16\
    \x96\xba\x0b\x98\x00\x3d\xff\x8d\x4a\x28\x44\x7b\x2b\x37\xa1\x2c\xa6\x02\xd2\xa9\xd6\x7e\
    \xb9\xb6\xe9\xa7\x89\xa6\x02\xf0\x83\xc6\x18\x28\x48\x6e\x6f\x6e\x63\x65\x31\x32\x33\x18\
    \x2b\x41\x63";

pub type Options<'a> = &'a [(u16, &'a [u8])];

/// A message's code, options and payload.
#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    code: u8,
    bytes: [u8; 256],
    len: usize,
}

impl Message {
    pub fn new(code: u8, options: Options<'_>, payload: &[u8]) -> Self {
        Self::build(|message| write(message, code, options, payload))
    }

    pub fn read(&self) -> inmemory::Message<'_> {
        inmemory::Message::new(self.code, &self.bytes[..self.len])
    }

    fn build(fill: impl FnOnce(&mut inmemory_write::Message<'_>)) -> Self {
        let (mut code, mut bytes) = (0, [0; 256]);
        let mut message = inmemory_write::Message::new(&mut code, &mut bytes);
        fill(&mut message);
        let len = message.finish();
        bytes[len..].fill(0);
        Self { code, bytes, len }
    }
}

fn write<M>(message: &mut M, code: u8, options: Options<'_>, payload: &[u8])
where
    M: MinimalWritableMessage<Code = u8, OptionNumber = u16>,
{
    message.set_code(code);
    options.iter().for_each(|&(number, value)| message.add_option(number, value).unwrap());
    message.set_payload(payload).unwrap();
}

pub fn respond(handler: &mut impl Handler, request: &Message) -> Message {
    Message::build(|response| match handler.extract_request_data(&request.read()) {
        Ok(data) => assert!(handler.build_response(response, data).is_ok()),
        Err(error) => assert!(error.render(response).is_ok()),
    })
}

pub struct Client(PrimitiveContext);

impl Client {
    pub fn post_token(device: &mut impl Handler) -> Self {
        let response = respond(device, &Message::new(2, &[(11, b"authz-info")], TOKEN_POST));
        let response = response.read();
        // {42: the device's nonce, 44: its ID}
        let [0xa2, 0x18, 42, 0x48, nonce @ .., 0x18, 44, 0x41, id] = response.payload() else {
            panic!("the device refused the token");
        };
        let mut salt = *b"\x40\x48nonce123\x48........";
        salt[11..].copy_from_slice(nonce);
        let (hkdf, aead) = (HkdfAlg::from_number(5).unwrap(), AeadAlg::from_number(10).unwrap());
        let keys =
            PrimitiveImmutables::derive(hkdf, &MASTER_SECRET, &salt, None, aead, &[*id], b"c");
        Self(PrimitiveContext::new_from_fresh_material(keys.unwrap()))
    }

    /// Protects a request, has `device` answer it, and returns the plaintext of the answer.
    pub fn ask(
        &mut self,
        code: u8,
        options: Options<'_>,
        device: impl FnOnce(&Message) -> Message,
    ) -> Message {
        let mut correlation = None;
        let request = Message::build(|outer| {
            let fill = |inner: &mut liboscore::ProtectedMessage| write(inner, code, options, &[]);
            correlation = Some(liboscore::protect_request(outer, &mut self.0, fill).unwrap().0);
        });
        let answer = device(&request);
        let answer = answer.read();
        let option = answer.options().find(|option| option.number() == 9).expect("it is protected");
        Message::build(|plaintext| {
            Message::build(|outer| {
                write(outer, answer.code(), &[(9, option.value())], answer.payload());
                let copy = |inner: &liboscore::ProtectedMessage| {
                    plaintext.set_code(inner.code());
                    for option in inner.options() {
                        plaintext.add_option(option.number(), option.value()).unwrap();
                    }
                    plaintext.set_payload(inner.payload()).unwrap();
                };
                let option = OscoreOption::parse(option.value()).unwrap();
                let correlation = correlation.as_mut().unwrap();
                liboscore::unprotect_response(outer, &mut self.0, option, correlation, copy)
                    .unwrap();
            });
        })
    }
}
