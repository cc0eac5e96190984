//! Tokens and message IDs in a tentative request through coap-rs, and answers that are stale.

use std::{collections::HashSet, io::ErrorKind, sync::mpsc};

use coap::UdpCoAPClient;
use coap_lite::RequestType::{self, Get, Post};
use coap_lite::{MessageType, Packet};
use coap_path_abbrev::client::Peer;

use crate::block_server::{BLOCK1, BLOCK2, answer, block, body, coap_rs, part_of, reply_to};
use crate::blocks::{OBSERVE, Request, assert_broken, once, request, scripted, send_once};
use crate::clients::{is_abbreviated, send};
use crate::link::{Fate, link, perfect};

pub fn with_token(method: RequestType, payload: &[u8]) -> Request {
    let mut request = request(method, payload);
    request.message.set_token(b"mine".into());
    request
}

pub fn observing(mut request: Request, action: &[u8]) -> Request {
    request.message.add_option(OBSERVE.into(), action.into());
    request
}

/// Refuses the option, takes an upload in blocks, and answers in three.
fn old_server(request: &Packet) -> Packet {
    match block(request, BLOCK1) {
        _ if is_abbreviated(request) => answer(request, "4.02", None),
        Some(block @ (_, true, _)) => answer(request, "2.31", Some((BLOCK1, block))),
        _ => part_of(&body(2, 2500), request, 1024),
    }
}

#[tokio::test(start_paused = true)]
async fn a_callers_token_gives_each_attempt_a_new_one_and_none_gives_each_message_one() {
    let upload = body(1, 2500);
    for (request, lens) in
        [(with_token(Post, &upload), &[1, 5][..]), (request(Post, &upload), &[1; 6])]
    {
        let callers = request.message.get_token().to_vec();
        let (response, seen) = scripted(request, old_server).await;
        let runs: Vec<_> = seen.chunk_by(|a, b| a.get_token() == b.get_token()).collect();
        assert_eq!(runs.iter().map(|run| run.len()).collect::<Vec<_>>(), lens);
        let tokens: HashSet<_> = seen.iter().map(Packet::get_token).collect();
        let ids: HashSet<_> = seen.iter().map(|it| it.header.message_id).collect();
        assert_eq!((tokens.len(), ids.len()), (lens.len(), 6));
        assert!(tokens.iter().all(|token| token.len() == 3));
        assert_eq!(response.unwrap().get_token(), callers);
    }
}

#[tokio::test(start_paused = true)]
async fn an_observations_token_goes_only_with_observe_and_each_later_block_has_its_own() {
    let (mine, none) = (|| with_token(Get, &[]), request(Get, &[]));
    for request in [observing(mine(), &[]), observing(mine(), &[1]), observing(none, &[1])] {
        let callers = request.message.get_token().to_vec();
        let (response, seen) = scripted(request, old_server).await;
        let tokens: Vec<_> = seen.iter().map(Packet::get_token).collect();
        let [first, fallback, second_block, third_block] = tokens[..] else { panic!("{seen:?}") };
        assert_eq!([first, fallback, response.unwrap().get_token()], [&callers; 3]);
        assert_eq!(HashSet::from([&callers[..], second_block, third_block]).len(), 3);
    }
}

#[tokio::test(start_paused = true)]
async fn a_replayed_answer_to_an_earlier_request_is_never_taken() {
    for (request, ids, error) in [
        (request(Get, &[]), [1, 1], ErrorKind::TimedOut),
        (with_token(Get, &[]), [1, 1], ErrorKind::TimedOut),
        (with_token(Get, &[]), [1, 2], ErrorKind::TimedOut),
        (observing(with_token(Get, &[]), &[]), [1, 2], ErrorKind::InvalidData),
    ] {
        let (client, server) = link(perfect(), perfect());
        let mut first = None;
        server.serve(move |request| first.get_or_insert(answer(&request, "2.05", None)).clone());
        let (client, mut results) = (client.into_client(), Vec::new());
        for id in ids {
            let mut request = request.clone();
            request.message.header.message_id = id;
            results.push(send(&client, request, &mut Peer::new()).await.err().map(|it| it.kind()));
        }
        assert_eq!(results, [None, Some(error)]);
    }
}

#[tokio::test(start_paused = true)]
async fn an_upload_can_be_sent_again_with_the_same_message_id() {
    let (client, server) = link(perfect(), perfect());
    let (runs, client) = (coap_rs(server.deduplicating(), true), client.into_client());
    let mut request = request(Post, &body(1, 2500));
    request.message.header.message_id = 7;
    for _ in 0..2 {
        send(&client, request.clone(), &mut Peer::new()).await.unwrap();
        assert!(runs.take() == [body(1, 2500)]);
    }
}

#[tokio::test]
async fn on_udp_the_message_ids_are_the_clients_own() {
    let (log, seen) = mpsc::channel();
    let server = crate::servers::spawn(move |request| {
        log.send(request.header.message_id).unwrap();
        Some(old_server(&request))
    });
    let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server).await.unwrap();
    client.send(request(Get, &[])).await.unwrap();
    send(&client, request(Get, &[]), &mut Peer::new()).await.unwrap();
    client.send(request(Get, &[])).await.unwrap();
    let ids: Vec<u16> = seen.try_iter().collect();
    assert!(ids.iter().map(|id| id.wrapping_sub(ids[0])).eq(0..10), "{ids:?}");
}

/// The answer with this block arrives again while the client waits for the next answer.
pub fn twice(option: u16, number: usize) -> Fate {
    once(option, number, vec![10, 15])
}

/// coap-rs's server does not deduplicate, so a second copy of a last block would run its handler.
#[tokio::test(start_paused = true)]
async fn after_a_stale_answer_only_a_harmless_message_is_sent_again() {
    for kind in [MessageType::Confirmable, MessageType::NonConfirmable] {
        for (fate, succeeds) in
            [(twice(BLOCK1, 0), true), (twice(BLOCK2, 0), true), (twice(BLOCK1, 2), false)]
        {
            let (client, server) = link(perfect(), fate);
            let (runs, upload) = (coap_rs(server, true), body(1, 4000));
            let mut request = with_token(Post, &upload);
            request.message.header.set_type(kind);
            let result = send_once(client, request).await;
            if succeeds {
                assert!(result.unwrap().payload == reply_to(&upload));
            } else {
                assert_broken(result, "earlier message");
            }
            tokio::time::sleep(std::time::Duration::from_secs(1)).await;
            assert!(runs.take() == [upload]);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn neither_a_notification_nor_a_repeated_4_02_answers_a_cancellation() {
    let (client, server) = link(perfect(), Box::new(|_| vec![10, 15]));
    let mut is_notification_due = true;
    server.serve(move |request| {
        let mut answer =
            answer(&request, if is_abbreviated(&request) { "4.02" } else { "2.05" }, None);
        if std::mem::take(&mut is_notification_due) {
            answer.header.set_code("2.05");
            answer.add_option(OBSERVE.into(), vec![9]);
        }
        answer
    });
    let mut request = observing(with_token(Get, &[]), &[1]);
    request.message.header.set_type(MessageType::NonConfirmable);
    let response = send_once(client, request).await.unwrap();
    assert_eq!((response.header.get_code(), crate::options_of(&response)), ("2.05".into(), vec![]));
}

#[tokio::test(start_paused = true)]
async fn a_late_4_02_does_not_answer_the_fallback_of_an_observation() {
    // It arrives just after the client has given up on it, at 2 s: once, or twice.
    for delays in [&[1995][..], &[1995, 2000]] {
        let late = |answer: &Packet| {
            if answer.header.get_code() == "4.02" { delays.to_vec() } else { vec![10] }
        };
        let (client, server) = link(perfect(), Box::new(late));
        server.serve(|request| old_server(&request));
        let mut request = observing(with_token(Get, &[]), &[]);
        request.message.header.set_type(MessageType::NonConfirmable);
        assert!(send_once(client, request).await.unwrap().payload == body(2, 2500));
    }
}

/// Every message is retransmitted, and so answered twice.
#[tokio::test(start_paused = true)]
async fn on_a_slow_link_a_shared_token_waits_for_the_second_answer() {
    for (delay, has_token) in [(1600, true), (4000, true), (1600, false)] {
        let slow = || Box::new(move |_: &Packet| vec![delay]);
        let (client, server) = link(slow(), slow());
        let (runs, upload) = (coap_rs(server.deduplicating(), true), body(1, 1500));
        let request = if has_token { with_token(Post, &upload) } else { request(Post, &upload) };
        let start = tokio::time::Instant::now();
        assert!(send_once(client, request).await.unwrap().payload == reply_to(&upload));
        assert!(runs.take() == [upload]);
        // Four messages. A shared token adds two pauses: after the upload's first block, and after
        // the download's second, which meets a stale answer.
        let round_trips = start.elapsed().as_millis() / u128::from(2 * delay);
        assert_eq!(round_trips, if has_token { 6 } else { 4 });
    }
}
