//! coap-rs's client behind `Abbreviating`, on aiocoap's `FileServer` and on libcoap.

use std::io::ErrorKind::{NotFound, TimedOut, Unsupported};
use std::time::Duration;

use coap::client::{CoAPClient, ObserveMessage};
use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::MessageType::Reset;
use coap_lite::RequestType::{Get, Put};
use coap_path_abbrev::{Registry, adapters::coap::Abbreviating};
use tokio::{sync::mpsc::unbounded_channel, time::timeout};

use crate::messages::options_of;
use crate::{peers::Server, tap::Tap};

const CRTS: &str = "/.well-known/est/crts";

#[tokio::test]
async fn an_observation_in_blocks_is_abbreviated_from_start_to_end() {
    let (files, [first, second]) = (tempfile::tempdir().unwrap(), [1, 2].map(|it| vec![it; 2500]));
    std::fs::write(files.path().join("crts"), &first).unwrap();
    let server = Server::aiocoap_files(files.path());
    let tap = Tap::to(server.address);
    let client = CoAPClient::from_transport(Abbreviating::new(tap.transport().await, Registry));

    let (sender, mut results) = unbounded_channel();
    let handler = move |result| sender.send(result).unwrap();
    let control = client.observe_with(RequestBuilder::new(CRTS, Get).build(), handler).await;
    let mut next_body = async || {
        let result = timeout(Duration::from_secs(10), results.recv()).await.unwrap();
        result.map(|result| result.unwrap().payload)
    };
    assert!(next_body().await == Some(first));
    let writer = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server.address).await;
    let put = RequestBuilder::new(CRTS, Put).data(Some(second.clone())).build();
    writer.unwrap().send(put).await.unwrap();
    assert!(next_body().await == Some(second));
    control.unwrap().send(ObserveMessage::Terminate).unwrap();
    assert!(next_body().await.is_none());

    let crts = (13, &[1, 0x2d][..]);
    let (register, cancel) = ([(6, &[][..]), crts], [(6, &[1][..]), crts]);
    let (block_1, block_2) = ([crts, (23, &[0x16])], [crts, (23, &[0x26])]);
    let requests = tap.take_requests();
    assert_eq!(
        requests.iter().map(options_of).collect::<Vec<_>>(),
        [register, block_1, block_2, block_1, block_2, cancel]
    );
}

#[tokio::test]
async fn libcoaps_refusal_shows_as_the_manual_says() {
    let server = Server::libcoap("");
    let tap = Tap::to(server.address);
    let mut client = CoAPClient::from_transport(Abbreviating::new(tap.transport().await, Registry));
    client.set_receive_timeout(Duration::from_secs(1));
    let request = |method| RequestBuilder::new(CRTS, method);

    let response = client.send(request(Get).build()).await.unwrap();
    assert_eq!(response.message.header.get_code(), "4.02");
    let upload = || request(Put).data(Some(vec![1; 1500]));
    let errors = [
        client.send(upload().build()).await.unwrap_err(),
        client.observe(CRTS, drop).await.unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [Unsupported, NotFound]);

    // libcoap answers a non-confirmable request with a Reset.
    tap.take();
    let errors = [
        client.send(request(Get).confirmable(false).build()).await.unwrap_err(),
        client.send(upload().confirmable(false).build()).await.unwrap_err(),
        client.observe_with(request(Get).confirmable(false).build(), drop).await.unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [TimedOut; 3]);
    assert_eq!(tap.take().iter().filter(|it| it.header.get_type() == Reset).count(), 3);
}
