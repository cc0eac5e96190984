//! Bodies of several blocks, both ways, through `adapters::coap::send`.

use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::RequestType::{self, Get, Post, Put};
use coap_path_abbrev::client::{Delivery, Peer, Support};
use coap_path_abbrev::{Form, Path, Table, adapters, path, table};

use crate::peers::Server;

const TABLE: Table = table![Registry, 9000 => "/example_data"];
const LENS: [usize; 4] = [100, 1025, 2048, 5000];

fn body(len: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    (0..len).map(|_| rng.u8(1..)).collect()
}

/// The payload of a success, and the form that the next request would have.
async fn send(
    server: &Server,
    peer: &mut Peer,
    (method, path): (RequestType, Path),
    payload: Vec<u8>,
) -> (Vec<u8>, Form) {
    let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server.address).await;
    let request = RequestBuilder::new(path.as_str(), method).data(Some(payload)).build();
    let response =
        adapters::coap::send(&client.unwrap(), request, TABLE, Support::Likely, peer).await;
    let response = response.unwrap().message;
    assert!(response.header.get_code().starts_with("2.0"), "{response:?}");
    let next = peer.start(path.abbrev(), Support::Likely, Delivery::Confirmable, []);
    (response.payload, next.form())
}

#[tokio::test]
async fn aiocoap_takes_and_gives_them_abbreviated() {
    let (server, enrol) = (Server::aiocoap(), (Post, path!("/.well-known/est/sen")));
    for len in LENS {
        let result = send(&server, &mut Peer::new(), enrol, body(len)).await;
        assert_eq!(result, (body(len).repeat(2), Form::Abbreviated));
    }
}

#[tokio::test]
async fn libcoap_takes_and_gives_them_in_a_fallback_and_after_it() {
    const DATA: Path = path!("/example_data" in TABLE);
    let (server, mut learned) = (Server::libcoap(""), Peer::new());
    for len in LENS {
        for (peer, len) in [(&mut Peer::new(), len), (&mut learned, len * 2)] {
            assert_eq!(send(&server, peer, (Put, DATA), body(len)).await.1, Form::SpelledOut);
            let stored = send(&server, &mut Peer::new(), (Get, DATA), vec![]).await;
            assert_eq!(stored, (body(len), Form::SpelledOut));
        }
    }
}

#[tokio::test]
async fn npm_coap_keeps_them_under_a_token_and_runs_a_post_once() {
    let server = Server::npm_coap();
    let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server.address).await;
    let client = client.unwrap();
    let request = |method, query: &str| {
        RequestBuilder::new("/.well-known/est/sen", method).queries(vec![query.into()])
    };
    for len in [100, 2500] {
        let post = request(Post, "2500").data(Some(body(len))).token(Some(b"mine".into())).build();
        let peer = &mut Peer::new();
        let response = adapters::coap::send(&client, post, TABLE, Support::Likely, peer).await;
        assert!(response.unwrap().message.payload == body(len).repeat(2500 / len));
        assert_eq!(client.send(request(Get, "runs").build()).await.unwrap().message.payload, b"1");
    }
}
