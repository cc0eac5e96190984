//! What a store does not show: a slow link, a body that changes in each run, and an error.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::{io::ErrorKind, sync::mpsc, time::Duration};

use coap_lite::ObserveOption::Register;
use coap_lite::RequestType::{Get, Post};
use coap_path_abbrev::client::Peer;

use super::store::{Stack, Store};
use super::trial::{Client, KNOWN, Manner, Request, Trial, new_body, send};
use crate::{servers::spawn_coap_rs, tap::Tap};

const CONFIRMABLE: Manner = Manner { path: KNOWN, token: b"mine", is_confirmable: true };
const NON_CONFIRMABLE: Manner = Manner { is_confirmable: false, ..CONFIRMABLE };

fn registration() -> Request {
    let mut request = NON_CONFIRMABLE.request(Get).build();
    request.set_observe_flag(Register);
    request
}

/// Each message is retransmitted, and so answered twice.
#[tokio::test]
async fn an_upload_to_aiocoap_succeeds_over_a_slow_link() {
    let (store, upload) = (Store::start(Stack::Aiocoap), new_body(1500));
    let tap = Tap::delaying(store.address, Duration::from_millis(1600));
    let request = CONFIRMABLE.request(Post).queries(vec![b"0".into()]).data(Some(upload.clone()));
    let response = send(&tap.client().await, request.build(), &mut Peer::new()).await.unwrap();
    assert_eq!(response.header.get_code(), "2.04");

    let witness = Trial::new(&store, CONFIRMABLE, Client::Stock).await;
    assert_eq!((witness.stored_body().await, witness.take_runs().await), (upload, Some(1)));
}

/// The server's block cache copies Observe into each block, which then looks like a notification.
#[tokio::test]
async fn an_observed_body_of_coap_rs_comes_from_one_run() {
    let server = spawn_coap_rs(async |mut server| {
        server.automatic_observe_handling(true).await;
        let runs = AtomicU8::new(0);
        let handler = move |mut request: Box<Request>| {
            let response = &mut request.response.as_mut().unwrap().message;
            if request.message.get_observe_value().is_some() {
                response.set_observe_value(2);
            }
            response.payload = vec![runs.fetch_add(1, Relaxed); 1500];
            async { request }
        };
        server.run(handler).await
    });
    let ((sender, results), tap) = (mpsc::channel(), Tap::to(server));
    let client = tap.client().await;
    let response = send(&client, registration(), &mut Peer::new()).await.unwrap();
    assert!(response.payload == [0; 1500]);
    client.observe_with(registration(), move |it| sender.send(it).unwrap()).await.unwrap();
    assert!(results.try_recv().unwrap().unwrap().payload == [1; 1500]);
}

/// libcoap resets the abbreviation, which coap-rs shows as silence. So the 4.04 comes while an
/// answer to the first attempt is overdue, and is the same each time that it is asked for.
#[tokio::test]
async fn libcoaps_error_answers_the_fallback_of_an_observation() {
    let store = Store::start(Stack::Libcoap);
    let mut trial = Trial::new(&store, NON_CONFIRMABLE, Client::Send).await;
    let stock = trial.client.observe_with(registration(), drop).await;
    assert_eq!(stock.unwrap_err().kind(), ErrorKind::NotFound);
    assert_eq!(trial.ask(registration()).await.unwrap().header.get_code(), "4.04");
}
