use std::{convert::Infallible, io, net::SocketAddr, sync::mpsc, time::Duration};

use coap::client::{ClientTransport, CoAPClient};
use coap::router::{Router, post};
use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::{CoapRequest, CoapResponse, Packet, RequestType};
use coap_path_abbrev::adapters::{self, coap_request::PathRequest};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Registry, path};
use coap_request::{Request, Stack};

use crate::servers::spawn_coap_rs_behind;

pub fn is_abbreviated(request: &Packet) -> bool {
    request.get_first_option(13.into()).is_some()
}

/// A tentative request through coap-rs.
pub async fn send<T: ClientTransport + 'static>(
    client: &CoAPClient<T>,
    request: CoapRequest<SocketAddr>,
    peer: &mut Peer,
) -> io::Result<Packet> {
    Ok(adapters::coap::send(client, request, Registry, Support::Likely, peer).await?.message)
}

/// The same request through the stock client, or through `send`.
pub async fn ask<T: ClientTransport + 'static>(
    is_stock: bool,
    client: &CoAPClient<T>,
    request: CoapRequest<SocketAddr>,
    peer: &mut Peer,
) -> io::Result<Packet> {
    if is_stock {
        Ok(client.send(request).await?.message)
    } else {
        send(client, request, peer).await
    }
}

/// Answers option 13 with `code`, or not at all, and anything else with 2.05 or 2.31.
fn old_server(request: &Packet, code: Option<&str>) -> Option<Packet> {
    let mut response = CoapResponse::new(request)?.message;
    if is_abbreviated(request) {
        response.header.set_code(code?);
    } else if let Some(block) = request.get_first_option(27.into()) {
        response.header.set_code(if block[0] & 8 == 0 { "2.05" } else { "2.31" });
        response.add_option(27.into(), block.clone());
    }
    Some(response)
}

#[tokio::test]
async fn the_coap_rs_client_falls_back_once_and_remembers() {
    for (code, upload, expected) in [
        (Some("2.05"), 0, &[true, true][..]),
        (Some("4.02"), 0, &[true, false, false]),
        (None, 0, &[true, false, false]),
        (Some("4.02"), 1500, &[true, false, false, false, false]),
    ] {
        let (log, seen) = mpsc::channel();
        let address = crate::servers::spawn(move |request| {
            log.send(request.clone()).unwrap();
            old_server(&request, code)
        });
        let mut client =
            UdpCoAPClient::new_with_specific_source("127.0.0.1:0", address).await.unwrap();
        client.set_receive_timeout(Duration::from_secs(1));
        let mut peer = Peer::new();
        for _ in 0..2 {
            let request = RequestBuilder::new("/.well-known/edhoc", RequestType::Post)
                .confirmable(code.is_some())
                .data(Some(vec![0; upload]))
                .token(Some(vec![7]));
            let response = send(&client, request.build(), &mut peer).await.unwrap();
            assert_eq!(response.header.get_code(), "2.05");
        }
        let seen: Vec<Packet> = seen.try_iter().collect();
        assert_eq!(seen.iter().map(is_abbreviated).collect::<Vec<_>>(), expected);
        assert_ne!(seen[0].header.message_id, seen[1].header.message_id);
        assert_ne!(seen[0].get_token(), seen[1].get_token());
    }
}

#[tokio::test]
async fn known_for_other_values_does_not_keep_a_post_from_the_root_of_a_stock_server() {
    let router = Router::<()>::new()
        .route("/", post(|| async { "root" }))
        .route("/.well-known/edhoc", post(|| async { "edhoc" }));
    let stock = spawn_coap_rs_behind(|it| Box::new(it), |server| server.serve(router));
    let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", stock).await.unwrap();
    let request = RequestBuilder::new("/.well-known/edhoc", RequestType::Post).build();
    let (support, peer) = (Support::KnownForOtherValues, &mut Peer::new());
    let response = adapters::coap::send(&client, request, Registry, support, peer).await;
    assert_eq!(response.unwrap().message.payload, b"root");
}

/// A stack that keeps its requests, and answers as an old server.
struct Recorder(Vec<Packet>);

impl Stack for Recorder {
    type RequestUnionError = Infallible;
    type RequestMessage<'a> = Packet;
    type ResponseMessage<'a> = Packet;
    type TransportError = Infallible;

    async fn request<R: Request<Self>>(&mut self, mut request: R) -> Result<R::Output, Infallible> {
        let mut packet = Packet::new();
        let carry = request.build_request(&mut packet).await?;
        let response = old_server(&packet, Some("4.02")).unwrap();
        self.0.push(packet);
        Ok(request.process_response(&response, carry).await)
    }
}

#[tokio::test]
async fn a_coap_request_falls_back() {
    let request = PathRequest::new(2, path!("/.well-known/rd"))
        .with_options(&[(12, &[40])])
        .with_payload(b"x");
    let (mut stack, mut peer) = (Recorder(Vec::new()), Peer::new());
    let code = request.send(&mut stack, Support::Likely, &mut peer, |r| r.header.get_code()).await;
    assert_eq!(code.unwrap(), "2.05");
    assert!(stack.0.iter().map(|packet| packet.to_bytes().unwrap()).eq([
        &b"\x40\x02\0\0\xc1\x28\x11\x01\xffx"[..],
        b"\x40\x02\0\0\xbb.well-known\x02rd\x11\x28\xffx"
    ]));
}

#[tokio::test]
async fn a_coap_request_with_observe_is_abbreviated_unless_its_caller_prevents_that() {
    let request = PathRequest::new(1, path!("/.well-known/core")).with_options(&[(6, &[])]);
    let mut stack = Recorder(Vec::new());
    for support in [Support::Likely, Support::Unknown] {
        request.fetch(&mut stack, support, &mut Peer::new(), |_, _| ()).await.unwrap();
    }
    let (tried, fallback, prevented) = (true, false, false);
    assert!(stack.0.iter().map(is_abbreviated).eq([tried, fallback, prevented]));
}

#[tokio::test]
async fn a_coap_request_that_could_not_fall_back_is_never_tentative() {
    // Block1, Q-Block1 and No-Response.
    for options in [[(27, &[0x16][..])], [(19, &[0x16])], [(258, &[26])]] {
        let request = PathRequest::new(2, path!("/.well-known/rd")).with_options(&options);
        let mut stack = Recorder(Vec::new());
        for support in [Support::Likely, Support::Known] {
            request.fetch(&mut stack, support, &mut Peer::new(), |_, _| ()).await.unwrap();
        }
        assert_eq!(stack.0.iter().map(is_abbreviated).collect::<Vec<_>>(), [false, true]);
    }
}
