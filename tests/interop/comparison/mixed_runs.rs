//! When a body comes from more than one run of a handler. Each byte is the number of its run.

use std::{io, time::Duration};

use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::ObserveOption::Deregister;
use coap_lite::RequestType::{Get, Post};
use coap_path_abbrev::client::Peer;
use tokio::time::sleep;

use super::trial::{Client, KNOWN, Request};
use crate::{peers::Server, tap::Tap};

/// The runs that the body came from, in order.
async fn runs_in_answer(
    who: Client,
    client: &UdpCoAPClient,
    request: Request,
) -> io::Result<Vec<u8>> {
    let mut body = who.ask(client, request, &mut Peer::new()).await?.payload;
    assert_eq!(body.len(), 2500);
    body.dedup();
    Ok(body)
}

/// Two tasks on one client, `gap` apart, post to one resource of a new aiocoap.
async fn two_tasks(
    who: Client,
    post: Request,
    delay: Duration,
    gap: Duration,
) -> [io::Result<Vec<u8>>; 2] {
    let server = Server::aiocoap();
    let tap = Tap::delaying(server.address, delay);
    let client = tap.client().await;
    let task = async |token: &[u8], start| {
        let mut request = post.clone();
        request.message.set_token(token.into());
        sleep(start).await;
        runs_in_answer(who, &client, request).await
    };
    tokio::join!(task(b"1", Duration::ZERO), task(b"2", gap)).into()
}

fn post_that_takes(seconds: &str) -> RequestBuilder<'static> {
    RequestBuilder::new("/.well-known/est/sren", Post).data(Some(seconds.into()))
}

#[tokio::test]
async fn two_tasks_get_their_own_bytes_from_a_slow_handler_of_aiocoap() {
    for who in [Client::Stock, Client::Send] {
        let (post, gap) = (post_that_takes("3.2").build(), Duration::from_millis(1500));
        let results = two_tasks(who, post, Duration::ZERO, gap).await;
        assert_eq!(results.map(Result::unwrap), [[1], [2]], "{who:?}");
    }
}

/// The second request reaches aiocoap half a round trip before the first one's second block.
#[tokio::test]
async fn overlapping_requests_to_aiocoap_mix_unless_there_is_an_etag() {
    let delay = Duration::from_millis(400);
    for who in [Client::Stock, Client::Send] {
        let [first, _] = two_tasks(who, post_that_takes("0").build(), delay, delay).await;
        assert_eq!(first.unwrap(), [1, 2], "{who:?}");
    }
    let post = post_that_takes("0").queries(vec![b"etag".into()]).build();
    let [first, _] = two_tasks(Client::Send, post, delay, delay).await;
    assert!(first.unwrap_err().to_string().contains("ETag"));
}

/// Through the stock client and through `send`, each to a new server.
async fn on_npm_coap(request: Request) -> Vec<Vec<u8>> {
    let mut results = Vec::new();
    for who in [Client::Stock, Client::Send] {
        let server = Server::npm_coap();
        let tap = Tap::to(server.address);
        results.push(runs_in_answer(who, &tap.client().await, request.clone()).await.unwrap());
    }
    results
}

/// That server's own ETag is a short checksum, which is the same for all these bodies.
#[tokio::test]
async fn npm_coap_runs_its_handler_for_each_block_unless_all_have_one_token() {
    let numbered = |method| RequestBuilder::new(KNOWN, method).queries(vec![b"numbered".into()]);
    let with_token = |method| numbered(method).token(Some(b"mine".into())).build();
    assert_eq!(on_npm_coap(with_token(Post)).await, [[1], [1]]);
    assert_eq!(on_npm_coap(numbered(Post).build()).await, [[1, 2, 3], [1, 2, 3]]);

    let mut cancellation = with_token(Get);
    cancellation.set_observe_flag(Deregister);
    assert_eq!(on_npm_coap(cancellation).await, [vec![1], vec![1, 2, 3]]);
}
