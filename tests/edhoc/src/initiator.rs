//! The client's side of EDHOC, with message 3 in the first protected request (RFC 9668).

use coap_message::{MessageOption, MinimalWritableMessage, ReadableMessage};
use coap_message_implementations::{inmemory, inmemory_write};
use coap_path_abbrev::adapters::coap_request::{PathRequest, ReadResponse};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Path, path};
use embedded_nal_coap::RequestingCoAPClient;
use lakers::{Credential, CredentialTransfer, EDHOCMethod, EDHOCSuite, EdhocInitiator};
use liboscore::{AeadAlg, HkdfAlg, OscoreOption, PrimitiveContext, PrimitiveImmutables};

use crate::identity::{Identity, crypto};
use crate::{Result, describe};

const GET: u8 = 1;
const POST: u8 = 2;
const CHANGED: u8 = 0x44;
const CBOR_TRUE: u8 = 0xf5;
const OSCORE: u16 = 9;
const URI_PATH: u16 = 11;
const EDHOC: u16 = 21;

type Stack<'a> = RequestingCoAPClient<'a, 1>;

/// A handshake that lacks only its last message.
pub struct Session {
    context: PrimitiveContext,
    message_3: Vec<u8>,
}

/// Sends message 1 in the form that `support` and `peer` call for, and verifies message 2.
pub async fn shake_hands(
    stack: &mut Stack<'_>,
    support: Support,
    peer: &mut Peer,
    own: Identity,
    device: Credential,
) -> Result<Session> {
    let mut initiator =
        EdhocInitiator::new(crypto(), EDHOCMethod::StatStat, EDHOCSuite::CipherSuite2);
    initiator.set_identity(own.key, own.credential);
    let own_id = lakers::generate_connection_identifier_cbor(&mut crypto());
    let (initiator, message_1) =
        initiator.prepare_message_1(Some(own_id), &None).map_err(describe)?;

    let payload = [&[CBOR_TRUE], message_1.as_slice()].concat();
    let request = PathRequest::new(POST, path!("/.well-known/edhoc")).with_payload(&payload);
    let response = request.fetch(stack, support, peer, |code, payload| (code, payload.to_vec()));
    let (code, message_2) = response.await.map_err(describe)?;
    if code != CHANGED {
        return Err(format!("message 1 got {}.{:02}", code >> 5, code & 31).into());
    }

    let message_2 = lakers::EdhocMessageBuffer::new_from_slice(&message_2).map_err(describe)?;
    let (initiator, device_id, _, _) = initiator.parse_message_2(&message_2).map_err(describe)?;
    let initiator = initiator.verify_message_2(device).map_err(describe)?;
    let (initiator, message_3, _) =
        initiator.prepare_message_3(CredentialTransfer::ByReference, &None).map_err(describe)?;

    // RFC 9528, appendix A.1: HKDF with SHA-256, and AES-CCM-16-64-128.
    let mut done = initiator.completed_without_message_4().map_err(describe)?;
    let [secret, salt] =
        [(0, 16), (1, 8)].map(|(label, len)| done.edhoc_exporter(label, &[], len)[..len].to_vec());
    let hkdf = HkdfAlg::from_number(5).map_err(describe)?;
    let aead = AeadAlg::from_number(10).map_err(describe)?;
    let keys = PrimitiveImmutables::derive(
        hkdf,
        &secret,
        &salt,
        None,
        aead,
        device_id.as_slice(),
        own_id.as_slice(),
    );
    let context = PrimitiveContext::new_from_fresh_material(keys.map_err(describe)?);
    Ok(Session { context, message_3: message_3.as_slice().to_vec() })
}

impl Session {
    /// Sends message 3 with a protected GET, and returns the inner code and payload.
    ///
    /// The path is spelled out, since liboscore cannot write option 13.
    pub async fn get(mut self, stack: &mut Stack<'_>, path: Path) -> Result<(u8, String)> {
        let (mut code, mut buf) = (0, [0; 128]);
        let mut outer = inmemory_write::Message::new(&mut code, &mut buf);
        let protected = liboscore::protect_request(&mut outer, &mut self.context, |inner| {
            inner.set_code(GET);
            path.segments().try_for_each(|segment| inner.add_option(URI_PATH, segment.as_bytes()))
        });
        let (mut correlation, written) = protected.map_err(describe)?;
        written.map_err(describe)?;
        let len = outer.finish();
        let request = Outer.read(&inmemory::Message::new(code, &buf[..len]));

        let options = [(OSCORE, &request.oscore[..]), (EDHOC, &[])];
        let payload = [self.message_3, request.payload].concat();
        let request =
            PathRequest::new(POST, path!("/")).with_options(&options).with_payload(&payload);
        let response = request.fetch_with(stack, Support::Unknown, &mut Peer::new(), Outer).await;
        let response = response.map_err(describe)?;

        let mut outer = inmemory_write::Message::new(&mut code, &mut buf);
        outer.add_option(OSCORE, &response.oscore).map_err(describe)?;
        outer.set_payload(&response.payload).map_err(describe)?;
        let option = OscoreOption::parse(&response.oscore).map_err(describe)?;
        let inner = liboscore::unprotect_response(
            &mut outer,
            &mut self.context,
            option,
            &mut correlation,
            |inner| (inner.code(), String::from_utf8_lossy(inner.payload()).into()),
        );
        Ok(inner.map_err(describe)?)
    }
}

/// What is visible of a protected message.
struct Protected {
    oscore: Vec<u8>,
    payload: Vec<u8>,
}

struct Outer;

impl ReadResponse for Outer {
    type Output = Protected;

    fn read(&mut self, message: &impl ReadableMessage) -> Protected {
        let oscore = message.options().find(|option| option.number() == OSCORE);
        let oscore = oscore.map(|option| option.value().to_vec()).unwrap_or_default();
        Protected { oscore, payload: message.payload().to_vec() }
    }
}
