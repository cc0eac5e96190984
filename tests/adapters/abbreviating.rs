//! coap-rs's whole client behind `Abbreviating`.

use std::sync::{Arc, mpsc};
use std::{io::ErrorKind, net::SocketAddr, time::Duration};

use async_trait::async_trait;
use coap::UdpCoAPClient;
use coap::client::{ClientTransport, CoAPClient, UdpTransport};
use coap::edhoc::router::{EdhocRouterState, edhoc_route};
use coap::edhoc::{
    EDHOC_WELL_KNOWN_PATH, EdhocIdentity, EdhocResponderStore, EdhocSessionHook, OscoreSecrets,
    edhoc_initiate,
};
use coap::request::RequestBuilder;
use coap::router::{Router, get};
use coap_lite::RequestType::{Get, Post};
use coap_path_abbrev::adapters::{coap::Abbreviating, coap_lite::abbreviate};
use coap_path_abbrev::{Registry, client::Peer, table};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tokio::time::timeout;

use crate::block_server::{answer, body, coap_rs, reply_to};
use crate::blocks::request;
use crate::clients::{is_abbreviated, send};
use crate::identity::Identity;
use crate::link::{link, perfect};
use crate::messages::options_of;
use crate::servers::{spawn, spawn_coap_rs, spawn_coap_rs_behind};
use crate::tap::Tap;

struct MasterSecrets(UnboundedSender<Vec<u8>>);

#[async_trait]
impl EdhocSessionHook for MasterSecrets {
    async fn on_established(&self, _: SocketAddr, secrets: OscoreSecrets) {
        self.0.send(secrets.master_secret).unwrap();
    }
}

#[tokio::test]
async fn an_edhoc_handshake_is_abbreviated() {
    let [initiator, responder] = [1, 2]
        .map(Identity::generate)
        .map(|it| EdhocIdentity { private_key: it.key, credential: it.credential });
    let (trusted, (sender, mut responders_secrets)) = (responder.credential, unbounded_channel());
    let state = EdhocRouterState {
        store: Arc::new(EdhocResponderStore::new(responder)),
        credentials: Arc::new(initiator.credential),
        hook: Some(Arc::new(MasterSecrets(sender))),
    };
    let router = Router::from_state(state).route(EDHOC_WELL_KNOWN_PATH, edhoc_route());
    let tap = Tap::to(spawn_coap_rs(|server| server.serve(router)));

    let client = CoAPClient::from_transport(Abbreviating::new(tap.transport().await, Registry));
    let secrets = edhoc_initiate(&client, EDHOC_WELL_KNOWN_PATH, &initiator, Some(trusted)).await;
    assert_eq!(secrets.unwrap().master_secret, responders_secrets.recv().await.unwrap());
    let requests = tap.take_requests();
    // Messages 1 and 3: Content-Format 65, and value 2.
    assert_eq!(
        requests.iter().map(options_of).collect::<Vec<_>>(),
        [[(12, &[65][..]), (13, &[2])]; 2]
    );
}

#[tokio::test(start_paused = true)]
async fn blocks_have_the_clients_size_and_are_all_abbreviated() {
    let (log, seen) = mpsc::channel();
    let recording = move |request: &coap_lite::Packet| {
        log.send(request.clone()).unwrap();
        vec![10]
    };
    let (client, server) = link(Box::new(recording), perfect());
    let (runs, upload) = (coap_rs(server, true), body(1, 300));
    let mut client = CoAPClient::from_transport(Abbreviating::new(client, Registry));
    client.set_block1_size(128);
    let response = client.send(request(Post, &upload)).await.unwrap();
    assert!(response.message.payload == reply_to(&upload) && runs.take() == [upload]);

    let seen: Vec<_> = seen.try_iter().collect();
    // Value 302, and then Block1 three times and Block2 once.
    let blocks: [(u16, &[u8]); 4] = [(27, &[0x0b]), (27, &[0x1b]), (27, &[0x23]), (23, &[0x16])];
    let expected = blocks.map(|block| [(13, &[1, 0x2e][..]), block]);
    assert_eq!(seen.iter().map(options_of).collect::<Vec<_>>(), expected);
}

#[tokio::test]
async fn only_a_request_with_a_path_of_the_table_changes() {
    let socket = tokio::net::UdpSocket::bind("127.0.0.1:0").await.unwrap();
    let peer_addr = socket.local_addr().unwrap();
    let transport = UdpTransport { socket, peer_addr };
    let to_itself = Abbreviating::new(transport, table!["/.well-known/rd", 70_000 => "/a"]);
    let unchanged = |message| (message, message);
    for (message, expected) in [
        (&b"\x41\x02\0\x01t\xbb.well-known\x02rd\xffx"[..], &b"\x41\x02\0\x01t\xd1\0\x01\xffx"[..]),
        // Longer than its path.
        (b"\x40\x01\0\x01\xb1a", b"\x40\x01\0\x01\xd3\0\x01\x11\x70"),
        unchanged(&b"\x40\x01\0\x01\xbb.well-known\x04core"[..]),
        unchanged(b"\x40\x01\0\x01\xb1a\xd8\x0bcoap://h"),
        // A response, an acknowledgement, and two that are malformed.
        unchanged(b"\x40\x45\0\x01\xb1a"),
        unchanged(b"\x60\0\0\x01"),
        unchanged(b"\x40\x01\0\x01\xb1a\xf0"),
        unchanged(b"\x40"),
    ] {
        assert_eq!(to_itself.send(message).await.unwrap(), message.len());
        let mut buf = [0; 64];
        let (len, sender) = to_itself.recv(&mut buf).await.unwrap();
        assert_eq!((&buf[..len], sender), (expected, Some(peer_addr)));
    }
}

#[tokio::test]
async fn nothing_falls_back_where_the_server_lacks_the_value() {
    let router = || Router::<()>::new().route("/", get(|| async { "root" }));
    let refusing = spawn_coap_rs(move |server| server.serve(router()));
    let stock = spawn_coap_rs_behind(|it| Box::new(it), move |server| server.serve(router()));
    for (server, code, payload) in [(refusing, "4.02", ""), (stock, "2.05", "root")] {
        let tap = Tap::to(server);
        let transport = Abbreviating::new(tap.transport().await, table![9000 => "/own"]);
        let request = RequestBuilder::new("/own", Get).build();
        let response = CoAPClient::from_transport(transport).send(request).await.unwrap().message;
        assert_eq!((&*response.header.get_code(), &*response.payload), (code, payload.as_bytes()));
        assert_eq!(tap.take_requests().len(), 1);
    }
}

#[tokio::test(start_paused = true)]
async fn it_abbreviates_the_fallback_of_send_too() {
    let (client, server) = link(perfect(), perfect());
    server.serve(|request| {
        answer(&request, if is_abbreviated(&request) { "4.02" } else { "2.05" }, None)
    });
    let client = CoAPClient::from_transport(Abbreviating::new(client, Registry));
    let response = send(&client, request(Get, &[]), &mut Peer::new()).await.unwrap();
    assert_eq!(response.header.get_code(), "4.02");
}

#[tokio::test(start_paused = true)]
async fn the_client_turns_a_refusal_into_errors_of_its_own() {
    let (client, server) = link(perfect(), perfect());
    let runs = coap_rs(server, true);
    let client = CoAPClient::from_transport(Abbreviating::new(client, table![9000 => "/own"]));
    let own = |method| RequestBuilder::new("/own", method);

    assert_eq!(client.observe("/own", drop).await.unwrap_err().kind(), ErrorKind::NotFound);
    let error = client.observe_with(own(Get).build(), drop).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    let error = client.send(own(Post).data(Some(body(1, 1500))).build()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("block1_size") && runs.take().is_empty(), "{error}");
}

/// Without our listener, coap-rs echoes Block1 in whatever its handler answers.
#[tokio::test(start_paused = true)]
async fn a_refusal_of_an_upload_that_echoes_block1_is_returned() {
    let (client, server) = link(perfect(), perfect());
    coap_rs(server, false);
    let client = CoAPClient::from_transport(Abbreviating::new(client, Registry));
    let response = client.send(request(Post, &body(1, 1500))).await.unwrap();
    assert_eq!(response.message.header.get_code(), "4.02");
}

type Wrapped = CoAPClient<Abbreviating<UdpTransport, Registry>>;

/// A server on loopback, and the numbers of each request's path options.
fn path_recorder() -> (SocketAddr, mpsc::Receiver<Vec<u16>>) {
    let (log, seen) = mpsc::channel();
    let server = spawn(move |request| {
        let numbers = options_of(&request).into_iter().map(|option| option.0);
        log.send(numbers.filter(|number| [11, 13].contains(number)).collect()).unwrap();
        Some(answer(&request, "2.05", None))
    });
    (server, seen)
}

#[tokio::test]
async fn the_functions_that_take_a_url_spell_the_path_out() {
    let (server, seen) = path_recorder();
    let url = format!("coap://{server}/.well-known/core");
    Wrapped::get(&url).await.unwrap();
    Wrapped::post(&url, Vec::new()).await.unwrap();
    Wrapped::discover(&url).await.unwrap();
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), [[11, 11]; 3]);
}

#[test]
fn a_wrapped_client_lacks_the_methods_for_udp_alone() {
    // A function of the client's own would hide the constant of its name.
    #[expect(non_upper_case_globals)]
    trait Lacks {
        const send_multicast: bool = true;
        const send_all_coap: bool = true;
        const set_broadcast: bool = true;
        const create_receiver_for: bool = true;
    }
    impl Lacks for Wrapped {}
    const {
        assert!(Wrapped::send_multicast && Wrapped::send_all_coap);
        assert!(Wrapped::set_broadcast && Wrapped::create_receiver_for);
    }
}

/// `send_multicast` takes any address, so this request goes to one server on loopback.
#[tokio::test]
async fn a_stock_client_sends_a_request_that_its_caller_has_abbreviated() {
    let (server, seen) = path_recorder();
    let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server).await.unwrap();
    let mut request = request(Get, &[]);
    abbreviate(&mut request.message, Registry);
    let mut receiver = client.create_receiver_for(&request).await;
    client.send_multicast(&mut request, &server).await.unwrap();
    timeout(Duration::from_secs(10), receiver.receive()).await.unwrap().unwrap();
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), [[13]]);
}
